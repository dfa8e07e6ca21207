//! What a literal means, and what is said of tokens that were probably meant otherwise.

use crate::{column, file, json, run};

#[test]
fn a_literal_in_another_case_means_the_token_that_ignores_case() {
    let accepts = |grammar: &str, input: &str| {
        let grammar = file("case.grammar", format!("skip \" \"; {grammar}"));
        assert_eq!(run("check", &[&grammar]).errors, "");
        run("parse", &[&grammar, &file("case.txt", input)]).status == 0
    };
    let select = r#"#[ignore_case] token S = "select";"#;
    assert!(accepts(&format!(r#"{select} pub rule a {{ "SELECT" "Select" }}"#), "select SELECT"));
    assert!(accepts(r#"#[ignore_case] token S = "été"; pub rule a { "ÉTÉ" }"#, "Été"));
    let soft = r#"token N = r"[A-Za-z]+"; soft "SELECT"; pub rule a { "SELECT" N }"#;
    assert!(accepts(&format!("{select} {soft}"), "select select"));

    let exact = format!(r#"{select} token LOUD = "SELECT"; pub rule a {{ "SELECT" S }}"#);
    assert!(accepts(&exact, "SELECT select") && !accepts(&exact, "select select"));
}

#[test]
fn a_skip_outside_every_mode_is_told_to_move() {
    let check = |outside| {
        let grammar =
            format!(r#"#[start] mode text {{ token T = "t"; }} {outside} pub rule a {{ T }}"#);
        run("check", &[&file("modes.grammar", grammar)]).errors
    };
    assert!(check(r#"skip " ";"#).contains("move it into the mode"));
    assert!(check(r#"skip " "; token U = "u";"#).contains("`#[push(main)]`"));
    assert_eq!(check(r#"#[modes(text)] skip " ";"#), "");
}

#[test]
fn only_a_repeated_class_is_taken_for_a_forgotten_pattern() {
    let is_warned_of = |literal: &str| {
        let grammar = file("forgotten.grammar", format!("pub rule a {{ {literal:?} }}"));
        column(&json("check", &[&grammar])["diagnostics"], "code") == ["T0350"]
    };
    assert!(["[0-9]+", "-?[0-9]+", "[a-z_][a-z0-9_]*"].into_iter().all(is_warned_of));
    assert!(
        !["[]", "[*]", "[+]+", "[0-9]", "a-z]+", ".*", "[[", "]*"].into_iter().any(is_warned_of)
    );
}

#[test]
fn every_command_takes_a_grammar_with_its_own_tokens_and_locations() {
    let grammar =
        file("own.grammar", include_str!("../../../../tests/tests/released/tokens-1.grammar"));
    for words in ["sets", "table", "automaton", "sample", "report", "generate"] {
        run(words, &[&grammar]).ok();
    }
    run("parse", &[&grammar, "-t", "DIGIT + DIGIT"]).ok();
    run("check", &[&file("own-rewritten.grammar", run("rewrite", &[&grammar]).ok())]).ok();
}
