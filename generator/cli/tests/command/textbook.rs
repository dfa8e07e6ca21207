//! The answers that a textbook gives for its grammars.

use crate::{column, json, run, textbook_folder, textbook_grammars};
use serde_json::{Value, json};

fn answers() -> impl Iterator<Item = (String, Value)> {
    textbook_grammars().into_iter().map(|name| {
        let text = std::fs::read(textbook_folder().join(&name).with_extension("json")).unwrap();
        (name, serde_json::from_slice(&text).unwrap())
    })
}

#[test]
fn sets_are_the_textbooks() {
    for (name, mut answer) in answers() {
        let mut found = json("sets", &[&name]);
        for sets in [&mut found, &mut answer] {
            sets["nullable"].as_array_mut().unwrap().sort_by_key(Value::to_string);
        }
        for key in ["nullable", "first", "follow"] {
            assert_eq!(found[key], answer[key], "{key} of {name}");
        }
    }
}

#[test]
fn ll1_tables_and_verdicts_are_the_textbooks() {
    for (name, answer) in answers() {
        let as_written = run("table --algorithm ll1 --no-rewrite --format json", &[&name]);
        assert_eq!(as_written.json()["table"], answer["ll1_table_as_written"], "{name}");
        assert_eq!(as_written.status, i32::from(answer["ll1_as_written"] == false), "{name}");
        let rewritten = run("check --algorithm ll1", &[&name]).status;
        assert_eq!(rewritten, i32::from(answer["ll1_after_rewriting"] == false), "{name}");
    }
}

#[test]
fn lr_states_and_verdicts_are_the_textbooks() {
    for (name, answer) in answers() {
        let all = json("check --all", &[&name]);
        for algorithm in ["lalr", "canonical"] {
            let ran = run("check --format json --algorithm", &[algorithm, &name]);
            let found = ran.json();
            let conflicts = found["shift_reduce"] != 0 || found["reduce_reduce"] != 0;
            let summary = json!({"states": found["states"], "conflicts": conflicts});
            assert_eq!(summary, answer[algorithm], "{name} under {algorithm}");
            assert_eq!(ran.status, i32::from(conflicts), "{name} under {algorithm}");
            assert_eq!(all["algorithms"][algorithm], !conflicts, "{name} under {algorithm}");
        }
    }
}

#[test]
fn the_predictive_trace_has_eleven_expansions_and_five_matches() {
    let trace = json("trace -a ll1 sums-and-products-ll1.bnf", &["-t", "id + id * id"]);
    let kinds = column(&trace["steps"], "kind");
    let count = |kind| kinds.iter().filter(|&&found| found == kind).count();
    assert_eq!((count("expand"), count("match"), kinds.len(), kinds[16]), (11, 5, 17, "accept"));
    let row =
        json!({"stack": "$ E' T' F *", "input": "* id $", "kind": "match", "action": "match *"});
    assert_eq!(trace["steps"][11], row);
}

#[test]
fn the_slr_table_and_trace_are_the_textbooks() {
    let table = json("table -a slr sums-and-products.bnf", &[]);
    assert_eq!(table["table"]["9"], json!({"+": ["r1"], "*": ["s7"], ")": ["r1"], "$": ["r1"]}));
    assert_eq!(table["goto"]["4"], json!({"E": 8, "T": 2, "F": 3}));
    let trace = json("trace -a slr sums-and-products.bnf", &["-t", "id * id"]);
    let stacks = [
        "0",
        "0 id 5",
        "0 F 3",
        "0 T 2",
        "0 T 2 * 7",
        "0 T 2 * 7 id 5",
        "0 T 2 * 7 F 10",
        "0 T 2",
        "0 E 1",
    ];
    assert_eq!(column(&trace["steps"], "stack"), stacks);
}

#[test]
fn every_algorithm_prints_one_tree_in_the_users_rules() {
    let tree =
        json!(["E", ["E", ["T", ["F", "id"]]], "+", ["T", ["T", ["F", "id"]], "*", ["F", "id"]]]);
    let text = run("parse sums-and-products.bnf -t id+id*id", &[]).ok();
    for algorithm in ["ll1", "descent", "slr", "lalr", "lr1", "canonical", "operator"] {
        let words = format!("parse -a {algorithm} sums-and-products.bnf");
        assert_eq!(json(&words, &["-t", "id + id * id"])["tree"], tree, "{algorithm}");
        assert_eq!(run(&words, &["-t", "id + id * id"]).ok(), text, "{algorithm}");
    }
}

#[test]
fn rewriting_gives_the_textbooks_primed_rules() {
    for (name, result) in [
        ("sums-and-products", "sums-and-products-ll1"),
        ("dangling-else", "dangling-else-factored"),
    ] {
        let expected =
            std::fs::read_to_string(textbook_folder().join(format!("{result}.bnf"))).unwrap();
        let printed = run(&format!("rewrite {name}.bnf"), &[]).ok();
        assert_eq!(printed.split("\n//").next(), Some(expected.as_str()));
        assert_eq!(printed.contains("not LL(1)"), name == "dangling-else");
    }
    for (name, answer) in answers().filter(|(_, answer)| answer["ll1_after_rewriting"] == false) {
        assert_eq!(json("rewrite", &[&name])["ll1"], answer["ll1_after_rewriting"], "{name}");
    }
}

#[test]
fn why_follows_a_token_to_its_source() {
    let why = &json("sets sums-and-products-ll1.bnf --why F +", &[])["why"];
    assert_eq!(why["first"], json!([]));
    assert_eq!(column(&why["follow"], "set"), ["FOLLOW(F)", "FOLLOW(T)", "FIRST(E')"]);
    assert_eq!(column(&why["follow"], "alternative"), ["T -> F T'", "E -> T E'", "E' -> + T E'"]);
}
