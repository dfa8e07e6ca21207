//! Each public item, with its types spelled out.

use std::convert::Infallible;
use std::fmt::Debug;
use std::hash::Hash;
use std::mem::MaybeUninit;
use std::num::ParseIntError;
use std::ops::Range;
use tablature::stream::{Buffer, Completeness, Completions, EventStream};
use tablature::stream::{ReadError, Stream, StreamError};
use tablature::tree::{Events, Kind, Node, Tree, View, Visit};
use tablature::{Edit, Error, ErrorKind, Expected, LexicalError, Parser, Position, Report};
use tablature::{Snippet, Strategy, Token, TokenKind};
use tablature_generator::{Algorithm, Builder, Generated};

tablature::grammar! {
    error ParseIntError;
    state u32;
    tree ast;
    skip SPACE = " ";
    token NUMBER = r"[0-9]+";

    pub rule sum: u8 { "(" all:number* ")" "$"? => all.iter().sum() }
    rule number: u8 { digits:NUMBER => { *state += 1; digits.parse()? } }
}

const PARSER: Parser<'static, sum_rule> = sum_parser();
const NUMBER: TokenKind = PARSER.token_kind("NUMBER");

#[test]
fn parsing() {
    type Failure = Error<ParseIntError, Expected<1>>;
    let parse: fn(&str, &mut u32) -> Result<u8, Failure> = parse_sum;
    assert_eq!(parse("(1 2)", &mut 0), Ok(3));

    let (mut count, mut buffer) = (0, [MaybeUninit::uninit(); 256]);
    let mut parser: Parser<'_, sum_rule, &mut u32> =
        PARSER.with_state(&mut count).with_stack(&mut buffer);
    assert_eq!(parser.parse("(4)"), Ok(4));
    let own = [(PARSER.token_kind("("), 0..1), (NUMBER, 1..2), (PARSER.token_kind(")"), 2..3)];
    assert_eq!(parser.with_growing_stack(9).parse_tokens("<5>", own), Ok(5));
    assert_eq!(count, 2);

    let tokens: Vec<Result<Token<'_, str>, Error>> = PARSER.tokens_with_trivia(" 1").collect();
    let token: Token<'_> = PARSER.tokens(" 1").next().unwrap().unwrap();
    assert_eq!((token.kind(), token.span(), token.text()), (NUMBER, 1..2, "1"));
    assert!(tokens[0].as_ref().unwrap().is_trivia() && tokens[1] == Ok(token));
}

#[test]
fn errors() {
    fn names<E, const BLOCKS: usize>(error: &Error<E, Expected<BLOCKS>>) -> Vec<&'static str> {
        error.expected().map(TokenKind::name).collect()
    }
    let error = parse_sum("()(", &mut 0).unwrap_err();
    assert_eq!((error.kind(), error.span()), (&ErrorKind::UnexpectedToken, 2..3));
    assert_eq!((error.found().map(TokenKind::name), names(&error)), (Some("("), vec!["$", "$"]));
    assert!(error.expected().map(TokenKind::literal).eq([Some("$"), None]));
    assert!(error.expected().map(TokenKind::is_end).eq([false, true]));
    assert_eq!(error.position("()("), Position { line: 1, column: 3 });
    assert_eq!(Position::of(b"a\nb", 2).to_string(), "2:1");
    let own: Snippet<'_, _> = Snippet::new("()(", error.span(), error.message()).in_file("a");
    assert_eq!(error.snippet("()(").in_file("a").to_string(), own.to_string());
    let illegal = ErrorKind::Lexical(LexicalError::UnexpectedCharacter('?'));
    assert_eq!(parse_sum("?", &mut 0).unwrap_err().into_kind(), illegal);
    assert!(illegal.to_string().contains('?') && NUMBER.literal().is_none());
}

/// Only has to compile.
fn _causes(kind: ErrorKind<u8>) -> Option<&'static str> {
    use {ErrorKind as E, LexicalError as L};
    match kind {
        E::UnexpectedToken | E::UnexpectedEnd | E::TooDeep | E::TooLarge | E::Action(0) => None,
        E::BufferFull | E::InvalidUtf8 | E::AlreadyFailed => None,
        E::Mistake(message) | E::Lexical(L::Rejected { message }) => Some(message),
        E::Lexical(L::Unclosed { token } | L::BadLength { token }) => Some(token),
        E::Lexical(L::Incomplete { token, found: Some('a') }) => Some(token),
        E::Lexical(L::TooLong { token, limit: 0usize }) => Some(token),
        E::Lexical(L::UnexpectedByte(0u8) | L::InconsistentDedent | L::InconsistentTabs) => None,
        E::Lexical(L::TooDeep | L::TooMuchBacktracking | L::External) => None,
        _ => Some(""),
    }
}

#[test]
fn recovery() {
    use Strategy::{LeastCost, Panic, Phrase, Productions};
    let mut reports: Vec<Report<ParseIntError>> = Vec::new();
    let parser = PARSER.with_strategies(&[Productions, Phrase, LeastCost, Panic]);
    let sum = parser.with_max_errors(5).with_state(&mut 0).recover("(1", |it| reports.push(it));
    let ([report], Some(1)) = (&reports[..], sum) else { panic!("{reports:?}") };
    assert_eq!((report.span(), report.opening()), (0..1, Some(0..1)));
    assert_eq!(report.position("(1").column, 1);
    assert!(report.snippet("(1").to_string().contains(&report.message().to_string()));
    let edit: Edit = report.edits()[0];
    assert_eq!((edit.span(), edit.text(), edit.bytes()), (2..2, ")", &b")"[..]));
    assert_eq!(edit.token().map(TokenKind::name), Some(")"));
    assert_eq!(report.error(), &report.clone().into_error());

    let tree: Option<Tree<'_, ast::Kind>> = sum_parser().recover_tree("(1", |_: Report| {});
    assert!(tree.unwrap().root().tokens().any(Node::is_missing));
    let mut seen = Seen::default();
    let is_whole: bool = sum_parser().recover_events("(", &mut seen, drop);
    assert_eq!((is_whole, seen.0), (true, vec!["(", "missing", "sum", "root"]));
}

#[derive(Debug, Default, PartialEq)]
struct Seen(Vec<&'static str>);

impl<K: Kind<Text = str>> Events<K> for Seen {
    type Mark = usize;

    fn mark(&mut self) -> usize {
        self.0.len()
    }

    fn token(&mut self, kind: K, _text: &str, _span: Range<usize>) {
        assert_eq!((K::from_number(kind.number()), kind.is_trivia()), (Some(kind), false));
        self.0.push(kind.name());
    }

    fn node(&mut self, kind: K, _start: usize) {
        self.0.push(kind.name());
    }

    fn missing(&mut self, _kind: K, _offset: usize) {
        self.0.push("missing");
    }
}

#[test]
fn trees() {
    let tree: Result<Tree<'_, ast::Kind>, Error<Infallible>> = sum_parser().tree("(1 2)");
    let tree = tree.unwrap();
    let sum: ast::Sum<'_> = tree.view().unwrap();
    let (node, number): (Node<'_, ast::Kind>, ast::Number<'_>) = (*sum, sum.all().next().unwrap());
    assert_eq!((node.cast(), <ast::Sum<'_> as View<'_>>::cast(node)), (Some(sum), Some(sum)));
    assert_eq!((node.kind(), node.span(), node.text()), (ast::Kind::Sum, 0..5, "(1 2)"));
    assert!(!(node.is_token() || node.is_trivia() || node.is_error() || node.is_missing()));
    assert_eq!(node.parent(), Some(tree.root()));
    assert_eq!(node.first_child().and_then(Node::next_sibling), Some(*number));
    assert_eq!(node.last_child().and_then(Node::previous_sibling), node.children().nth(3));
    assert_eq!((node.token_at(1), node.covering(1..4)), (Some(number.digits()), Some(node)));
    assert_eq!(number.ancestors().collect::<Vec<_>>(), [node, tree.root()]);
    assert_eq!((node.preorder().count(), node.postorder().rev().len()), (8, 8));
    assert_eq!(node.tokens().next_back().map(|it| it.to_string()).unwrap(), ")");
    assert!(matches!(node.walk().last(), Some(Visit::Enter(it) | Visit::Leave(it)) if it == node));
    assert_eq!(tree.to_string(), "(1 2)");
    assert_eq!(ast::Kind::from_number(node.kind().number()).map(ast::Kind::name), Some("sum"));
}

#[test]
fn streams() {
    let (mut count, mut buffer) = (0, [MaybeUninit::uninit(); 4096]);
    let mut stream: Stream<'_, sum_rule, &mut u32> =
        PARSER.with_state(&mut count).stream(&mut buffer);
    assert_eq!((stream.push("(1 "), stream.push(b"2 ")), (Ok(()), Ok(())));
    let next: Completions = stream.completions();
    assert_eq!((next.expected().count(), *stream.state()), (2, 1));
    let error: StreamError<ParseIntError> = stream.finish().unwrap_err();
    assert_eq!((error.position().column, error.kind()), (6, &ErrorKind::UnexpectedEnd));
    assert_eq!(error.into_error().span(), 5..5);
    match PARSER.with_state(&mut count).stream(&mut buffer).read_to_end(&b"(?"[..]) {
        Err(ReadError::Parse(error)) => assert_eq!(error.span(), 1..2),
        Err(ReadError::Io(_)) | Ok(_) => panic!("the input is at fault"),
    }

    fn lend<'m>(buffer: impl Buffer<'m>) -> Stream<'m, sum_rule, u32> {
        PARSER.with_owned_state(0).stream(buffer)
    }
    for mut stream in [lend(vec![0; 64]), lend(&mut buffer[..])] {
        assert_eq!((stream.push("(1 "), stream.flush(), *stream.state()), (Ok(()), Ok(()), 1));
        stream.push(")").unwrap();
        assert_eq!(stream.finish_with_state(), (Ok(1), 1));
    }

    let mut whole = Seen::default();
    assert_eq!(sum_parser().events("()", &mut whole), Ok(()));
    let mut stream: EventStream<'_, sum_rule, Seen> =
        PARSER.event_stream(&mut buffer, Seen::default());
    stream.push("()").and_then(|()| stream.flush()).unwrap();
    assert!(stream.completions().span().end == 2 && stream.events().0.contains(&"("));
    assert_eq!(stream.finish().as_ref(), Ok(&whole));
    let read = PARSER.event_stream(&mut buffer, Seen::default()).read_to_end(&b"()"[..]);
    assert_eq!(read.unwrap(), whole);

    let judged = ["()", "(", ")"].map(|input| match sum_parser().completeness(input) {
        Completeness::Complete => 0,
        Completeness::Incomplete => 1,
        Completeness::Wrong => 2,
    });
    assert_eq!(judged, [0, 1, 2]);
    assert_eq!(sum_parser().completions("(12").unwrap().span(), 1..3);
}

#[test]
fn the_generator() {
    use Algorithm::{Canonical, Descent, Lalr, Ll1, Lr1};
    let _for_build_scripts: fn(&'static str) = tablature_generator::build;
    let _with_options: fn(Builder) = Builder::build;
    for algorithm in [Ll1, Descent, Lalr, Lr1, Canonical] {
        let builder = Builder::new("tests/released/bytes-1.grammar").algorithm(algorithm).name("a");
        let Generated { code, warnings, .. } = builder.generate().unwrap();
        assert!(code.contains("pub fn parse_file") && warnings == Vec::<String>::new());
    }
    let error: tablature_generator::Error = Builder::new("absent.grammar").generate().unwrap_err();
    assert!(error.to_string().contains("absent.grammar"));
}

/// Only has to compile: these traits are part of the promise, the automatic ones too.
fn _traits() {
    fn shared<T: Debug + Send + Sync + Unpin>() {}
    fn value<T: Clone + Eq + Debug + Send + Sync>() {}
    fn key<T: Copy + Eq + Hash + Debug + Send + Sync>() {}
    fn error<T: std::error::Error + Send + Sync + 'static>() {}

    shared::<(Parser<'_, sum_rule>, Stream<'_, sum_rule, &mut u32>, Completions)>();
    shared::<(EventStream<'_, sum_rule, Seen>, Tree<'_, ast::Kind>, Snippet<'_, &str>, Builder)>();
    value::<(Error, ErrorKind, LexicalError, StreamError, Edit, Token<'_>, Visit<'_, ast::Kind>)>();
    value::<Report>();
    key::<(TokenKind, Position, Strategy, Completeness, Algorithm)>();
    key::<(Node<'_, ast::Kind>, ast::Kind, ast::Sum<'_>)>();
    error::<Error>();
    error::<LexicalError>();
    error::<Report>();
    error::<StreamError>();
    error::<ReadError>();
    error::<tablature_generator::Error>();
}
