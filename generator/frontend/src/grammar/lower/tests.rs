use crate::diagnostic::Diagnostics;
use crate::grammar::{Grammar, for_test, resolve};

fn lowered(text: &str) -> Grammar {
    for_test("test.grammar", text)
}

fn plain(text: &str) -> Vec<String> {
    let grammar = lowered(text);
    let rule = |rule: &crate::grammar::Rule| {
        let alternatives: Vec<_> =
            rule.alternatives.iter().map(|&id| grammar.spell(&grammar[id].symbols)).collect();
        format!("{}: {} -> {}", rule.name, rule.ty, alternatives.join(" | ")).replace('"', "")
    };
    grammar.rules.iter().map(rule).collect()
}

fn parameter_types(text: &str) -> Vec<String> {
    let grammar = lowered(text);
    let action = grammar.actions.iter().next().unwrap();
    action.parameters.iter().map(|(pattern, ty)| format!("{pattern}: {ty}")).collect()
}

fn messages(text: &str) -> Vec<String> {
    let mut diagnostics = Diagnostics::default();
    let (_, document) = crate::syntax::read_text("test.grammar", text.to_owned(), &mut diagnostics);
    _ = resolve(&document, &mut diagnostics);
    diagnostics.into_iter().map(|found| found.message).collect()
}

#[test]
fn options_are_multiplied_out_and_lists_are_shared() {
    assert_eq!(
        plain(r#"pub rule s { "p"? "f", "x"* "a", "x"+ "b" }"#),
        ["s: () -> p f | f | x+ a | a | x+ b", "x+: () -> x | x+ x"]
    );
}

#[test]
fn a_bound_and_an_unbound_list_share_a_rule_only_where_they_would_conflict() {
    assert_eq!(
        plain(r#"pub rule s { xs:"x"+ "a" => (), "x"+ "b" }"#)[1..],
        ["x+: Vec<&str> -> x | x+ x"]
    );
    assert_eq!(plain(r#"pub rule s { "a" xs:"x"+ => (), "b" "x"+ }"#).len(), 3);
}

#[test]
fn many_options_do_not_explode() {
    let options: String = (0..40).map(|n| format!("o{n}:\"{n}\"? ")).collect();
    let grammar = lowered(&format!("pub rule s {{ {options} => () }}"));
    assert_eq!(grammar.alternatives.len(), 32 + 35 * 2);
}

#[test]
fn groups_give_their_bindings_or_all_but_punctuation() {
    let text = r#"pub rule s { a:("+" | "-") ("e" b:n)? c:(n ":" n)* (d:n | "k" d:n e:n) f:(n ++ "," ","?)? => () }
                  rule n: u8 { "n" => 0 }"#;
    let expected = [
        "a: &str",
        "b: Option<u8>",
        "c: Vec<(u8, u8)>",
        "d: u8",
        "e: Option<u8>",
        "f: Option<Vec<u8>>",
    ];
    assert_eq!(parameter_types(text), expected);
}

#[test]
fn parameters_stand_for_symbols_and_their_types() {
    let text = r#"pub rule s { parens<n> parens<n> } rule parens<T>: T { "(" x:T ")" => x } rule n: u8 { "n" => 0 }"#;
    assert_eq!(plain(text)[2..], ["parens<n>: u8 -> ( n )"]);
}

#[test]
fn commas_inside_an_action_do_not_end_it() {
    let actions = [
        "f::<A, B>(1)",
        "|a, b| a < b",
        "x as M<A, B>",
        "<A as B<C, D>>::E",
        "a < b",
        "a | b << c",
        "{ 1 }.x",
    ];
    for action in actions {
        let grammar = lowered(&format!(r#"pub rule s {{ "a" => {action}, "b" => {{}} "c" }}"#));
        assert_eq!(grammar.alternatives.len(), 3, "{action}");
        let body = grammar.actions.iter().next().unwrap().body.to_string();
        assert_eq!(body.replace(' ', ""), action.replace(' ', ""));
    }
}

#[test]
fn endless_expansion_is_refused() {
    assert_eq!(
        messages(r#"pub rule s { a<"x"> } rule a<T> { T, a<(T T)> }"#),
        ["expanding `a` never ends"]
    );
    assert_eq!(
        messages(r#"pub rule s { a<"x"> } rule a<T> { T, a<T?>, a<T+> }"#),
        ["expanding `a` never ends"]
    );
    assert_eq!(
        messages(r#"pub rule s { a } #[inline] rule a { "x" a? }"#),
        ["inlining `a` never ends"]
    );
}

#[test]
fn every_error_of_a_phase_is_reported() {
    assert_eq!(messages(r#"tokn A = "a"; rule a { "x" | "y", "z" ; } algorithm glr;"#).len(), 4);
    assert_eq!(messages("pub rule s { b c b } rule s { s }").len(), 3);
}
