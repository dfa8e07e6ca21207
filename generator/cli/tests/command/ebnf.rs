//! `.ebnf` files, under every algorithm and command.

use crate::{column, file, json, run};

const ALGORITHMS: [&str; 5] = ["ll1", "descent", "lalr", "lr1", "canonical"];

/// Checks the verdicts of `grammar`, and of what `rewrite` makes of it.
fn assert_language(name: &str, grammar: &str, sentences: &[&str], others: &[&str]) {
    let (grammar, rewritten) =
        (file(&format!("{name}.ebnf"), grammar), file(&format!("{name}-2.ebnf"), ""));
    run("rewrite", &[&grammar, "-o", &rewritten]).ok();
    let under = ALGORITHMS.map(|algorithm| (&grammar, algorithm));
    for (grammar, algorithm) in under.into_iter().chain([(&rewritten, "lr1")]) {
        for input in sentences.iter().chain(others) {
            let parsed = json("parse", &[grammar, "-a", algorithm, "-t", input]);
            assert_eq!(column(&parsed["diagnostics"], "message"), [""; 0], "{grammar} {algorithm}");
            assert_eq!(
                !parsed["tree"].is_null(),
                sentences.contains(input),
                "{algorithm}: {input}"
            );
        }
    }
}

#[test]
fn options_repeats_and_counts_match_what_they_should() {
    let grammar = r#"list = "[", [an item, {",", an item}], "]"; an item = 2 * "x" | list;"#;
    assert_language("lists", grammar, &["[]", " [xx, [ x x ]]\n"], &["[x]", "[xx,]"]);
}

#[test]
fn two_names_in_a_row_stay_two() {
    let grammar = "s = a, b | a b; a b = 'z'; a = 'x'; b = 'y';";
    assert_language("names", grammar, &["xy", "z"], &["x"]);
}

#[test]
fn a_character_belongs_to_every_set_that_has_it() {
    let grammar = "s ::= 'a' ':' [a-f0-9]+ | [b-z] '=' ([^=] - [a-c])";
    assert_language(
        "sets",
        grammar,
        &["a:a0f", "f=é", "z=:", "b= "],
        &["a:g", "a=d", "b=a", "b =d"],
    );
}

#[test]
fn a_word_is_not_cut_out_of_single_characters() {
    let grammar = "value ::= 'true' | '\"' [^\"]* '\"' | '$' [a-z]+";
    assert_language("words", grammar, &["true", "\"a true story\"", "$untrue"], &["truer", "$"]);
}

#[test]
fn the_advice_on_a_conflict_can_be_pasted() {
    let grammar = r#"e = e "+" e | e "*" e | "n" ;"#;
    let found = json("check", &[&file("operators.ebnf", grammar)]);
    let help = found["diagnostics"][0]["help"][0].as_str().unwrap();
    let lines: Vec<&str> = help.lines().filter(|line| line.trim().starts_with('%')).collect();
    let mended = file("mended.ebnf", format!("{}\n{grammar}", lines.join("\n")));
    let tree = json("parse --abstract -t n+n*n", &[&mended])["tree"].to_string();
    assert_eq!(tree, r#"["e","n","+",["e","n","*","n"]]"#, "{help}");
}

#[test]
fn every_command_and_a_build_script_take_one() {
    let grammar = file("saved.EBNF", "\u{FEFF}sum ::= [0-9] ('+' [0-9])*\r\n");
    for words in
        ["check --all", "sets", "table", "automaton", "sample", "report", "lex -t 1", "trace -t 1"]
    {
        assert_ne!(run(words, &[&grammar]).ok(), "", "{words}");
    }
    let built = tablature_generator::Builder::new(&grammar).generate().unwrap();
    assert!(built.code.contains("pub fn parse_sum") && built.warnings.is_empty());
}
