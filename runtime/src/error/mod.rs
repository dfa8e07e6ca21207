//! What a failed parse gives.

mod kind;
mod phrases;
mod position;
mod set;
mod snippet;
mod tokens;

pub use kind::ErrorKind;
pub use phrases::Phrases;
pub(crate) use position::Place;
pub use position::Position;
pub use set::{Expected, TokenSet};
pub use snippet::Snippet;
pub(crate) use tokens::write_list;
pub use tokens::{TokenInfo, TokenKind};

use crate::lex::Span;
use crate::tables::{Tables, TokenId};
use core::convert::Infallible;
use core::fmt;
use core::ops::Range;

/// Why and where a parse failed. It does not borrow the input, and nothing about it allocates.
///
/// `E` is the grammar's `error` type. `Set` is the room for the [`Expected`] tokens, which only a
/// grammar with more than 256 kinds of token has to name.
#[derive(Clone)]
pub struct Error<E = Infallible, Set = Expected> {
    kind: ErrorKind<E>,
    span: Span,
    found: Option<TokenKind>,
    expected: Set,
    tables: &'static Tables,
}

impl<E, Set: TokenSet> Error<E, Set> {
    pub(crate) fn new(
        tables: &'static Tables,
        kind: ErrorKind<E>,
        span: Span,
        found: Option<TokenId>,
    ) -> Self {
        let found = found.and_then(|token| tables.tokens.get(token.0 as usize)).map(TokenKind);
        Self { kind, span, found, expected: Set::empty(tables.tokens.len()), tables }
    }

    pub(crate) fn expecting(mut self, tokens: impl Iterator<Item = TokenId>) -> Self {
        for token in tokens {
            self.expected.add(token);
        }
        self
    }

    /// The cause.
    pub fn kind(&self) -> &ErrorKind<E> {
        &self.kind
    }

    /// The cause, by value, such as to get at an action's error.
    pub fn into_kind(self) -> ErrorKind<E> {
        self.kind
    }

    /// The bytes at fault: a token, a character, or the alternative whose action failed.
    pub fn span(&self) -> Range<usize> {
        self.span.range()
    }

    /// The token that cannot stand here, which may be the end of input.
    pub fn found(&self) -> Option<TokenKind> {
        self.found
    }

    /// Exactly the tokens that could have come instead, under every algorithm.
    ///
    /// They are in the grammar's order, with the end of input last. There are none if an action
    /// failed or the stack was full.
    pub fn expected(&self) -> impl Iterator<Item = TokenKind> + Clone {
        let tokens = self.tables.tokens;
        let in_order =
            (1..=tokens.len()).map(|token| if token == tokens.len() { 0 } else { token });
        in_order
            .filter(|&token| self.expects(token as u32))
            .filter_map(|token| tokens.get(token))
            .map(TokenKind)
    }

    fn expects(&self, token: u32) -> bool {
        self.expected.has(TokenId(token))
    }

    /// The line and column at which the error starts in `source`, the input that was parsed.
    pub fn position(&self, source: &(impl AsRef<[u8]> + ?Sized)) -> Position {
        Position::of(source, self.span().start)
    }
}

impl<Set: TokenSet> Error<Infallible, Set> {
    /// The same wrong token or lexical error, as an error of another type.
    pub(crate) fn recast<E, Other: TokenSet>(&self) -> Error<E, Other> {
        let kind = match self.kind {
            ErrorKind::UnexpectedEnd => ErrorKind::UnexpectedEnd,
            ErrorKind::Lexical(cause) => ErrorKind::Lexical(cause),
            _ => ErrorKind::UnexpectedToken,
        };
        let mut expected = Other::empty(self.tables.tokens.len());
        expected
            .words_mut()
            .iter_mut()
            .zip(self.expected.words())
            .for_each(|(to, from)| *to = *from);
        Error { kind, span: self.span, found: self.found, expected, tables: self.tables }
    }
}

impl<E: fmt::Display, Set: TokenSet> Error<E, Set> {
    /// What is wrong, without where: ``expected `,` or `]`, found NUMBER``.
    pub fn message(&self) -> impl fmt::Display {
        Message(self)
    }

    /// The message above the line of `source` at fault, with carets under the place.
    pub fn snippet<'a>(
        &'a self,
        source: &'a (impl AsRef<[u8]> + ?Sized),
    ) -> Snippet<'a, impl fmt::Display> {
        Snippet::new(source, self.span(), self.message())
    }
}

struct Message<'a, E, Set>(&'a Error<E, Set>);

impl<E: fmt::Display, Set: TokenSet> fmt::Display for Message<'_, E, Set> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let error = self.0;
        let expects_nothing = error.expected.words().iter().all(|&word| word == 0);
        match (&error.kind, error.found) {
            (kind, _) if !matches!(kind, ErrorKind::UnexpectedToken | ErrorKind::UnexpectedEnd) => {
                kind.fmt(f)
            }
            (_, Some(found)) if expects_nothing => write!(f, "unexpected {found}"),
            (_, found) => match &error.tables.phrases {
                Some(phrases) => {
                    phrases.write(f, error.tables.tokens, &|token| error.expects(token), found)
                }
                None => {
                    write_list(f, "expected ", error.expected(), " or ")?;
                    found.map_or(Ok(()), |found| write!(f, ", found {found}"))
                }
            },
        }
    }
}

impl<E: fmt::Display, Set: TokenSet> fmt::Display for Error<E, Set> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at byte {}", self.message(), self.span().start)
    }
}

impl<E: fmt::Debug, Set: TokenSet> fmt::Debug for Error<E, Set> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        struct List<Items>(Items);
        impl<Items: Iterator<Item = TokenKind> + Clone> fmt::Debug for List<Items> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_list().entries(self.0.clone()).finish()
            }
        }
        f.debug_struct("Error")
            .field("kind", &self.kind)
            .field("span", &self.span())
            .field("found", &self.found)
            .field("expected", &List(self.expected()))
            .finish()
    }
}

impl<E: PartialEq, Set: TokenSet> PartialEq for Error<E, Set> {
    fn eq(&self, other: &Self) -> bool {
        (&self.kind, self.span(), self.found) == (&other.kind, other.span(), other.found)
            && self.expected().eq(other.expected())
    }
}

impl<E: Eq, Set: TokenSet> Eq for Error<E, Set> {}

/// There is no `source`: the message already has an action's error, which may be a plain `String`.
/// [`Error::kind`] gives it.
impl<E: fmt::Debug + fmt::Display, Set: TokenSet> core::error::Error for Error<E, Set> {}
