//! Groups, parameters and inlining that multiply.

use crate::{grammar, lines, nested};

const STEPS: &str = "more than 2000000 steps";

#[test]
fn instances_that_never_end_are_refused() {
    let with =
        |name, uses| grammar(name, format!(r#"pub rule s {{ t<"a"> }} rule t<X> {{ X, {uses} }}"#));
    let said = with("growing.grammar", r#"t<(X "a")>"#).is_refused("T0109", "never ends");
    assert!(said.contains("at most 200 terms"), "{said}");
    let said = with("branching.grammar", r#"t<(X "a")>, t<(X "b")>, t<(X "c")>"#)
        .is_refused("T0109", "never ends");
    assert!(said.contains("at most 20000 instances"), "{said}");
}

#[test]
fn a_type_that_doubles_is_refused() {
    let pairs = nested(40, "pair<", r#""a""#, ">");
    let text = format!("pub rule s {{ {pairs} }} rule pair<X>: (X, X) {{ a:X b:X => (a, b) }}");
    grammar("pairs.grammar", text).is_refused("T0109", STEPS);
}

#[test]
fn wide_products_are_refused() {
    let (choices, rest) = (lines(3_000, |n| format!("| \"a{n}\"")), "\"b\" ".repeat(900));
    grammar("wide.grammar", format!("pub rule s {{ (\"a\" {choices}) {rest} }}"))
        .is_refused("T0109", STEPS);
    let bound = lines(2_000, |n| format!("| x{n}:\"a{n}\""));
    grammar("bound.grammar", format!("pub rule s: u8 {{ (\"a\" {bound}) => 1 }}"))
        .is_refused("T0109", STEPS);
}

#[test]
fn inlining_is_limited_in_depth_and_in_length() {
    let inlined = |name, body: fn(String) -> String| {
        let rules =
            lines(40, |n| format!("#[inline] rule r{n} {{ {} }}", body(format!("r{}", n + 1))));
        grammar(name, format!("pub rule s {{ r0 }} {rules} rule r40 {{ \"a\" }}"))
    };
    inlined("inlined-deep.grammar", |next| nested(120, "(", &next, ")"))
        .is_refused("T0109", "more than 256 deep");
    inlined("inlined-long.grammar", |next| format!("{next} {next}"))
        .is_refused("T0006", "at most 1000 symbols");
}

/// A macro has the compiler's stack, and cannot choose its size.
#[test]
fn the_deepest_grammars_expand_on_a_small_stack() {
    let term = |inside| nested(125, "(\"a\" ", inside, ")");
    let (outer, inner, ty) = (term("inner"), term("\"b\""), nested(125, "[", "u8", "; 1]"));
    let deepest =
        format!("pub rule s: {ty} {{ x:{outer} => f(x) }} #[inline] rule inner {{ {inner} }}");
    let too_deep = format!("pub rule s: {} {{ \"a\" => x }}", nested(500, "(", "u8", ")"));
    let expand = move || {
        [deepest, too_deep]
            .map(|text| tablature_generator::expand(text.parse().unwrap()).to_string())
    };
    let thread = std::thread::Builder::new().stack_size(2 << 20).spawn(expand).unwrap();
    let [code, refusal] = thread.join().unwrap();
    assert!(code.contains("parse_s") && !code.contains("compile_error"));
    assert!(refusal.contains("[T0006] brackets are nested more than 128 deep"));
}
