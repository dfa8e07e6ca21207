//! Files in version 1 of each notation keep their meaning.

use std::collections::BTreeSet;
use tablature::ErrorKind;
use tablature::tree::{Kind, Node};

pub mod text {
    fn counted(opening: &str, _rest: &str) -> Option<usize> {
        opening[1..].parse().ok()
    }

    tablature::grammar!("tests/released/text-1.grammar");
}

mod bytes {
    fn is_known(known: &&[u8], word: &[u8]) -> bool {
        known.contains(&word[0])
    }

    tablature::grammar!("tests/released/bytes-1.grammar");
}

mod textbook {
    tablature::grammar!("tests/released/textbook-1.bnf");
}

const SOURCE: &str = r#"#!run
LET show = -2 ^ 2 ^ 2 - ~1 \
    >> 1; /* a /* b */ */
show (a, rax, 'b\'', {={}}}=}, $2,), @c, "d★", "e`★")!
do:
    [a: 1 < 2,
b: (3)]
    if if pass else pass
type a<b<c>>
"#;

#[test]
fn a_grammar_of_text() {
    let mut state = Vec::new();
    let values = [
        "8",
        r"e,d,@c,$2,),{={}}}=},'b\'',register,a",
        r#"[("a", 1), ("b", 3)]((pass|pass))"#,
        "3",
    ];
    assert_eq!(text::parse_file(SOURCE, &mut state).unwrap(), values);
    assert_eq!(state, ["show@6..44"]);

    let mut kind = |input| text::parse_file(input, &mut state).unwrap_err().into_kind();
    assert_eq!(kind("var a"), ErrorKind::Mistake("write `let`"));
    assert_eq!(kind("let a = 1 < 2 < 3;"), ErrorKind::UnexpectedToken);
    assert!(matches!(kind("let a = 99999999999999999999;"), ErrorKind::Action(_)));
    assert!(matches!(kind("let a = 1px;"), ErrorKind::Lexical(_)));
    assert!(matches!(kind("let abcdefghi"), ErrorKind::Lexical(_)));
    let deep = format!("let a = {}", "(".repeat(300));
    assert_eq!(text::parse_file(&deep, &mut state).unwrap_err().into_kind(), ErrorKind::TooDeep);
    let recovered = text::file_parser().with_state(&mut state).recover("let a 1 2;", drop);
    assert_eq!(recovered.unwrap(), ["6..7"]);
}

#[test]
fn the_names_of_kinds_and_views() {
    use text::ast::{self, Kind::*};
    let tree = text::file_parser().tree(SOURCE).unwrap();
    let file: ast::File<'_> = tree.view().unwrap();
    let statements: Vec<ast::Statement<'_>> = file.statement().collect();
    let [ast::Statement::Let(binding), ast::Statement::Show(show), ..] = statements[..] else {
        panic!("{statements:?}")
    };
    let (name, value): (Node<'_, ast::Kind>, ast::Expr<'_>) = (binding.name(), binding.value());
    assert_eq!((name.kind(), name.text()), (NAME, "show"));
    assert_eq!(value.op().map(|op| op.kind()), Some(GT_GT));
    let words: ast::ParensWord<'_> = show.all();
    assert_eq!(words.all().count(), 8);
    let kinds = [ROOT, ERROR, INVALID, SKIPPED, SKIPPED_2, PATTERN, SHOW, L_PAREN, COMMENT, Ty];
    assert_eq!(kinds.map(ast::Kind::is_trivia).iter().filter(|&&is| is).count(), 3);
}

#[test]
fn a_grammar_of_bytes() {
    let mut known: &[u8] = b"b";
    assert_eq!(bytes::parse_file(b"\x89TgOabc", &mut known).unwrap(), [b"a", b"!", b"c"]);
}

fn brackets<K: Kind<Text = str>>(node: Node<'_, K>) -> String {
    let children: Vec<_> = node.children().filter(|it| !it.is_trivia()).map(brackets).collect();
    match children.len() {
        0 => node.text().to_owned(),
        1 => children.concat(),
        _ => format!("({})", children.join(" ").trim_end()),
    }
}

#[test]
fn a_textbook_grammar() {
    let input = "if if - id ^ id | // + id ; else";
    let tree = textbook::if_statement_parser().tree(input).unwrap();
    let _: textbook::tree::IfStatement<'_> = tree.view().unwrap();
    assert_eq!(brackets(tree.root()), "(if (if ((((- (id)) ^ (id (| //))) + (id)) ;) else))");
}

#[test]
fn a_grammar_of_more_than_256_tokens() {
    tablature::grammar!("tests/released/wide-1.grammar");
    let error: tablature::Error<std::convert::Infallible, tablature::Expected<2>> =
        parse_pair(")").unwrap_err();
    let wanted = (0..300).map(|number| format!("k{number}")).chain(["(".to_owned()]);
    let found: BTreeSet<_> = error.expected().map(|token| token.name().to_owned()).collect();
    assert_eq!(found, wanted.collect());
    assert_eq!(parse_pair("k299 k299"), Ok(None));
    assert_eq!(pair_parser().recover("( a1 a2 )", drop), Some(Some(300)));
}
