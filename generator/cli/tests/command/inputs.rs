//! `lex`, `parse` and `trace` on right, wrong and extreme input.

use crate::{LISTS, column, file, json, run, strings};
use serde_json::json;

#[test]
fn lex_goes_on_after_an_error() {
    let ran = run("lex --format json", &[&file("lexed.grammar", LISTS), "-t", "12 😀["]);
    let found = ran.json();
    assert_eq!(
        found["tokens"],
        json!([{"kind": "NUMBER", "start": 0, "end": 2}, {"kind": "[", "start": 7, "end": 8}])
    );
    assert_eq!(
        (&found["errors"][0]["start"], &found["errors"][0]["end"], ran.status),
        (&json!(3), &json!(7), 1)
    );
}

#[test]
fn lists_and_groups_do_not_show_in_trees() {
    let grammar = file("parsed.grammar", LISTS);
    let tree = json!(["value", "[", ["value", "a", "=", "1"], ",", ["value", "nil"], "]"]);
    for algorithm in ["ll1", "lalr"] {
        assert_eq!(json("parse -a", &[algorithm, &grammar, "-t", "[a=1, nil]"])["tree"], tree);
    }
    assert_eq!(json("parse --start sum -t 7", &[&grammar])["tree"], json!(["sum", "7"]));
}

#[test]
fn an_error_is_the_same_under_every_algorithm() {
    for algorithm in ["ll1", "slr", "lalr", "canonical", "backtrack"] {
        let ran =
            run("parse sums-and-products-ll1.bnf --format json -a", &[algorithm, "-t", "(id id"]);
        let (found, status) = (ran.json(), ran.status);
        let error = &found["errors"][0];
        assert_eq!((&error["start"], &error["end"], status), (&json!(4), &json!(6), 1));
        assert_eq!(
            (strings(&error["expected"]), found["tree"].is_null()),
            (vec!["+", "*", ")"], true)
        );
        let trace = json("trace sums-and-products-ll1.bnf -a", &[algorithm, "-t", "id + ?"]);
        assert_eq!(
            column(&trace["steps"], "action").pop(),
            Some("error: unexpected character `?`")
        );
    }
}

#[test]
fn derivations_and_the_abstract_tree() {
    let derive = |order| json("parse lalr-merges-states.bnf -t cdd --derivation", &[order]);
    assert_eq!(derive("leftmost")["derivation"], json!(["S", "C C", "c C C", "c d C", "c d d"]));
    assert_eq!(derive("rightmost")["derivation"], json!(["S", "C C", "C d", "c C d", "c d d"]));
    let collapsed = json("parse sums-and-products-ll1.bnf -t id+id --abstract", &[]);
    assert_eq!(collapsed["tree"], json!(["E", "id", ["E'", "+", "id"]]));
}

#[test]
fn a_byte_order_mark_says_how_input_is_encoded() {
    let text = "\u{FEFF}(a,\r\na)";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let expected = run("parse lists.bnf -t (a,a)", &[]).ok();
    for input in [file("marked.txt", text), file("wide.txt", utf16)] {
        assert_eq!(run("parse lists.bnf", &[&input]).ok(), expected);
    }
    let code_page = run("parse lists.bnf", &[&file("latin.txt", b"(a,\xE9)")]);
    assert!(code_page.status == 1 && code_page.errors.contains("is not in UTF-8"), "{code_page:?}");
    assert_eq!(json("lex lists.bnf", &[&file("marked.txt", text)])["tokens"][0]["start"], 3);
}

#[test]
fn tokens_without_patterns_are_given_by_name() {
    let grammar =
        file("named.y", "%token NUM\n%token LE \"<=\"\n%%\ns: NUM LE NUM '\\n' | NUM '+' ;");
    for input in ["NUM LE NUM\n", "NUM <= NUM '\\n'", "NUM+", " NUM '+'"] {
        run("parse", &[&grammar, "-t", input]).ok();
    }
    assert_eq!(run("parse", &[&grammar, "-t", "NUM NUM"]).status, 1);
    assert!(strings(&json("sample", &[&grammar])["unused"]).is_empty());
}

#[test]
fn a_token_that_needs_rust_says_so() {
    let grammar = file("rust.grammar", r#"token RAW = "<<" with heredoc; pub rule text { RAW }"#);
    let ran = run("parse -t <<x", &[&grammar]);
    assert!(ran.status == 1 && ran.errors.contains("needs the grammar's Rust code"), "{ran:?}");
}

/// Output that grew with the square of the depth would be gigabytes.
#[test]
fn a_very_deep_tree_prints_in_every_format() {
    const DEPTH: usize = 100_000;
    let grammar = file("deep.bnf", "S -> ( S ) | a");
    let input = file("deep.txt", "(".repeat(DEPTH) + "a" + &")".repeat(DEPTH));
    let tree = r#"["S","(","#.repeat(DEPTH) + r#"["S","a"]"# + &r#",")"]"#.repeat(DEPTH);
    for algorithm in ["ll1", "operator", "backtrack"] {
        assert!(run("parse -f json -a", &[algorithm, &grammar, &input]).ok().contains(&tree));
    }
    for words in ["parse", "parse --abstract -f dot", "parse --derivation rightmost"] {
        let printed = run(words, &[&grammar, &input]).ok();
        assert!(printed.lines().count() > DEPTH && printed.len() < 1000 * DEPTH, "{words}");
    }
}

#[test]
fn an_error_has_its_line_and_column() {
    let found = json("lex lists.bnf -t", &["é a\r\n a ? a\r\n\r\n?"]);
    let place = |error: &serde_json::Value| json!([error["line"], error["column"]]);
    let places: Vec<_> = found["errors"].as_array().unwrap().iter().map(place).collect();
    assert_eq!(places, [json!([1, 1]), json!([2, 4]), json!([4, 1])]);
}

#[test]
fn a_yacc_rule_can_name_the_end_of_input() {
    let grammar = file("end.y", "%token END 0\n%%\ns: a END;\na: 'x' | a 'x';");
    let samples = json("sample", &[&grammar]);
    assert!(strings(&samples["unused"]).is_empty());
    assert!(strings(&samples["sentences"]).iter().all(|it| it.split(' ').all(|word| word == "x")));
    let trace = json("trace --recover -t x?x", &[&grammar]);
    assert_eq!(column(&trace["steps"], "kind").pop(), Some("accept"));

    assert_eq!(column(&json("rewrite", &[&grammar])["diagnostics"], "code"), ["T0111"]);

    let optional = file("optional-end.y", "%%\ns: 'x' | 'x' YYEOF;");
    for words in ["parse --recover=global -t x", "trace --recover=global -t x"] {
        let ran = run(words, &[&optional]);
        assert!(ran.status == 2 && ran.errors.contains("a rule names the end of input"), "{ran:?}");
    }

    let endless = file("endless.y", "%%\ns: YYEOF s | 'x';");
    for words in ["parse", "trace", "parse --recover", "trace --recover"] {
        assert_eq!(run(words, &[&endless, "-t", ""]).status, 1, "{words}");
    }
    for algorithm in ["ll1", "operator", "backtrack"] {
        let found = json("parse -t x -a", &[algorithm, &endless]);
        assert_eq!(column(&found["diagnostics"], "code"), ["T0111"]);
    }
}
