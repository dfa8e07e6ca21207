//! Why input makes no token.

use core::fmt;

/// Why some of the input makes no token.
///
/// A `token` here is a noun, made from the token's name or its `#[display]`: "string", "comment".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LexicalError {
    /// No token starts with this character.
    UnexpectedCharacter(char),
    /// No token starts with this byte, which is no character.
    UnexpectedByte(u8),
    /// A token was opened, but the line or the input ended before it was closed.
    Unclosed {
        /// What was opened.
        token: &'static str,
    },
    /// A token was begun, but cannot go on with what follows.
    Incomplete {
        /// What was begun.
        token: &'static str,
        /// The character that follows, where that is to blame.
        found: Option<char>,
    },
    /// The text matches one of the grammar's `reject` declarations.
    Rejected {
        /// That declaration's message.
        message: &'static str,
    },
    /// A token is longer than its `#[max_length]`.
    TooLong {
        /// What is too long.
        token: &'static str,
        /// The most bytes that it may have.
        limit: usize,
    },
    /// A line is indented less than the one before, and unlike any enclosing block.
    InconsistentDedent,
    /// What block a line is in depends on the width of a tab.
    InconsistentTabs,
    /// Modes or indented blocks are nested beyond the limit.
    TooDeep,
    /// Too many long matches failed over the same text for lexing to stay linear.
    TooMuchBacktracking,
    /// A token's `with` function gave a length beyond the input or inside a character.
    BadLength {
        /// The function's token.
        token: &'static str,
    },
    /// A token has a `with` function, and the `tablature` command cannot run it.
    #[doc(hidden)]
    NeedsRust {
        /// The function's token.
        token: &'static str,
    },
    /// The caller's own lexer reported an error, or gave a token that does not fit.
    External,
}

impl fmt::Display for LexicalError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::UnexpectedCharacter(found) => write!(f, "unexpected character {}", Shown(found)),
            Self::UnexpectedByte(found) => write!(f, "unexpected byte 0x{found:02X}"),
            Self::Unclosed { token } => write!(f, "unclosed {token}"),
            Self::Incomplete { token, found: None } => write!(f, "incomplete {token}"),
            Self::Incomplete { token, found: Some(found) } => {
                write!(f, "unexpected character {} in {token}", Shown(found))
            }
            Self::Rejected { message } => f.write_str(message),
            Self::TooLong { token, limit } => write!(f, "{token} is longer than {limit} bytes"),
            Self::InconsistentDedent => f.write_str("the indentation matches no enclosing block"),
            Self::InconsistentTabs => {
                f.write_str("the indentation mixes tabs and spaces ambiguously")
            }
            Self::TooDeep => f.write_str("the input is nested too deeply for the lexer"),
            Self::TooMuchBacktracking => f.write_str("too many long matches fail here"),
            Self::BadLength { token } => write!(f, "the function for {token} gave a bad length"),
            Self::NeedsRust { token } => write!(f, "{token} needs the grammar's Rust code"),
            Self::External => f.write_str("invalid token"),
        }
    }
}

impl core::error::Error for LexicalError {}

/// A character in a message: by number if it cannot be seen.
struct Shown(char);

impl fmt::Display for Shown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 as u32 {
            code @ (0..0x20 | 0x7F..=0xA0 | 0xAD | 0x2000..0x2010 | 0x2028..0x2030)
            | code @ (0x205F..0x2070 | 0x3000 | 0xFEFF) => write!(f, "U+{code:04X}"),
            _ => write!(f, "`{}`", self.0),
        }
    }
}
