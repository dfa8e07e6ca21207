//! The text to parse.

use crate::args::InputOptions;
use crate::console::Console;
use crate::stop::Stop;
use std::borrow::Cow;
use std::collections::BTreeMap;
use std::io::{IsTerminal, Read};
use std::path::Path;
use tablature::__private::Span;
use tablature::Position;
use tablature_generator::grammar::Grammar;

/// The longest input, in bytes. Its whole tree is kept in memory.
const MAX_SIZE: u64 = 256 << 20;

/// An input.
pub struct Input {
    pub name: String,
    pub bytes: Vec<u8>,
    /// Whether it should be UTF-8 and is not.
    pub(super) is_misencoded: bool,
}

impl Input {
    pub fn new(name: &str, bytes: impl Into<Vec<u8>>) -> Self {
        Self { name: name.to_owned(), bytes: bytes.into(), is_misencoded: false }
    }

    pub fn read(
        out: &mut Console,
        options: &InputOptions,
        grammar: &Grammar,
    ) -> Result<Self, Stop> {
        if let Some(text) = &options.text {
            return Ok(Self::new("<text>", text.as_str()));
        }
        let path = options.input.as_deref().filter(|&path| path != Path::new("-"));
        let mut input = Self::new(&path.map_or("<stdin>".into(), Path::to_string_lossy), []);
        if path.is_none() && std::io::stdin().is_terminal() {
            out.complain("Type the input, then Ctrl-D on a line of its own.");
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

    /// The input as UTF-8, if a byte-order mark says that it is UTF-16.
    fn decoded(mut self) -> Self {
        let unit = match self.bytes[..] {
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
}
