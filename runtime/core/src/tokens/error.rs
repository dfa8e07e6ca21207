//! What a failed parse of the caller's tokens gives.

use crate::error::{Error, ErrorKind, Expected, LexicalError, TokenKind, TokenSet};
use crate::error::{debug_list, display};
use crate::text::Span;
use core::convert::Infallible;
use core::fmt;
use core::ops::Range;
use tablature_format::TokenId;

/// Why and where a parse of the caller's tokens failed. Nothing about it allocates.
///
/// `T`, `L` and `X` are the `Token`, `Location` and `Error` of the grammar's `input tokens`. `E` is
/// its `error` type, and `Set` is as for an [`Error`].
#[derive(Clone)]
pub struct TokenError<T, L = usize, X = LexicalError, E = Infallible, Set = Expected> {
    /// Its span is in positions of tokens. For an `error` symbol, those are the dropped ones.
    pub(super) error: Error<E, Set>,
    span: Range<L>,
    pub(super) item: Option<Result<T, X>>,
}

impl<T, L, X, E, Set: TokenSet> TokenError<T, L, X, E, Set> {
    pub(super) fn new(error: Error<E, Set>, span: Range<L>) -> Self {
        Self { error, span, item: None }
    }

    /// The cause. An error of the lexer is [`LexicalError::External`].
    ///
    /// ```
    #[doc = example!("total")]
    /// let error = parse_total(lex("1+")).unwrap_err();
    /// assert_eq!(error.kind(), &tablature::ErrorKind::UnexpectedEnd);
    /// # }
    /// ```
    pub fn kind(&self) -> &ErrorKind<E> {
        self.error.kind()
    }

    /// The cause, by value, such as to get at an action's error.
    ///
    /// ```
    #[doc = example!("total")]
    /// let kind = parse_total(lex("12")).unwrap_err().into_kind();
    /// assert_eq!(kind, tablature::ErrorKind::UnexpectedToken);
    /// # }
    /// ```
    pub fn into_kind(self) -> ErrorKind<E> {
        self.error.into_kind()
    }

    /// The place at fault: a token, or the alternative whose action failed. The end of input stands
    /// at the end of the last token.
    ///
    /// ```
    #[doc = example!("total")]
    /// assert_eq!(parse_total(lex("12")).unwrap_err().span(), 1..2);
    /// # }
    /// ```
    pub fn span(&self) -> Range<L>
    where
        L: Clone,
    {
        self.span.clone()
    }

    /// The kind of the token that cannot stand here, which may be the end of input. A token that no
    /// pattern matches has none.
    ///
    /// ```
    #[doc = example!("total")]
    /// assert_eq!(parse_total(lex("12")).unwrap_err().found().unwrap().name(), "NUMBER");
    /// # }
    /// ```
    pub fn found(&self) -> Option<TokenKind> {
        self.error.found()
    }

    /// Exactly the tokens that could have come instead, in the grammar's order, with the end of input
    /// last.
    ///
    /// ```
    #[doc = example!("total")]
    /// let error = parse_total(lex("(12")).unwrap_err();
    /// assert!(error.expected().map(|kind| kind.name()).eq(["+", ")"]));
    /// # }
    /// ```
    pub fn expected(&self) -> impl Iterator<Item = TokenKind> + Clone {
        self.error.expected()
    }

    /// The token that cannot stand here, unless recovery has kept it for an action.
    ///
    /// ```
    #[doc = example!("total")]
    /// assert_eq!(parse_total(lex("12")).unwrap_err().token(), Some(&Tok::Number(2)));
    /// # }
    /// ```
    pub fn token(&self) -> Option<&T> {
        self.item.as_ref()?.as_ref().ok()
    }

    /// The lexer's error, if that is the cause.
    ///
    /// ```
    #[doc = example!("total")]
    /// assert_eq!(parse_total(lex("1?")).unwrap_err().lexer_error(), Some(&"not a digit"));
    /// # }
    /// ```
    pub fn lexer_error(&self) -> Option<&X> {
        self.item.as_ref()?.as_ref().err()
    }

    /// The lexer's error, by value.
    ///
    /// # Errors
    /// This error itself, if it has another cause.
    ///
    /// # Examples
    /// ```
    #[doc = example!("total")]
    /// assert_eq!(parse_total(lex("1?")).unwrap_err().into_lexer_error(), Ok("not a digit"));
    /// # }
    /// ```
    pub fn into_lexer_error(self) -> Result<X, Self> {
        match self.item {
            Some(Err(error)) => Ok(error),
            _ => Err(self),
        }
    }

    /// The positions of the tokens that the `error` symbol with this value stands for.
    #[doc(hidden)]
    pub fn __dropped(&self) -> Span {
        self.error.span
    }
}

impl<T, L, X: fmt::Display, E: fmt::Display, Set: TokenSet> TokenError<T, L, X, E, Set> {
    /// What is wrong, without where: ``expected `,` or `]`, found NUMBER``.
    ///
    /// ```
    #[doc = example!("total")]
    /// let error = parse_total(lex("(12")).unwrap_err();
    /// assert_eq!(error.message().to_string(), "expected `+` or `)`, found NUMBER");
    /// # }
    /// ```
    pub fn message(&self) -> impl fmt::Display {
        let Error { names, expected, .. } = &self.error;
        display(|f| match (self.lexer_error(), self.kind(), self.found()) {
            (Some(error), ..) => write!(f, "{error}"),
            (_, ErrorKind::UnexpectedToken, None) => {
                names.write_wrong_token(f, expected.words(), TokenId(names.tokens.len() as u32))
            }
            _ => write!(f, "{}", self.error.message()),
        })
    }
}

/// The message, and where it starts as `Debug` gives that. A location of no size is left out.
impl<T, L: fmt::Debug, X: fmt::Display, E: fmt::Display, Set: TokenSet> fmt::Display
    for TokenError<T, L, X, E, Set>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_at(f, &self.message(), &self.span.start)
    }
}

pub(super) fn write_at<L: fmt::Debug>(
    f: &mut fmt::Formatter<'_>,
    message: &dyn fmt::Display,
    start: &L,
) -> fmt::Result {
    if size_of::<L>() == 0 { message.fmt(f) } else { write!(f, "{message} at {start:?}") }
}

/// It leaves out the token, which need not be `Debug`.
impl<T, L: fmt::Debug, X: fmt::Debug, E: fmt::Debug, Set: TokenSet> fmt::Debug
    for TokenError<T, L, X, E, Set>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TokenError")
            .field("kind", self.kind())
            .field("span", &self.span)
            .field("found", &self.found())
            .field("expected", &debug_list(self.expected()))
            .field("lexer_error", &self.lexer_error())
            .finish_non_exhaustive()
    }
}

impl<T: PartialEq, L: PartialEq, X: PartialEq, E: PartialEq, Set: TokenSet> PartialEq
    for TokenError<T, L, X, E, Set>
{
    fn eq(&self, other: &Self) -> bool {
        (self.kind(), &self.span, self.found(), &self.item)
            == (other.kind(), &other.span, other.found(), &other.item)
            && self.expected().eq(other.expected())
    }
}

impl<T: Eq, L: Eq, X: Eq, E: Eq, Set: TokenSet> Eq for TokenError<T, L, X, E, Set> {}

impl<T, L, X, E, Set: TokenSet> core::error::Error for TokenError<T, L, X, E, Set>
where
    L: fmt::Debug,
    X: fmt::Debug + fmt::Display,
    E: fmt::Debug + fmt::Display,
{
}
