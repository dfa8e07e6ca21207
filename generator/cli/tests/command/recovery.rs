//! `--recover`

use crate::{LISTS, column, file, json, run};
use serde_json::json;

const SUMS: &str = "sums-and-products.bnf";

#[test]
fn every_error_is_reported_and_the_tree_has_the_repairs() {
    let grammar = file("recover.grammar", LISTS);
    for algorithm in ["ll1", "slr", "lalr", "canonical"] {
        let found = json("parse --recover -a", &[algorithm, &grammar, "-t", "[1 2, $ 3, (4] !"]);
        let messages =
            ["missing `,`", "unexpected character `$`", "missing `)`", "unexpected character `!`"];
        assert_eq!(column(&found["errors"], "message"), messages);
        assert_eq!(found["errors"][0]["start"], 3);
        assert_eq!(
            found["errors"][0]["cause"],
            json!({"start": 2, "end": 2, "line": 1, "column": 3})
        );
        let tree = json!([
            "value",
            "[",
            ["value", "1"],
            ["<missing ,>"],
            ["value", "2"],
            ",",
            ["value", ["<error>", "$"], "3"],
            ",",
            ["value", "(", ["sum", "4"], ["<missing )>"]],
            "]",
            ["<error>", "!"]
        ]);
        assert_eq!(found["tree"], tree);
    }
    assert_eq!(run("parse --recover", &[&grammar, "-t", "[1 2]"]).status, 1);
    assert_eq!(
        run("parse --recover", &[&grammar, "-t", "[1]"]),
        run("parse", &[&grammar, "-t", "[1]"])
    );
}

#[test]
fn a_trace_has_a_row_for_each_error_and_edit() {
    for algorithm in ["ll1", "lr1"] {
        let found = json("trace --recover -a", &[algorithm, SUMS, "-t", "id + ) id * ( id"]);
        let rows = found["steps"].as_array().unwrap().iter();
        let is_repair = |row: &&serde_json::Value| {
            ["error", "skip", "insert", "accept"].iter().any(|kind| row["kind"] == *kind)
        };
        let shown = |row: &serde_json::Value| format!("{} {}", row["input"], row["action"]);
        let expected = [
            r#"") id * ( id $" "error: unexpected `)`""#,
            r#"") id * ( id $" "skip )""#,
            r#""$" "error: unclosed `(`: missing `)`""#,
            r#""$" "insert )""#,
            r#""$" "accept""#,
        ];
        assert_eq!(rows.filter(is_repair).map(shown).collect::<Vec<_>>(), expected);
    }
}

#[test]
fn global_correction_makes_the_fewest_edits() {
    let text = format!("id {}id )", "id + ".repeat(20));
    let errors = |words| json(words, &[SUMS, "-t", &text])["errors"].clone();
    assert_eq!(column(&errors("parse --recover=global"), "message"), ["`id` should be `(`"]);
    assert_eq!(column(&errors("parse --recover=panic"), "message").len(), 2);

    let long = run("parse --recover=global", &[SUMS, "-t", &"id ".repeat(5000)]);
    assert!(long.status == 2 && long.errors.contains("the input has 5000 tokens"), "{long:?}");
}

#[test]
fn yacc_error_productions_and_known_mistakes_are_used() {
    let yacc = file("recover.y", "%token N\n%%\nlines: | lines line;\nline: N ';' | error ';';\n");
    let found = json("parse --recover", &[&yacc, "-t", "N N N ;"]);
    assert_eq!(
        found["tree"],
        json!(["lines", ["lines"], ["line", ["<error>", "N", "N", "N"], ";"]])
    );

    let source = r#"pub rule all { one* } rule one { "a", #[message("no pairs")] "b" "b" }"#;
    let known = file("known.grammar", source);
    let plain = json("parse", &[&known, "-t", "abbabb"]);
    assert_eq!(
        plain["errors"],
        json!([{"start": 1, "end": 3, "line": 1, "column": 2, "expected": [], "message": "no pairs"}])
    );
    let all = json("parse --recover", &[&known, "-t", "abbabb"]);
    assert_eq!(
        (column(&all["errors"], "message"), all["tree"].is_array()),
        (vec!["no pairs"; 2], true)
    );
}

#[test]
fn strategies_and_the_cap_can_be_chosen() {
    let text = "id + + id + id + + id + id + + id";
    let count = |words| json(words, &[SUMS, "-t", text])["errors"].as_array().unwrap().len();
    assert_eq!([count("parse --recover=panic"), count("parse --recover --max-errors 2")], [3, 2]);
    assert!(json("parse --recover=productions", &[SUMS, "-t", text])["tree"].is_null());
    assert_eq!(run("trace --recover=productions", &[SUMS, "-t", text]).status, 1);
    for words in
        ["parse --recover=global,panic", "parse --recover -a operator", "parse --max-errors 2"]
    {
        assert_eq!(run(words, &[SUMS, "-t", text]).status, 2, "{words}");
    }
}
