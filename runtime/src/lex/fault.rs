//! Why input makes no token.

use core::fmt;

/// Why some of the input makes no token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LexicalError {
    /// No token starts with this character.
    IllegalCharacter(char),
}

impl fmt::Display for LexicalError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::IllegalCharacter(found) => write!(f, "unexpected character `{found}`"),
        }
    }
}
