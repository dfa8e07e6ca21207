//! A lexer's tables.

mod choices;
mod dfa;
mod ending;
mod lexicon;

pub use choices::{Choices, Contextual};
pub use dfa::Dfa;
pub use ending::{Counted, Delimiter, Ending};
pub use lexicon::{Hint, Kind, LayoutTokens, Lexicon, ModeChange, Part};

/// The failed matches that a lexer can follow at once, if it needs to follow any.
pub const FAILED_MATCHES: usize = 8;
/// The modes that a lexer can remember, if it has modes.
pub const MODE_DEPTH: usize = 64;
/// The blocks that can be open, if there is indentation.
pub const BLOCK_DEPTH: usize = 100;

/// What the perfect hash of keywords multiplies, for a word whose first 16 bytes are `low` and `high`.
#[inline(always)]
pub fn keyword_key(low: u64, high: u64) -> u64 {
    low.wrapping_add(high.rotate_left(5))
}
