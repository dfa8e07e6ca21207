//! What a failed parse gives.

mod failure;
mod kind;
mod lexical;
mod set;
mod snippet;
mod tokens;
mod vocabulary;

pub use failure::{Cause, Failure};
pub use kind::ErrorKind;
pub use lexical::{Fault, LexicalError};
pub use set::{Expected, TokenSet};
pub use snippet::Snippet;
pub use tokens::TokenKind;
pub use vocabulary::Vocabulary;
pub(crate) use vocabulary::write_list;

use crate::text::{Position, Span};
use core::convert::Infallible;
use core::fmt;
use core::ops::Range;
use tablature_format::TokenId;

/// What prints as `write` does.
pub(crate) fn display(write: impl Fn(&mut fmt::Formatter<'_>) -> fmt::Result) -> impl fmt::Display {
    struct Display<Write>(Write);
    impl<Write: Fn(&mut fmt::Formatter<'_>) -> fmt::Result> fmt::Display for Display<Write> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            (self.0)(f)
        }
    }
    Display(write)
}

/// What `Debug` shows as a list of `kinds`.
pub(crate) fn debug_list(kinds: impl Iterator<Item = TokenKind> + Clone) -> impl fmt::Debug {
    struct List<Kinds>(Kinds);
    impl<Kinds: Iterator<Item = TokenKind> + Clone> fmt::Debug for List<Kinds> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.debug_list().entries(self.0.clone()).finish()
        }
    }
    List(kinds)
}

/// Why and where a parse failed. It does not borrow the input, and nothing about it allocates.
///
/// `E` is the grammar's `error` type. `Set` is the room for the [`Expected`] tokens, which only a
/// grammar with more than 256 kinds of token has to name.
#[derive(Clone)]
pub struct Error<E = Infallible, Set = Expected> {
    kind: ErrorKind<E>,
    pub(crate) span: Span,
    found: Option<TokenId>,
    pub(crate) expected: Set,
    pub(crate) names: &'static Vocabulary<'static>,
}

impl<E, Set: TokenSet> Error<E, Set> {
    /// The cause.
    ///
    /// ```
    #[doc = example!("sum")]
    /// let error = parse_sum("1 +").unwrap_err();
    /// assert_eq!(error.kind(), &tablature::ErrorKind::UnexpectedEnd);
    /// # }
    /// ```
    pub fn kind(&self) -> &ErrorKind<E> {
        &self.kind
    }

    /// The cause, by value, such as to get at an action's error.
    ///
    /// ```
    #[doc = example!("sum")]
    /// let kind = parse_sum("99999999999").unwrap_err().into_kind();
    /// let tablature::ErrorKind::Action(cause) = kind else { panic!("not an action's error") };
    /// assert_eq!(cause.kind(), &std::num::IntErrorKind::PosOverflow);
    /// # }
    /// ```
    pub fn into_kind(self) -> ErrorKind<E> {
        self.kind
    }

    /// The bytes at fault: a token, a character, or the alternative whose action failed.
    ///
    /// ```
    #[doc = example!("sum")]
    /// assert_eq!(parse_sum("1 23").unwrap_err().span(), 2..4);
    /// # }
    /// ```
    pub fn span(&self) -> Range<usize> {
        self.span.range()
    }

    /// The token that cannot stand here, which may be the end of input.
    ///
    /// ```
    #[doc = example!("sum")]
    /// let error = parse_sum("1 23").unwrap_err();
    /// assert_eq!(error.found().unwrap().name(), "NUMBER");
    /// # }
    /// ```
    pub fn found(&self) -> Option<TokenKind> {
        self.found.map(|token| self.kind_of(token))
    }

    /// Exactly the tokens that could have come instead, under every algorithm.
    ///
    /// They are in the grammar's order, with the end of input last. There are none if an action
    /// failed or the stack was full.
    ///
    /// ```
    #[doc = example!("sum")]
    /// let error = parse_sum("(1 23").unwrap_err();
    /// assert!(error.expected().map(|kind| kind.name()).eq(["+", ")"]));
    /// # }
    /// ```
    pub fn expected(&self) -> impl Iterator<Item = TokenKind> + Clone {
        let tokens = self.names.in_order().filter(|&token| self.expected.has(token));
        tokens.map(|token| self.kind_of(token))
    }

    pub(crate) fn kind_of(&self, token: TokenId) -> TokenKind {
        self.names.kind(&self.names.tokens[token.0 as usize])
    }

    /// The line and column at which the error starts in `source`, the input that was parsed.
    ///
    /// ```
    #[doc = example!("sum")]
    /// let source = "1 +\n2 3";
    /// assert_eq!(parse_sum(source).unwrap_err().position(source).to_string(), "2:3");
    /// # }
    /// ```
    pub fn position(&self, source: &(impl AsRef<[u8]> + ?Sized)) -> Position {
        Position::of(source, self.span().start)
    }
}

impl<E: fmt::Display, Set: TokenSet> Error<E, Set> {
    /// What is wrong, without where: ``expected `,` or `]`, found NUMBER``.
    ///
    /// ```
    #[doc = example!("sum")]
    /// let error = parse_sum("(1 23").unwrap_err();
    /// assert_eq!(error.message().to_string(), "expected `+` or `)`, found NUMBER");
    /// # }
    /// ```
    pub fn message(&self) -> impl fmt::Display {
        display(|f| match self.found {
            Some(found) => self.names.write_wrong_token(f, self.expected.words(), found),
            None => fmt::Display::fmt(&self.kind, f),
        })
    }

    /// The message above the line of `source` at fault, with carets under the place.
    ///
    /// ```
    #[doc = example!("sum")]
    /// let source = "(1 23";
    /// let expected = "\
    /// error: expected `+` or `)`, found NUMBER
    ///  --> 1:4
    ///   |
    /// 1 | (1 23
    ///   |    ^^";
    /// assert_eq!(parse_sum(source).unwrap_err().snippet(source).to_string(), expected);
    /// # }
    /// ```
    pub fn snippet<'a>(
        &'a self,
        source: &'a (impl AsRef<[u8]> + ?Sized),
    ) -> Snippet<'a, impl fmt::Display> {
        Snippet::new(source, self.span(), self.message())
    }
}

impl<E: fmt::Display, Set: TokenSet> fmt::Display for Error<E, Set> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Span { start, end } = self.span;
        match self.kind {
            // The range may be all that is wrong with a token of the caller's own lexer.
            ErrorKind::Lexical(LexicalError::External) => {
                write!(f, "{} at bytes {start}..{end}", self.message())
            }
            _ => write!(f, "{} at byte {}", self.message(), start.min(end)),
        }
    }
}

impl<E: fmt::Debug, Set: TokenSet> fmt::Debug for Error<E, Set> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error")
            .field("kind", &self.kind)
            .field("span", &self.span())
            .field("found", &self.found())
            .field("expected", &debug_list(self.expected()))
            .finish()
    }
}

impl<E: PartialEq, Set: TokenSet> PartialEq for Error<E, Set> {
    fn eq(&self, other: &Self) -> bool {
        (&self.kind, self.span(), self.found()) == (&other.kind, other.span(), other.found())
            && self.expected().eq(other.expected())
    }
}

impl<E: Eq, Set: TokenSet> Eq for Error<E, Set> {}

/// There is no `source`: the message already has an action's error, which may be a plain `String`.
/// [`Error::kind`] gives it.
impl<E: fmt::Debug + fmt::Display, Set: TokenSet> core::error::Error for Error<E, Set> {}
