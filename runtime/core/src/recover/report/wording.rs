//! Putting a repair into words.

use super::Account;
use crate::error::{Vocabulary, display, write_list};
use crate::stack::{List, Room};
use crate::text::Span;
use core::fmt;
use tablature_format::{Hints, TokenId};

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
    Wrong(TokenId),
    Misspelt(TokenId),
    /// It stands before this token, and belongs after it.
    Before(Word),
}

/// A token of the input, as a message names it: by its text if that is short and plain.
#[derive(Clone, Copy)]
pub(super) enum Word {
    Text(List<u8, Room<LONGEST_WORD>>),
    Kind(TokenId),
}

impl Word {
    pub fn new(hints: &Hints, token: TokenId, text: &[u8]) -> Self {
        let mut copy = List::new(0);
        let is_plain = |byte: u8| matches!(byte, b' '..=b'~') && byte != b'`';
        let is_quoted = !hints.is(token, Hints::LITERAL)
            && text.iter().any(u8::is_ascii_graphic)
            && text.iter().all(|&byte| is_plain(byte) && copy.push(byte));
        if is_quoted { Self::Text(copy) } else { Self::Kind(token) }
    }

    fn shown(self, names: &Vocabulary<'_>) -> impl fmt::Display {
        display(move |f| match self {
            Self::Text(text) => write!(f, "`{}`", core::str::from_utf8(&text).unwrap_or_default()),
            Self::Kind(token) => f.write_str(names.display(token)),
        })
    }
}

impl Account {
    /// Writes the message, where a plain parse would say `plain`.
    pub(crate) fn write(
        &self,
        f: &mut fmt::Formatter<'_>,
        names: &Vocabulary<'_>,
        plain: &dyn fmt::Display,
    ) -> fmt::Result {
        if let Some(opening) = self.unclosed() {
            write!(f, "unclosed {}: ", names.display(opening.token))?;
        }
        let (word, verdict) = match self.summary {
            Summary::Plain => return write!(f, "{plain}"),
            Summary::Missing => {
                let missing = self.edits().iter().filter_map(|edit| Some(names.display(edit.1?)));
                return write_list(f, "missing ", missing, " and ");
            }
            Summary::Phrase { found, verdict, .. } => (found, verdict),
        };
        let has_article =
            |token| ["a ", "an "].iter().any(|it| names.display(token).starts_with(it));
        let found = word.shown(names);
        match (verdict, word) {
            (Verdict::Stray, Word::Kind(token)) if has_article(token) => {
                write!(f, "did not expect {found}")
            }
            (Verdict::Stray, _) => write!(f, "unexpected {found}"),
            (Verdict::Wrong(token), _) => write!(f, "{found} should be {}", names.display(token)),
            (Verdict::Misspelt(token), _) => {
                write!(f, "unexpected {found}; did you mean {}?", names.display(token))
            }
            (Verdict::Before(next), _) => {
                write!(f, "{found} should come after {}", next.shown(names))
            }
        }
    }
}
