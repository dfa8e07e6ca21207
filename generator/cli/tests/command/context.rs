//! Tokens that depend on the parser or on `state`.

use crate::{column, file, json, run};
use serde_json::json;

const GUIDED: &str = r#"
soft "type";
contextual ">>";
skip " ";
token NAME = r"[A-Za-z]+";
pub rule items { ("type" ty ";" | NAME ">>" NAME ";")* }
rule ty { NAME ("<" ty ">")? }
"#;

#[test]
fn the_parser_guides_the_lexer() {
    let grammar = file("guided.grammar", GUIDED);
    let ty = json!(["ty", "type", "<", ["ty", "B", "<", ["ty", "C"], ">"], ">"]);
    let tree = json!(["items", "type", ty, ";", "type", ">>", "x", ";"]);
    for words in ["parse -a ll1", "parse -a lalr", "parse --recover"] {
        assert_eq!(json(words, &[&grammar, "-t", "type type<B<C>>; type >> x;"])["tree"], tree);
    }
    let traced = run("trace --recover", &[&grammar, "-t", "type A<B<C>> x >> y;"]);
    assert!(traced.status == 1 && traced.errors.contains("missing `;`"), "{traced:?}");
    assert_eq!(column(&json("lex", &[&grammar, "-t", "type>>"])["tokens"], "kind"), ["NAME", ">>"]);
    assert_eq!(run("parse --recover=global", &[&grammar, "-t", "x"]).status, 2);
}

#[test]
fn a_hook_is_an_error_only_where_it_matters() {
    let source = r#"state S; token NAME = r"[a-z]+"; token TYPE = NAME if f; pub rule a { NAME (":" TYPE)? }"#;
    let grammar = file("hooked.grammar", source);
    run("parse", &[&grammar, "-t", "x"]).ok();
    let errors = run("parse", &[&grammar, "-t", "x:y"]).errors;
    assert!(errors.contains("whether this is a `TYPE` needs the grammar's Rust code"), "{errors}");
}
