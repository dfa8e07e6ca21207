//! How much a grammar can say, and how deeply.

use crate::{grammar, lines, nested};
use std::collections::HashSet;
use tablature_generator::Builder;

#[test]
fn long_files_are_refused() {
    grammar("long.grammar", vec![b' '; (32 << 20) + 1]).is_refused("T0006", "limit of 32 MiB");
    grammar("long.bnf", format!("S ->{}", " a".repeat(1 << 20)))
        .is_refused("T0006", "at most 2 MiB");
    for (name, head) in [("words.grammar", "pub rule s {"), ("words.y", "%%\ns:")] {
        grammar(name, head.to_owned() + &";".repeat(2_000_000))
            .is_refused("T0006", "at most 1000000 names");
    }
}

#[test]
fn deep_terms_are_refused() {
    for (name, term) in [
        ("groups.grammar", nested(100_000, "(", r#""a""#, ")")),
        ("marks.grammar", nested(100_000, "", r#""a""#, "?")),
        ("arguments.grammar", nested(100_000, "p<", r#""a""#, ">")),
        ("both.grammar", nested(60, "(", r#""a""#, &format!("){}", "?".repeat(60)))),
    ] {
        grammar(name, format!("pub rule s {{ {term} }}")).is_refused("T0006", "more than 128 deep");
    }
}

#[test]
fn deep_rust_is_formatted_or_refused() {
    let with = |ty: &str, action: &str| {
        grammar("rust.grammar", format!(r#"pub rule s: {ty} {{ "a" => {action} }}"#))
    };
    for (open, close, words) in
        [("- ", "", 1), ("", " + 1", 2), ("|a, b| ", "", 5), ("", ".f()", 3), ("return ", "", 1)]
    {
        with("u8", &nested(1_990 / words, open, "x", close)).is_generated();
        with("u8", &nested(10_000, open, "x", close)).is_refused("T0006", "more than 2000 tokens");
    }
    with(&nested(660, "Vec<", "u8", ">"), &nested(126, "(", "x", ")")).is_generated();
    with(&nested(10_000, "Map<u8, ", "u8", ">"), "x").is_refused("T0006", "more than 2000 tokens");
    // What is long but flat has no limit.
    let (statements, elements, arms) =
        ("f();".repeat(900), "1,".repeat(2_000), "_ => {}".repeat(900));
    with("u8", &format!("{{ {statements} match [{elements}] {{ {arms} }} }}")).is_generated();
}

#[test]
fn too_many_declarations_are_refused() {
    let many = |name, count, line: fn(usize) -> String| {
        grammar(name, lines(count, line) + "pub rule s { \"a\" }")
    };
    many("tokens.grammar", 70_000, |n| format!("token T{n};")).is_refused("T0006", "20000 tokens");
    many("starts.grammar", 2_000, |n| format!("pub rule r{n} {{ s }}"))
        .is_refused("T0006", "2000 `pub` rules");
    many("fragments.grammar", 2_001, |n| format!("fragment F{n} = \"a\";"))
        .is_refused("T0006", "2000 fragments");
    grammar("rules.bnf", lines(50_001, |n| format!("R{n} -> a")))
        .is_refused("T0006", "50000 rules");
    grammar("spelled.bnf", format!("S -> s\n{}", lines(20_000, |n| format!("| t{n}"))))
        .is_refused("T0006", "20000 tokens");
}

#[test]
fn an_alternative_has_a_thousand_symbols_at_most() {
    let longest =
        grammar("longest.grammar", format!("pub rule s {{ {} }}", "\"a\" ".repeat(1_000)));
    for algorithm in ["-a ll1", "-a descent", "-a lalr", "-a lr1", "-a canonical"] {
        longest.with(algorithm).is_generated();
    }
    let optional = lines(3_000, |n| format!("\"a{n}\"?"));
    grammar("optional.grammar", format!("pub rule s {{ {optional} }}"))
        .is_refused("T0006", "at most 1000 symbols");
}

/// Past some size, items wait for the formatter as text. That must not show in the code.
#[test]
fn a_large_parser_has_the_same_items_as_a_small_one() {
    let code = |spare: usize| {
        let rule = r#"pub rule s: &str {  a:NAME ("+" s)? => { let _ = "\"\n"; a } }"#;
        let spare = format!("rule _spare {{ {} }}", "\"x\",".repeat(spare));
        let text = format!(r#"algorithm descent; tree ast; token NAME = r"[A-Z]"; {rule} {spare}"#);
        Builder::new(grammar("packed.grammar", text).path).generate().unwrap().code
    };
    let (small, large) = (code(1), code(4_000));
    let is_numbers = |line: &&str| {
        line.contains("static ")
            || line.contains("Integers::")
            || !line.contains(char::is_alphabetic)
    };
    let large: HashSet<&str> = large.lines().collect();
    let items =
        small.lines().skip_while(|line| !line.contains("mod ast")).filter(|line| !is_numbers(line));
    let missing: Vec<&str> = items.filter(|line| !large.contains(line)).collect();
    assert!(small.contains("fn __descend_s") && missing.is_empty(), "{missing:#?}");
}
