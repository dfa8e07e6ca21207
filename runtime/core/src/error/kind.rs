//! Why a parse failed.

use super::LexicalError;
use core::convert::Infallible;
use core::fmt;

/// The cause of an [`Error`](crate::Error).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind<E = Infallible> {
    /// A token stands where it cannot.
    UnexpectedToken,
    /// The input ends too early.
    UnexpectedEnd,
    /// Some of the input makes no token.
    Lexical(LexicalError),
    /// The input is nested deeper than the stack allows.
    TooDeep,
    /// The input is too large: a tree numbers its bytes and nodes with a `u32`, and a stream its
    /// bytes with a `usize`.
    TooLarge,
    /// A stream's buffer cannot hold a token, along with the earlier ones that are still needed.
    BufferFull,
    /// A stream of text has bytes that are not UTF-8.
    InvalidUtf8,
    /// A stream was used after it had given an error, or it recovers and has no value to give.
    AlreadyFailed,
    /// The input matches an alternative that has this `#[message]`.
    Mistake(&'static str),
    /// An action failed.
    Action(E),
}

impl<E: fmt::Display> fmt::Display for ErrorKind<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::UnexpectedToken => "unexpected token",
            Self::UnexpectedEnd => "unexpected end of input",
            Self::Lexical(cause) => return cause.fmt(f),
            Self::TooDeep => "the input is nested too deeply for the parser's stack",
            Self::TooLarge => "the input is too large",
            Self::BufferFull => "a token is too long for the buffer",
            Self::InvalidUtf8 => "the input is not valid UTF-8",
            Self::AlreadyFailed => "the stream has already failed",
            Self::Mistake(message) => message,
            Self::Action(cause) => return cause.fmt(f),
        })
    }
}
