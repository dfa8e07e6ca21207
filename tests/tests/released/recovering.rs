//! Recovery in streams and with another lexer, with the types spelled out.

use std::num::ParseIntError;
use std::ops::Range;
use tablature::stream::{EventStream, Recovering, Stream, StreamError};
use tablature::tree::{Events, Kind};
use tablature::{ErrorKind, Expected, Position, Report, TokenKind};

tablature::grammar! {
    error ParseIntError;
    tree ast;
    token NUMBER = r"[0-9]+";

    pub rule number: u8 { "(" digits:NUMBER ")" => digits.parse()? }
}

#[derive(Default)]
struct Text(String);

impl<K: Kind<Text = str>> Events<K> for Text {
    type Mark = ();
    fn mark(&mut self) {}
    fn token(&mut self, _: K, text: &str, _: Range<usize>) {
        self.0 += text;
    }
    fn node(&mut self, _: K, (): ()) {}
}

#[test]
fn a_stream_recovers() {
    type Sink<'a> = &'a mut dyn FnMut(Report<ParseIntError>, Position);
    let mut lines = Vec::new();
    let sink: Sink<'_> = &mut |report, at| lines.push(format!("{at}: {}", report.message()));
    let mut stream: Stream<'static, number_rule, (), Recovering<Sink<'_>>> =
        number_parser().recover_stream(vec![0; 64], sink);
    stream.push("12)").unwrap();
    assert_eq!((stream.finish(), lines.len()), (Ok(12), 1));

    let mut stream = number_parser().recover_stream(vec![0; 64], |_, _| {});
    let error: StreamError<ParseIntError> =
        stream.push("(256)").and_then(|()| stream.finish()).unwrap_err();
    assert_eq!(error.kind(), &ErrorKind::AlreadyFailed);
}

#[test]
fn a_stream_of_events_recovers() {
    type Sink = fn(Report, Position);
    let sink: Sink = |_, position| assert_eq!(position, Position { line: 1, column: 4 });
    let stream: EventStream<'static, number_rule, Text, Recovering<Sink, Expected>> =
        number_parser().recover_event_stream(vec![0; 64], Text::default(), sink);
    assert_eq!(stream.read_to_end(&b"(12?)"[..]).unwrap().0, "(12?)");
}

#[test]
fn the_tokens_of_another_lexer_are_repaired() {
    let (mut parser, mut reports) = (number_parser(), Vec::<Report<ParseIntError>>::new());
    let tokens: [(TokenKind, Range<usize>); 2] =
        [(parser.token_kind("("), 0..1), (parser.token_kind("NUMBER"), 1..3)];
    let value: Option<u8> = parser.recover_tokens("(12", tokens, |report| reports.push(report));
    assert_eq!((value, reports.len(), reports[0].edits()[0].text()), (Some(12), 1, ")"));
}
