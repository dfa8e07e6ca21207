//! Putting a repair into words.

use super::{Edit, Report};
use crate::error::{TokenKind, TokenSet, write_list};
use crate::lex::{Lexeme, Span};
use crate::recover::hints::Hints;
use crate::recover::list::List;
use crate::tables::Tables;
use core::fmt;

/// The most bytes of the input that a message quotes.
const LONGEST_WORD: usize = 24;

/// What a message says.
#[derive(Clone, Copy)]
pub(super) enum Summary {
    /// What the error itself says.
    Plain,
    /// That the tokens of the edits are missing.
    Missing,
    /// What is wrong with one token.
    Phrase { span: Span, found: Word, verdict: Verdict },
}

#[derive(Clone, Copy)]
pub(super) enum Verdict {
    Stray,
    Wrong(TokenKind),
    Misspelt(TokenKind),
    /// It stands before this token, and belongs after it.
    Before(Word),
}

/// A token of the input, as a message names it: by its text if that is short and plain.
#[derive(Clone, Copy)]
pub(super) enum Word {
    Text(List<u8, LONGEST_WORD>),
    Kind(&'static str),
}

impl Word {
    pub fn new(tables: &Tables, hints: &Hints, lexeme: Lexeme, text: &[u8]) -> Self {
        let (bytes, mut copy) = (text.get(lexeme.span.range()).unwrap_or_default(), List::new(0));
        let is_plain = |byte: u8| matches!(byte, b' '..=b'~') && byte != b'`';
        if !hints.is(lexeme.token, Hints::LITERAL)
            && bytes.iter().any(u8::is_ascii_graphic)
            && bytes.iter().all(|&byte| is_plain(byte) && copy.push(byte))
        {
            return Self::Text(copy);
        }
        Self::Kind(tables.tokens.get(lexeme.token.0 as usize).map_or("this", |it| it.display))
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => write!(f, "`{}`", core::str::from_utf8(text).unwrap_or_default()),
            Self::Kind(name) => f.write_str(name),
        }
    }
}

pub(super) struct Message<'a, E, Set>(pub &'a Report<E, Set>);

impl<E: fmt::Display, Set: TokenSet> fmt::Display for Message<'_, E, Set> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let report = self.0;
        if let Some((opening, _)) = report.unclosed() {
            write!(f, "unclosed {opening}: ")?;
        }
        match report.summary {
            Summary::Plain => write!(f, "{}", report.error.message()),
            Summary::Missing => {
                write_list(f, "missing ", report.edits().iter().filter_map(Edit::token), " and ")
            }
            Summary::Phrase { found, verdict, .. } => match verdict {
                Verdict::Stray => match found {
                    Word::Kind(name) if name.starts_with("a ") || name.starts_with("an ") => {
                        write!(f, "did not expect {name}")
                    }
                    _ => write!(f, "unexpected {found}"),
                },
                Verdict::Wrong(token) => write!(f, "{found} should be {token}"),
                Verdict::Misspelt(token) => write!(f, "unexpected {found}; did you mean {token}?"),
                Verdict::Before(next) => write!(f, "{found} should come after {next}"),
            },
        }
    }
}
