//! What a failed stream gives.

use crate::error::{Error, Expected, TokenSet};
use crate::text::Position;
use core::convert::Infallible;
use core::fmt;
use core::ops::Deref;

/// An [`Error`], which it dereferences to, with its line and column: the input is gone by now.
#[derive(Clone)]
pub struct StreamError<E = Infallible, Set = Expected> {
    pub(super) error: Error<E, Set>,
    pub(super) position: Position,
}

impl<E, Set> StreamError<E, Set> {
    /// The line and column at which the error starts.
    ///
    /// ```
    #[doc = example!("sum", "alloc")]
    /// let error = sum_parser().stream(vec![0; 64]).push("1 +\n2 3 ").unwrap_err();
    /// assert_eq!(error.position().to_string(), "2:3");
    /// # }
    /// ```
    pub fn position(&self) -> Position {
        self.position
    }

    /// The error alone. Its span counts from the start of the stream.
    ///
    /// ```
    #[doc = example!("sum", "alloc")]
    /// let error = sum_parser().stream(vec![0; 64]).push("1 2 ").unwrap_err();
    /// assert_eq!(error.into_error(), parse_sum("1 2 ").unwrap_err());
    /// # }
    /// ```
    pub fn into_error(self) -> Error<E, Set> {
        self.error
    }
}

impl<E, Set> Deref for StreamError<E, Set> {
    type Target = Error<E, Set>;

    fn deref(&self) -> &Error<E, Set> {
        &self.error
    }
}

impl<E: fmt::Display, Set: TokenSet> fmt::Display for StreamError<E, Set> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.position, self.error.message())
    }
}

impl<E: fmt::Debug, Set: TokenSet> fmt::Debug for StreamError<E, Set> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} at {}", self.error, self.position)
    }
}

impl<E: PartialEq, Set: TokenSet> PartialEq for StreamError<E, Set> {
    fn eq(&self, other: &Self) -> bool {
        self.error == other.error && self.position == other.position
    }
}

impl<E: Eq, Set: TokenSet> Eq for StreamError<E, Set> {}

impl<E: fmt::Debug + fmt::Display, Set: TokenSet> core::error::Error for StreamError<E, Set> {}

/// Why parsing from a reader failed.
#[cfg(feature = "std")]
pub enum ReadError<E = Infallible, Set = Expected> {
    /// The reader failed.
    Io(std::io::Error),
    /// What it gave is wrong.
    Parse(StreamError<E, Set>),
}

#[cfg(feature = "std")]
impl<E: fmt::Display, Set: TokenSet> fmt::Display for ReadError<E, Set> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io(error) => write!(f, "cannot read the input: {error}"),
            Self::Parse(error) => error.fmt(f),
        }
    }
}

#[cfg(feature = "std")]
impl<E: fmt::Debug, Set: TokenSet> fmt::Debug for ReadError<E, Set> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io(error) => f.debug_tuple("Io").field(error).finish(),
            Self::Parse(error) => f.debug_tuple("Parse").field(error).finish(),
        }
    }
}

#[cfg(feature = "std")]
impl<E: fmt::Debug + fmt::Display, Set: TokenSet> core::error::Error for ReadError<E, Set> {}
