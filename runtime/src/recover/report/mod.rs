//! What a recovering parse says of one mistake.

mod record;
mod wording;

use super::list::List;
use crate::error::{Error, Expected, Position, Snippet, TokenKind, TokenSet};
use crate::lex::{Span, Text};
use core::convert::Infallible;
use core::fmt;
use core::ops::Range;
use wording::{Message, Summary};

/// The most edits that a report lists.
const MOST_EDITS: usize = 8;

/// A mistake, and how the parser got past it.
///
/// Like an [`Error`], it does not borrow the input, and nothing about it allocates.
#[derive(Clone)]
pub struct Report<E = Infallible, Set = Expected> {
    error: Error<E, Set>,
    /// `None` if they do not tell the whole repair.
    edits: Option<List<Edit, MOST_EDITS>>,
    /// Whether another repair would have done as well.
    has_guess: bool,
    opening: Option<(TokenKind, Span)>,
    summary: Summary,
}

/// A change to the input: some bytes, or none, give way to a token, or to nothing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Edit {
    span: Span,
    inserted: Option<(TokenKind, &'static [u8])>,
}

impl Edit {
    /// The bytes that are taken out. For an insertion it is empty, at the end of the token before.
    pub fn span(&self) -> Range<usize> {
        self.span.range()
    }

    /// The token that is put in.
    pub fn token(&self) -> Option<TokenKind> {
        self.inserted.map(|(token, _)| token)
    }

    /// That token's text: its own if it is a literal, or else one that its pattern matches. It is
    /// empty if its [`bytes`](Self::bytes) are not UTF-8.
    ///
    /// It has no white space. Put some on both sides, even of an empty text, or tokens may run together.
    pub fn text(&self) -> &'static str {
        Text::from_bytes(self.bytes())
    }

    /// The same text, for a grammar with `input bytes;`.
    pub fn bytes(&self) -> &'static [u8] {
        self.inserted.map_or(&[], |(_, bytes)| bytes)
    }
}

impl fmt::Debug for Edit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} => \"{}\"", self.span(), self.bytes().escape_ascii())
    }
}

impl<E, Set: TokenSet> Report<E, Set> {
    /// The error where the parser noticed it, with the tokens that it expected there. If a plain
    /// parse gives a syntax error, that is the first syntax error to be reported.
    pub fn error(&self) -> &Error<E, Set> {
        &self.error
    }

    /// The same, by value, such as to get at an action's error.
    pub fn into_error(self) -> Error<E, Set> {
        self.error
    }

    /// The bytes that the message is about. They may come before those of the [`error`](Self::error).
    pub fn span(&self) -> Range<usize> {
        let summarised = match self.summary {
            Summary::Plain => None,
            Summary::Missing => self.edits().first().map(Edit::span),
            Summary::Phrase { span, .. } => Some(span.range()),
        };
        let opening = self.unclosed().map(|(_, span)| span.range());
        opening.or(summarised).unwrap_or_else(|| self.error.span())
    }

    /// The line and column at which [`span`](Self::span) starts in `source`.
    pub fn position(&self, source: &(impl AsRef<[u8]> + ?Sized)) -> Position {
        Position::of(source, self.span().start)
    }

    /// The repair, in the order of the input. It is empty if no token was changed, if an error
    /// production took the text, or if there were more than eight edits.
    pub fn edits(&self) -> &[Edit] {
        self.edits.as_deref().unwrap_or_default()
    }

    /// The bracket or keyword that the first inserted closing token belongs to.
    pub fn opening(&self) -> Option<Range<usize>> {
        self.opening.map(|(_, span)| span.range())
    }

    /// The opening, if the input ends before it is closed. The report is then about the opening.
    fn unclosed(&self) -> Option<(TokenKind, Span)> {
        self.opening.filter(|_| {
            matches!(self.error.kind(), crate::ErrorKind::UnexpectedEnd)
                && !matches!(self.summary, Summary::Phrase { .. })
        })
    }
}

impl<E: fmt::Display, Set: TokenSet> Report<E, Set> {
    /// What is wrong, without where: ``missing `;` ``.
    pub fn message(&self) -> impl fmt::Display {
        Message(self)
    }

    /// The message above the line of `source` at fault, and the line of the opening if it has one.
    pub fn snippet<'a>(
        &'a self,
        source: &'a (impl AsRef<[u8]> + ?Sized),
    ) -> Snippet<'a, impl fmt::Display> {
        let opening = self.opening().filter(|opening| *opening != self.span());
        Snippet::new(source, self.span(), self.message()).with_opening(opening)
    }
}

impl<E: fmt::Display, Set: TokenSet> fmt::Display for Report<E, Set> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at byte {}", self.message(), self.span().start)
    }
}

impl<E: fmt::Debug, Set: TokenSet> fmt::Debug for Report<E, Set> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Report")
            .field("error", &self.error)
            .field("edits", &self.edits())
            .field("opening", &self.opening())
            .finish_non_exhaustive()
    }
}

impl<E: PartialEq, Set: TokenSet> PartialEq for Report<E, Set> {
    fn eq(&self, other: &Self) -> bool {
        (&self.error, self.span(), self.edits(), self.opening())
            == (&other.error, other.span(), other.edits(), other.opening())
    }
}

impl<E: Eq, Set: TokenSet> Eq for Report<E, Set> {}

impl<E: fmt::Debug + fmt::Display, Set: TokenSet> core::error::Error for Report<E, Set> {}
