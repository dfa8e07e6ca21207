//! What generated code says about a grammar's lexer.

use crate::error::TokenSet;
use crate::stack::Size;
use crate::text::{Lexeme, Text};
use tablature_format::{Lexicon, TokenId};

/// A `with` function. From a token's opening and all that follows, it gives how many more bytes
/// the token has, or `None` if it is never closed.
pub type Function<T> = fn(&T, &T) -> Option<usize>;

/// A lexer's tables and code. It has no state.
///
/// Each room is 0 unless the grammar needs it, and then all of a lexer's state is one position.
pub trait Scanner: Copy {
    /// What it reads.
    type Text: Text + ?Sized;
    /// A set that can hold all its tokens.
    type Set: TokenSet;
    /// The room for matches that read far and then failed.
    type FailedMatches: Size;
    /// The room for modes to go back to.
    type Modes: Size;
    /// The room for indented blocks.
    type Blocks: Size;

    /// Whether it has soft keywords or contextual tokens.
    const CHOOSES: bool;

    /// Its tables.
    fn lexicon(&self) -> &Lexicon;

    /// The next token from `at` by direct code, or the start of one that is left to the tables.
    #[inline(always)]
    fn scan(
        self,
        _input: &[u8],
        at: usize,
        _mode: u8,
        _keep_skipped: bool,
    ) -> Result<Lexeme, usize> {
        Err(at)
    }

    /// The function that finishes `token`.
    fn function(self, _token: TokenId) -> Option<Function<Self::Text>> {
        None
    }
}

/// Tables that are made at run time, with room for whatever they may need.
#[cfg(feature = "alloc")]
impl Scanner for &Lexicon {
    type Text = [u8];
    type Set = alloc::vec::Vec<u32>;
    type FailedMatches = crate::stack::Room<{ tablature_format::FAILED_MATCHES }>;
    type Modes = crate::stack::Room<{ tablature_format::MODE_DEPTH }>;
    type Blocks = crate::stack::Room<{ tablature_format::BLOCK_DEPTH }>;

    const CHOOSES: bool = true;

    fn lexicon(&self) -> &Lexicon {
        self
    }
}
