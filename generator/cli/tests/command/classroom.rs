//! Backtracking and operator precedence.

use crate::{column, file, json, run, strings, textbook_grammars};
use serde_json::json;

#[test]
fn backtracking_shows_an_alternative_tried_and_abandoned() {
    let trace = json("trace -a backtrack backtracking.bnf", &["-t", "c a d"]);
    let actions = column(&trace["steps"], "action");
    let abandoned = "d is not b: abandon A -> a b, rewind 1 token";
    assert_eq!(actions[2..7], ["try A -> a b", "match a", abandoned, "try A -> a", "match a"]);
    assert_eq!(actions.last(), Some(&"accept"));
}

#[test]
fn backtracking_goes_back_into_a_rule_that_had_matched() {
    let grammar = file("reopen.bnf", "S -> A b\nA -> a | a a");
    assert_eq!(
        json("parse -a backtrack -t aab", &[&grammar])["tree"],
        json!(["S", ["A", "a", "a"], "b"])
    );
}

#[test]
fn backtracking_refuses_left_recursion_and_endless_work() {
    let hidden = file("hidden.bnf", "S -> N S a | b\nN -> n | ε");
    for grammar in ["indirect-left-recursion.bnf", &hidden] {
        assert_eq!(
            column(&json("parse -a backtrack -t b", &[grammar])["diagnostics"], "code"),
            ["T0412"]
        );
    }
    let doubling = file("doubling.bnf", "S -> a S b | a S c | ε");
    let ran = run("parse -a backtrack -t", &[&"a".repeat(60), &doubling]);
    assert!(ran.status == 1 && ran.errors.contains("gave up after 106100 steps"), "{ran:?}");
}

#[test]
fn operator_precedence_reduces_the_product_first() {
    let grammar = file("operators.bnf", "%left +\n%left *\nE -> E + E | E * E | id");
    let trace = json("trace -a operator", &[&grammar, "-t", "id + id * id"]);
    let mut actions = column(&trace["steps"], "action");
    actions.retain(|action| action.contains("-> E"));
    assert_eq!(actions, ["reduce E -> E * E, as * > $", "reduce E -> E + E, as + > $"]);
    let table = &json("table -a operator", &[&grammar])["table"];
    assert_eq!(table["+"], json!({"+": [">"], "*": ["<"], "id": ["<"], "$": [">"]}));
}

#[test]
fn operator_precedence_names_what_it_cannot_take() {
    for (grammar, code, words) in [
        ("lalr-merges-states.bnf", "T0410", "`C C` has no terminal between"),
        ("indirect-left-recursion.bnf", "T0410", "`A` has an empty alternative"),
        ("ambiguous-operators.bnf", "T0411", "more than one precedence relation"),
    ] {
        let ran = run("check -a operator", &[grammar]);
        assert!(
            ran.status == 1 && ran.errors.contains(code) && ran.errors.contains(words),
            "{ran:?}"
        );
    }
}

/// Canonical LR is the reference, on samples and on each with a token left out.
#[test]
fn both_methods_agree_with_lr() {
    let mut compared = 0;
    for name in textbook_grammars() {
        let accepts = &json("check --all", &[&name])["algorithms"];
        let mut methods = vec!["operator", "backtrack"];
        methods.retain(|&method| accepts[method] == true && accepts["canonical"] == true);
        let samples = json("sample --count 3", &[&name]);
        for (sample, seed) in strings(&samples["sentences"]).into_iter().zip(1..) {
            let mut words: Vec<_> = sample.split(' ').collect();
            words.remove(seed * 5 % words.len());
            for (input, method) in [sample, &words.join(" ")]
                .iter()
                .flat_map(|it| methods.iter().map(move |method| (it, method)))
            {
                let [found, reference] =
                    [method, "canonical"].map(|it| json("parse -a", &[it, &name, "-t", input]));
                assert_eq!(found["tree"], reference["tree"], "{name}, {method}: {input}");
                if *method == "backtrack" {
                    assert_eq!(found["errors"], reference["errors"], "{name}: {input}");
                }
                compared += 1;
            }
        }
    }
    assert!(compared > 50, "only {compared} inputs");
}
