//! The text to parse, and what can be wrong with it.

use crate::args::InputOptions;
use crate::session::{Session, Stop};
use serde_json::json;
use std::borrow::Cow;
use std::collections::BTreeMap;
use std::convert::Infallible;
use std::io::{IsTerminal, Read};
use std::ops::Range;
use std::path::Path;
use tablature::__private::Span;
use tablature::{Error, Position, Report, Snippet};
use tablature_generator::grammar::Grammar;

/// The longest input, in bytes. Its whole tree is kept in memory.
const MAX_SIZE: u64 = 256 << 20;
/// The most errors that are shown with their lines. Finding a line takes a pass over the input.
const MAX_SNIPPETS: usize = 100;

/// An input, without any byte-order mark.
pub struct Input {
    pub name: String,
    pub bytes: Vec<u8>,
    /// The length of the mark, which offsets in JSON count.
    mark: usize,
    /// Whether it should be UTF-8 and is not.
    is_misencoded: bool,
}

/// A fault in an input.
pub struct InputError {
    pub span: Span,
    pub message: String,
    /// The names of the tokens that could have come instead.
    pub expected: Vec<String>,
    /// Where the parser noticed it. Recovery may find that the fault lies elsewhere.
    noticed: Span,
}

impl InputError {
    pub fn new(span: Span, message: String, expected: Vec<String>) -> Self {
        Self { span, message, expected, noticed: span }
    }
}

fn span_of(Range { start, end }: Range<usize>) -> Span {
    Span { start, end }
}

impl From<&Error<Infallible, Vec<u32>>> for InputError {
    fn from(error: &Error<Infallible, Vec<u32>>) -> Self {
        let expected = error.expected().map(|token| token.name().to_owned()).collect();
        Self::new(span_of(error.span()), error.message().to_string(), expected)
    }
}

impl From<&Report<Infallible, Vec<u32>>> for InputError {
    fn from(report: &Report<Infallible, Vec<u32>>) -> Self {
        let (span, message) = (span_of(report.span()), report.message().to_string());
        Self { span, message, ..report.error().into() }
    }
}

impl Input {
    pub fn new(name: &str, bytes: impl Into<Vec<u8>>) -> Self {
        Self { name: name.to_owned(), bytes: bytes.into(), mark: 0, is_misencoded: false }
    }

    pub fn read(
        session: &mut Session<'_>,
        options: &InputOptions,
        grammar: &Grammar,
    ) -> Result<Self, Stop> {
        if let Some(text) = &options.text {
            return Ok(Self::new("<text>", text.as_str()));
        }
        let path = options.input.as_deref().filter(|&path| path != Path::new("-"));
        let mut input = Self::new(&path.map_or("<stdin>".into(), Path::to_string_lossy), []);
        if path.is_none() && std::io::stdin().is_terminal() {
            session.out.complain("Type the input, then Ctrl-D on a line of its own.");
        }
        let mut fill = |from: &mut dyn Read| from.take(MAX_SIZE + 1).read_to_end(&mut input.bytes);
        let size = match path {
            Some(path) => std::fs::File::open(path).and_then(|mut file| fill(&mut file)),
            None => fill(&mut std::io::stdin()),
        };
        let name = &input.name;
        match size {
            Err(cause) => {
                let hint = if name.contains(' ') {
                    "; to parse the text itself, pass `--text`"
                } else {
                    ""
                };
                Err(Stop::Usage(format!("cannot read `{name}`: {cause}{hint}")))
            }
            Ok(size) if size as u64 > MAX_SIZE => Err(Stop::Usage(format!(
                "`{name}` is longer than the limit of {} MiB",
                MAX_SIZE >> 20
            ))),
            Ok(_) if grammar.lexicon.reads_bytes => Ok(input),
            Ok(_) => {
                let input = input.decoded();
                Ok(Self { is_misencoded: str::from_utf8(&input.bytes).is_err(), ..input })
            }
        }
    }

    /// The input as UTF-8, if a byte-order mark says what it is.
    fn decoded(mut self) -> Self {
        let unit = match self.bytes[..] {
            [0xEF, 0xBB, 0xBF, ..] => {
                self.mark = self.bytes.drain(..3).len();
                return self;
            }
            [0xFF, 0xFE, ..] => u16::from_le_bytes,
            [0xFE, 0xFF, ..] => u16::from_be_bytes,
            _ => return self,
        };
        let (pairs, odd) = self.bytes[2..].as_chunks();
        let text =
            char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<String, _>>();
        if let (Ok(text), []) = (text, odd) {
            self.bytes = text.into_bytes();
        }
        self
    }

    pub fn slice(&self, span: Span) -> Cow<'_, str> {
        String::from_utf8_lossy(&self.bytes[span.range()])
    }

    /// The start and the end of `span` in the file.
    pub fn offsets(&self, span: Span) -> (usize, usize) {
        (span.range().start + self.mark, span.end + self.mark)
    }

    /// The line and column of the start of each of `spans`, by its offset, all in one pass.
    pub fn positions(&self, spans: impl Iterator<Item = Span>) -> BTreeMap<usize, Position> {
        let (mut offset, mut last) = (0, Position::of("", 0));
        let mut positions: BTreeMap<_, _> = spans.map(|span| (span.range().start, last)).collect();
        for (&start, position) in &mut positions {
            let moved = Position::of(&self.bytes[offset..], start - offset);
            last.column =
                if moved.line == 1 { last.column + moved.column - 1 } else { moved.column };
            last.line += moved.line - 1;
            (offset, *position) = (start, last);
        }
        positions
    }

    /// The message of `error` above the line at fault.
    pub fn snippet(&self, error: &InputError) -> String {
        Snippet::new(&self.bytes, error.span.range(), &error.message)
            .in_file(&self.name)
            .to_string()
    }

    /// Prints `errors`, or puts them in the JSON object. Fails if there are any.
    pub fn report(&self, session: &mut Session<'_>, errors: &[InputError]) -> Result<(), Stop> {
        if session.is_json() {
            let positions = self.positions(errors.iter().flat_map(|it| [it.noticed, it.span]));
            let place = |span: Span| {
                let ((start, end), at) = (self.offsets(span), positions[&span.range().start]);
                json!({"start": start, "end": end, "line": at.line, "column": at.column})
            };
            let object = |error: &InputError| {
                let mut object = place(error.noticed);
                object["expected"] = json!(error.expected);
                object["message"] = json!(error.message);
                if error.span != error.noticed {
                    object["cause"] = place(error.span);
                }
                object
            };
            session.json.set_array("errors", errors.iter().map(object));
        } else {
            errors.iter().take(MAX_SNIPPETS).for_each(|it| session.out.complain(&self.snippet(it)));
            if self.is_misencoded && !errors.is_empty() {
                session
                    .out
                    .complain(&format!("note: `{}` is not in UTF-8; save it as UTF-8", self.name));
            }
            if let more @ 1.. = errors.len().saturating_sub(MAX_SNIPPETS) {
                session.out.complain(&format!("and {more} more, which `--format json` lists"));
            }
        }
        if errors.is_empty() { Ok(()) } else { Err(Stop::Fault) }
    }
}
