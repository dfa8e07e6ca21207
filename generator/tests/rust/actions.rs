//! Where an action or a type ends, and what is left of one that is half typed.

use crate::{expand, generate, read, spaced, tokens};
use tablature_generator::Algorithm;

/// Checks that the alternatives `body` have the actions `wanted`, where "" is none.
#[track_caller]
fn has_actions(body: &str, wanted: &[&str]) {
    let text = format!("token T; pub rule s<P> {{ {body} }} rule t {{ T }}");
    for (document, errors) in read(&text) {
        assert!(errors.is_empty(), "{body}: {errors:?}");
        let actions = document.rules[0].alternatives.iter().map(|it| it.action.as_ref());
        let found = actions.map(|it| it.map_or_else(String::new, |it| spaced(it.tokens.clone())));
        assert_eq!(Vec::from_iter(found), Vec::from_iter(wanted.iter().map(|it| tokens(it))));
    }
}

#[test]
fn an_action_that_ends_in_a_block_needs_no_comma() {
    for action in [
        "{ a }",
        "if c { a() } else if d { b } else { b() }",
        "match x { _ => 1, }",
        "unsafe { a }",
        "const { 1 }",
        "loop { break }",
        "while let Some(P { a }) = x {}",
        "for x in 0..1 {}",
        "'a: { 1 }",
        "if c { a. } else { b }",
    ] {
        for next in ["()", r#""x""#, "t", "(t | T)+", "P t<T>", "error", r#"#[greedy] r"x""#] {
            has_actions(&format!(r#""-" => {action} {next}, "y" => 2"#), &[action, "", "2"]);
            has_actions(&format!(r#""-" => {action} {next} => 2"#), &[action, "2"]);
            has_actions(&format!(r#""-" => {action} {next}"#), &[action, ""]);
        }
    }
}

#[test]
fn any_match_arm_is_an_action() {
    for action in [
        "|a: i32| -> Result<i32, u8> { Ok(a) }",
        "x as ::core::result::Result<i32, u8>",
        "x as fn(u8) -> M<A, B>",
        "x as <A as B>::C<D, E>",
        "x as &'a M<A, B>",
        "1. < 2.",
        "1e-3 < 2.5e+3f32",
        "x.0.1 < 1.max(2)",
        "a || |b, c| d",
        "for<'a> |a: &'a u8, b| a",
        "break 'a <A as B<C, D>>::E",
        "&mut |a, b| a",
        "async move |a, b| a",
        "#[inline] |a, b| a",
        "match x {}.f::<A, B>()?",
        "if let A | B = x { 1 } else { 2 }",
        "rng.gen::<M<A, B>>()",
        "b'\\'' < b','",
        "..",
        "return",
        "crate",
    ] {
        has_actions(&format!(r#"t, "x" => {action}, t, "y" => a > b"#), &["", action, "", "a > b"]);
    }
    has_actions(r#""x" => m! {} * 2, t"#, &["(m! {} * 2)", ""]);
}

#[test]
fn statements_are_an_action_as_they_always_were() {
    for action in [
        "let f = |a, b| a; f(1, 2)",
        "state.push(1);",
        "if c { return 0 } g::<A, B, C>()",
        "for x in xs { total += x } total",
        "if c { return None } Some(t)",
    ] {
        let block = format!("{{ {action} }}");
        has_actions(&format!(r#""x" => {action}, t, "y" => {action}"#), &[&block, "", &block]);
    }
    has_actions(r#""x" => match x {} + 1, t"#, &["(match x {} + 1)", ""]);
}

#[test]
fn a_half_typed_action_is_expanded_with_the_others() {
    let halves =
        ["a.", "foo(a, b.)", "let x =", "a?.", "f::<A, B>().", "|a, b|", "if a", "a::", ""];
    for algorithm in Algorithm::ALL.map(Algorithm::name) {
        for (half, comma) in halves.iter().flat_map(|half| [(half, ","), (half, "")]) {
            let code = expand(&format!(
                r#"algorithm {algorithm}; error E;
                pub rule s: u8 {{ "(" => before(), a:"a" b:"b" => {half}{comma} "c" => after() }}"#
            ));
            for kept in ["before()", half, "after()", "fn parse_s"] {
                assert!(code.contains(&tokens(kept)), "`{half}{comma}` loses `{kept}`");
            }
        }
    }
}

#[test]
fn a_file_with_malformed_rust_is_refused_at_its_place() {
    for (ty, action, wrong) in
        [("u8", "f(a.)", "f(a.)"), ("Vec<", "1", "Vec<"), ("(,)", "1", "(,)")]
    {
        let text = format!(r#"pub rule s: {ty} {{ "a" => {action}, "b" => 2 }}"#);
        let errors = generate(&text, Algorithm::Lr1).unwrap_err();
        assert_eq!((errors.len(), &text[errors[0].labels[0].place.range()]), (1, wrong));
    }
}

#[test]
fn a_type_ends_before_the_braces_of_its_rule() {
    for ty in
        ["A<{ 1 }, { N }>", "m! { a }", "fn() -> !", "&'a (dyn A + B)", "unsafe extern \"C\" fn()"]
    {
        for (document, errors) in read(&format!("state {ty}; rule s: {ty} {{ s, s }}")) {
            assert!(errors.is_empty(), "{errors:?}");
            let types = [&document.settings.state, &document.rules[0].ty];
            assert_eq!(
                types.map(|it| spaced(it.clone().unwrap().tokens)),
                [tokens(ty), tokens(ty)]
            );
            assert_eq!(document.rules[0].alternatives.len(), 2);
        }
    }
}

#[test]
fn only_lifetimes_that_are_no_functions_borrow_the_input() {
    for (written, meant) in [
        ("(fn(&u8) -> &u8, &str)", "(fn(&u8) -> &u8, &'input str)"),
        (
            "M<Box<dyn Fn(&A) -> M<&A, &B> + '_>, &&str>",
            "M<Box<dyn Fn(&A) -> M<&A, &B> + 'input>, &'input &'input str>",
        ),
        ("(for<'x> fn(&'x u8), &'a mut (&u8,))", "(for<'x> fn(&'x u8), &'a mut (&'input u8,))"),
        ("(&dyn AsyncFn(&u8), [&u8; A & B])", "(&'input dyn AsyncFn(&u8), [&'input u8; A & B])"),
        ("A<{ B & C }, &'a (&u8)>", "A<{ B & C }, &'a (&'input u8)>"),
    ] {
        let code = expand(&format!(r#"pub rule s: {written} {{ "a" => x }}"#));
        let own = if written.contains("'a") { "'input: 'a, 'a" } else { "'input" };
        let signature = format!("fn __action_s_1<{own}>() -> {meant} {{ x }}");
        assert!(code.contains(&tokens(&signature)), "{written}");
    }
}

/// A macro cannot choose its stack, and this is a quarter of what rustc gives it.
#[test]
fn deep_rust_overflows_no_stack() {
    let forms =
        [("- ", ""), ("return ", ""), ("|a| ", ""), ("a = ", ""), ("&", ""), ("if ", " {}")];
    let brackets = [("(", ")"), ("{", "}"), ("S { a: ", "}"), ("{ fn f() ", "}"), ("[", "]")];
    let work = move || {
        for start in ["&", "<"].map(|open| [60, 1_900].map(|depth| open.repeat(depth))).concat() {
            let text = format!(r#"pub rule s: {start}u8 {{ "a" => {{ x as {start}u8 }} }}"#);
            assert!(expand(&text).contains("fn parse_s"));
            assert_eq!(generate(&text, Algorithm::Lr1).is_ok(), start.starts_with('&'));
        }
        let depths = [12, 15, 20, 30, 60, 126];
        for (open, close) in forms.into_iter().chain(brackets) {
            for depth in depths.into_iter().chain((close.len() != 1).then_some(450)) {
                let action = format!("{}{{}}{}", open.repeat(depth), close.repeat(depth));
                let ty = format!("{}u8{}", "A<".repeat(depth), ">".repeat(depth));
                let code = expand(&format!(r#"pub rule s: {ty} {{ "a" => {action}, "b" => b }}"#));
                assert!(code.contains(&tokens(&action)) && !code.contains("compile_error"));
            }
        }
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}

#[test]
fn a_return_that_can_be_no_result_is_told_what_to_be() {
    let helps = |action: &str| {
        let text = format!(r#"error E; pub rule s: u8 {{ "a" => {action} }}"#);
        let errors = generate(&text, Algorithm::Lr1).err().unwrap_or_default();
        errors.into_iter().flat_map(|error| error.help).collect::<String>()
    };
    assert!(helps("{ if !(a) { return 1; } 2 }").contains("`return Ok(1)`"));
    assert!(helps("match a { A => return, B => 2 }").contains("`return Ok(())`"));
    for fine in ["return Ok(1)", "f(|| { return 1 })", "m!(return 1)", r#"return "1".parse()"#] {
        assert_eq!(helps(fine), "");
    }
}

#[test]
fn a_doc_comment_beside_rust_is_only_a_comment() {
    let text = "pub rule s: u8 /// a\n { \"a\" => /// b\n 1 /// c\n, \"b\" => { 2 /// d\n } }";
    let code = tokens(&generate(text, Algorithm::Lr1).unwrap());
    assert!(code.contains(&tokens("-> u8 { 1 }")) && code.contains(&tokens("-> u8 { { 2 } }")));
}

/// rust-analyzer completes a name only if putting one there changes nothing before it.
#[test]
fn a_name_that_completes_an_action_moves_nothing_before_it() {
    for action in ["a.§", "a?.§", "f(a.§)", "let x = §", "f(); a.§", "if a {} b.§", "a + §", "a::§"]
    {
        for rest in [r#", "b" => 2"#, r#" "b" => 2"#, ""] {
            let [without, with] = ["", "marker"].map(|name| {
                let action = action.replace('§', name);
                expand(&format!(r#"error E; pub rule s: u8 {{ a:"a" => {action}{rest} }}"#))
            });
            let before = with.split_once("marker").unwrap().0;
            assert!(without.starts_with(before), "{action}{rest}");
        }
    }
}
