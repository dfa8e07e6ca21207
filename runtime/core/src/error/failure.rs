//! An error in a grammar's own numbers.

use super::{Error, ErrorKind, Fault, TokenSet, Vocabulary, display};
use crate::text::Span;
use core::convert::Infallible;
use core::fmt;
use tablature_format::{AltId, Lexicon, Tables, TokenId};

/// Why and where a parse failed, as a driver says it. It borrows nothing from the tables.
///
/// With `'static` tables it becomes an [`Error`]. With any, it gives a message.
#[derive(Clone, Debug, PartialEq)]
pub struct Failure<E, Set> {
    /// Why.
    pub cause: Cause<E>,
    /// Where.
    pub span: Span,
    /// The tokens that could have come instead.
    pub expected: Set,
}

/// The cause of a [`Failure`].
#[derive(Clone, Debug, PartialEq)]
pub enum Cause<E> {
    /// This token cannot come here.
    WrongToken(TokenId),
    /// Some of the input makes no token.
    Lexical(Fault),
    /// The input matches this alternative, which has a `#[message]`.
    Mistake(AltId),
    /// A cause that names nothing in the grammar.
    Other(ErrorKind<E>),
}

impl<E, Set: TokenSet> Failure<E, Set> {
    /// A failure that expects no token.
    #[inline]
    pub fn new(tables: &Tables, cause: Cause<E>, span: Span) -> Self {
        Self { cause, span, expected: Set::empty(tables.tokens.len()) }
    }

    /// The public form, with the names of a generated grammar.
    #[inline]
    pub(crate) fn into_error(
        self,
        tables: &'static Tables,
        lexicon: &'static Lexicon,
        names: &'static Vocabulary<'static>,
    ) -> Error<E, Set> {
        let (kind, found) = match self.cause {
            Cause::WrongToken(TokenId::END) => (ErrorKind::UnexpectedEnd, Some(TokenId::END)),
            Cause::WrongToken(token) => (ErrorKind::UnexpectedToken, Some(token)),
            Cause::Lexical(fault) => (ErrorKind::Lexical(fault.error(lexicon)), None),
            Cause::Mistake(mistake) => {
                (ErrorKind::Mistake(tables.mistake(mistake).unwrap_or_default()), None)
            }
            Cause::Other(kind) => (kind, None),
        };
        Error { kind, span: self.span, found, expected: self.expected, names }
    }

    /// The message that [`Error::message`] would give.
    pub fn message(&self, tables: &Tables, lexicon: &Lexicon) -> impl fmt::Display
    where
        E: fmt::Display,
    {
        display(|f| match self.cause {
            Cause::WrongToken(found) => {
                Vocabulary::of(tables).write_wrong_token(f, self.expected.words(), found)
            }
            Cause::Lexical(fault) => write!(f, "{}", fault.message(lexicon)),
            Cause::Mistake(mistake) => f.write_str(tables.mistake(mistake).unwrap_or_default()),
            Cause::Other(ref kind) => write!(f, "{kind}"),
        })
    }

    /// The expected tokens in the grammar's order, with the end of input last.
    pub fn expected(&self, tables: &Tables) -> impl Iterator<Item = TokenId> {
        Vocabulary::of(tables).in_order().filter(|&token| self.expected.has(token))
    }
}

impl<Set: TokenSet> Failure<Infallible, Set> {
    /// A copy of a wrong token or a lexical error, for another type of error and of set.
    pub(crate) fn recast<E, Other: TokenSet>(&self, tables: &Tables) -> Failure<E, Other> {
        let cause = match self.cause {
            Cause::WrongToken(token) => Cause::WrongToken(token),
            Cause::Lexical(fault) => Cause::Lexical(fault),
            Cause::Mistake(_) | Cause::Other(_) => Cause::Other(ErrorKind::UnexpectedToken),
        };
        Failure {
            cause,
            span: self.span,
            expected: Other::of(tables.tokens.len(), self.expected(tables)),
        }
    }
}
