//! The forms in which a lexer can give its tokens.

use crate::error::LexicalError;
use core::ops::Range;

/// An item of a lexer whose tokens are `T`, whose locations are `L` and whose errors are `X`.
///
/// | item | where it is usual |
/// |---|---|
/// | `(T, Range<L>)` | a lexer that cannot fail |
/// | `(Result<T, X>, Range<L>)` | `spanned()` of logos |
/// | `(Result<T, ()>, Range<L>)` | the same with no type of error, if the grammar has none either |
/// | `(L, T, L)` and `Result<(L, T, L), X>` | a lexer written for LALRPOP |
/// | `T` and `Result<T, X>` | with `type Location = ();` |
#[diagnostic::on_unimplemented(
    message = "this grammar cannot read a lexer whose items are `{Self}`",
    label = "the grammar has `Token = {T}`, `Location = {L}` and `Error = {X}`",
    note = "give it `(token, start..end)` or `(start, token, end)`, or a `Result` in place of the token; a logos lexer needs `.spanned()`"
)]
pub trait IntoToken<T, L, X> {
    /// The token or the error, and where it is. Without a place, it stands after the token before.
    fn into_token(self) -> (Result<T, X>, Option<Range<L>>);
}

#[diagnostic::do_not_recommend]
impl<T, L, X> IntoToken<T, L, X> for (T, Range<L>) {
    #[inline(always)]
    fn into_token(self) -> (Result<T, X>, Option<Range<L>>) {
        (Ok(self.0), Some(self.1))
    }
}

#[diagnostic::do_not_recommend]
impl<T, L, X> IntoToken<T, L, X> for (Result<T, X>, Range<L>) {
    #[inline(always)]
    fn into_token(self) -> (Result<T, X>, Option<Range<L>>) {
        (self.0, Some(self.1))
    }
}

#[diagnostic::do_not_recommend]
impl<T, L> IntoToken<T, L, LexicalError> for (Result<T, ()>, Range<L>) {
    #[inline(always)]
    fn into_token(self) -> (Result<T, LexicalError>, Option<Range<L>>) {
        (self.0.map_err(|()| LexicalError::External), Some(self.1))
    }
}

#[diagnostic::do_not_recommend]
impl<T, L, X> IntoToken<T, L, X> for (L, T, L) {
    #[inline(always)]
    fn into_token(self) -> (Result<T, X>, Option<Range<L>>) {
        (Ok(self.1), Some(self.0..self.2))
    }
}

#[diagnostic::do_not_recommend]
impl<T, L, X> IntoToken<T, L, X> for Result<(L, T, L), X> {
    #[inline(always)]
    fn into_token(self) -> (Result<T, X>, Option<Range<L>>) {
        match self {
            Ok(triple) => triple.into_token(),
            Err(error) => (Err(error), None),
        }
    }
}

#[diagnostic::do_not_recommend]
impl<T, X> IntoToken<T, (), X> for T {
    #[inline(always)]
    fn into_token(self) -> (Result<T, X>, Option<Range<()>>) {
        (Ok(self), None)
    }
}

#[diagnostic::do_not_recommend]
impl<T, X> IntoToken<T, (), X> for Result<T, X> {
    #[inline(always)]
    fn into_token(self) -> (Result<T, X>, Option<Range<()>>) {
        (self, None)
    }
}
