//! What people read, and grammar text staying text in what programs read.

use crate::{file, json, run};
use serde_json::json;

#[test]
fn text_is_aligned() {
    let runs = [
        "check --all lr1-but-not-lalr.bnf",
        "sets sums-and-products-ll1.bnf",
        "sets nullable-middle.bnf --why B f",
        "rewrite --steps indirect-left-recursion.bnf",
        "table -a ll1 dangling-else-factored.bnf",
        "table -a lalr dangling-else.bnf",
        "table -a operator lists.bnf --format markdown",
        "automaton -a lalr lalr-merges-states.bnf",
        "lex lists.bnf -t (a,a)",
        "parse sums-and-products-ll1.bnf -t id*id",
        "parse lalr-merges-states.bnf -t dd --format dot",
        "trace -a ll1 lists.bnf -t (a,a)",
    ];
    insta::assert_snapshot!(
        runs.map(|words| format!("$ tablature {words}\n{}", run(words, &[]).out)).join("\n")
    );
}

#[test]
fn the_lexers_stages_are_the_textbooks() {
    let found = json(
        "automaton --lexer",
        &[&file("abb.grammar", r#"token T = r"(a|b)*abb"; pub rule s { T }"#)],
    );
    let states = |stage: &str| found[stage]["states"].as_array().unwrap();
    assert!(states("nfa").len() > states("subsets").len());
    assert_eq!(states("minimal").len(), 4);
    assert_eq!(states("minimal")[3]["accepts"], "T");
    assert_eq!(
        states("minimal")[3]["transitions"],
        json!([{"on": "b", "to": 0}, {"on": "a", "to": 1}])
    );
}

#[test]
fn long_sets_get_a_line_each() {
    let words: Vec<_> = (0..40).map(|n| format!("w{n}")).collect();
    let printed = run("sets", &[&file("wide.bnf", format!("S -> {}", words.join(" | ")))]).ok();
    assert_eq!(
        printed,
        format!("S\n  Nullable  no\n  FIRST     {}\n  FOLLOW    $\n", words.join(" "))
    );
}

#[test]
fn csv_has_no_formulas() {
    let grammar = file("formula.bnf", "S -> =1+1 , | @x | -2 '\"'");
    let expected = "Rule,'=1+1,\",\",'@x,'-2,\"\"\"\",$\nS,\"'=1+1 ,\",,'@x,\"'-2 \"\"\",,\n";
    assert_eq!(run("table -a ll1 --format csv", &[&grammar]).ok(), expected);
}

#[test]
fn graphviz_and_markdown_keep_text_as_text() {
    let grammar = file("markup.bnf", r#"S -> '"];\\N&lt;' | '|' '<b>'"#);
    let graph = run("parse --format dot", &[&grammar, "-t", r#""];\N&lt;"#]).ok();
    assert!(graph.contains(r#"[label="\"];\\N&amp;lt;", "#), "{graph}");
    let states = run("automaton --format dot", &[&grammar]).ok();
    assert!(states.contains(r#"[label="\"];\\N&amp;lt;"];"#), "{states}");
    assert!(run("table --format markdown", &[&grammar]).ok().contains(r"| S -> '\|' \<b> |"));
}
