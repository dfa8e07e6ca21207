//! Why input makes no token.

use core::fmt;
use tablature_format::{Lexicon, TokenId};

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

impl LexicalError {
    /// Writes the message, with `noun` for the token or the message that the variant has.
    fn write(self, f: &mut fmt::Formatter<'_>, noun: &str) -> fmt::Result {
        match self {
            Self::UnexpectedCharacter(found) => write!(f, "unexpected character {}", Shown(found)),
            Self::UnexpectedByte(found) => write!(f, "unexpected byte 0x{:02X}", u32::from(found)),
            Self::Unclosed { .. } => write!(f, "unclosed {noun}"),
            Self::Incomplete { found: None, .. } => write!(f, "incomplete {noun}"),
            Self::Incomplete { found: Some(found), .. } => {
                write!(f, "unexpected character {} in {noun}", Shown(found))
            }
            Self::Rejected { .. } => f.write_str(noun),
            Self::TooLong { limit, .. } => write!(f, "{noun} is longer than {limit} bytes"),
            Self::InconsistentDedent => f.write_str("the indentation matches no enclosing block"),
            Self::InconsistentTabs => {
                f.write_str("the indentation mixes tabs and spaces ambiguously")
            }
            Self::TooDeep => f.write_str("the input is nested too deeply for the lexer"),
            Self::TooMuchBacktracking => f.write_str("too many long matches fail here"),
            Self::BadLength { .. } => write!(f, "the function for {noun} gave a bad length"),
            Self::NeedsRust { .. } => write!(f, "{noun} needs the grammar's Rust code"),
            Self::External => f.write_str("invalid token"),
        }
    }

    /// The token or the message, if the variant has one.
    fn noun(&mut self) -> Option<&mut &'static str> {
        match self {
            Self::Unclosed { token: noun }
            | Self::Incomplete { token: noun, .. }
            | Self::Rejected { message: noun }
            | Self::TooLong { token: noun, .. }
            | Self::BadLength { token: noun }
            | Self::NeedsRust { token: noun } => Some(noun),
            _ => None,
        }
    }
}

impl fmt::Display for LexicalError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, { *self }.noun().map_or("", |noun| noun))
    }
}

impl core::error::Error for LexicalError {}

/// Why some of the input makes no token, in a grammar's own numbers.
///
/// A [`LexicalError`] has `'static` names, which tables that are made at run time cannot give.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// This error, which names no token.
    Plain(LexicalError),
    /// A token was never closed.
    Unclosed(TokenId),
    /// A token cannot go on, perhaps because of this character.
    Incomplete(TokenId, Option<char>),
    /// The text matches this `reject` declaration.
    Rejected(TokenId),
    /// A token is longer than this limit.
    TooLong(TokenId, usize),
    /// A token's `with` function gave a bad length.
    BadLength(TokenId),
    /// A token has a `with` function, and there are only tables.
    NeedsRust(TokenId),
    /// A stream dropped the start of a long token that looked like a skipped one, and was not.
    Dropped,
}

impl Fault {
    /// What a lexer holds before its first error.
    pub const NONE: Self = Self::Plain(LexicalError::External);

    /// The public form, with the names of `lexicon`.
    #[inline(always)]
    pub fn error(self, lexicon: &'static Lexicon) -> LexicalError {
        self.with_noun(lexicon.noun(self.token()))
    }

    /// The message, with the names of `lexicon`.
    pub fn message(self, lexicon: &Lexicon) -> impl fmt::Display {
        super::display(move |f| self.with_noun("").write(f, lexicon.noun(self.token())))
    }

    #[inline]
    fn token(self) -> TokenId {
        match self {
            Self::Plain(_) | Self::Dropped => TokenId::END,
            Self::Unclosed(token)
            | Self::Incomplete(token, _)
            | Self::Rejected(token)
            | Self::TooLong(token, _)
            | Self::BadLength(token)
            | Self::NeedsRust(token) => token,
        }
    }

    #[inline]
    fn with_noun(self, token: &'static str) -> LexicalError {
        match self {
            Self::Plain(error) => error,
            Self::Unclosed(_) => LexicalError::Unclosed { token },
            Self::Incomplete(_, found) => LexicalError::Incomplete { token, found },
            Self::Rejected(_) => LexicalError::Rejected { message: token },
            Self::TooLong(_, limit) => LexicalError::TooLong { token, limit },
            Self::BadLength(_) => LexicalError::BadLength { token },
            Self::NeedsRust(_) => LexicalError::NeedsRust { token },
            Self::Dropped => LexicalError::External,
        }
    }
}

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
