//! Telling keywords from other names, by a perfect hash of their first two words.

use super::runs::{between, block};
use tablature_format::{Integers, keyword_key};

/// A keyword of at most sixteen bytes.
#[derive(Clone, Copy, Debug)]
pub struct Keyword {
    words: [u64; 2],
    length: u32,
    token: u32,
}

impl Keyword {
    /// The keyword `text`, which is the token numbered `token`.
    pub const fn new(text: &[u8], token: u32) -> Self {
        let words = u128::from_le_bytes(padded(text));
        Self { words: [words as u64, (words >> 64) as u64], length: text.len() as u32, token }
    }
}

/// The keywords that one pattern would otherwise match.
#[derive(Debug)]
pub struct Keywords {
    /// The keywords; with `ignore_case`, in lower case.
    pub entries: &'static [Keyword],
    /// For each hash, the position of the one keyword that can have it.
    pub slots: Integers,
    /// What the words are multiplied by.
    pub multiplier: u64,
    /// How far the product is shifted to give the hash.
    pub shift: u32,
    /// Whether any keyword has more than eight bytes.
    pub has_long: bool,
    /// Whether ASCII letters match in either case.
    pub ignore_case: bool,
    /// The token that any other text is.
    pub otherwise: u32,
}

/// The first `n` bytes of a word, for each `n`.
const MASKS: [u64; 9] = {
    let (mut masks, mut bytes) = ([0; 9], 1);
    while bytes <= 8 {
        masks[bytes] = u64::MAX >> (64 - 8 * bytes);
        bytes += 1;
    }
    masks
};

impl Keywords {
    /// The number of the token whose text is `input[start..end]`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(&self, input: &[u8], start: usize, end: usize) -> u32 {
        let length = end - start;
        let bytes = match block::<16>(input, start) {
            Some(bytes) => u128::from_le_bytes(*bytes),
            None => last_bytes(input, start),
        };
        let word = |word: u64, length: usize| {
            (if self.ignore_case { lower_case(word) } else { word }) & MASKS[length.min(8)]
        };
        let low = word(bytes as u64, length);
        let high =
            if self.has_long { word((bytes >> 64) as u64, length.saturating_sub(8)) } else { 0 };
        let hash = keyword_key(low, high).wrapping_mul(self.multiplier) >> self.shift;
        let keyword = &self.entries[self.slots.at(hash as usize) as usize];
        let mut differences = low ^ keyword.words[0] | length as u64 ^ keyword.length as u64;
        if self.has_long {
            differences |= high ^ keyword.words[1];
        }
        // All ones if nothing differs. Any comparison would become a branch that cannot be predicted.
        let is_keyword = (u128::from(differences).wrapping_sub(1) >> 64) as u32;
        self.otherwise ^ (is_keyword & (keyword.token ^ self.otherwise))
    }
}

#[inline(always)]
fn lower_case(word: u64) -> u64 {
    word | (between(word, b'A', b'Z') & !word) >> 2
}

#[cold]
#[inline(never)]
fn last_bytes(input: &[u8], start: usize) -> u128 {
    u128::from_le_bytes(padded(input.get(start..).unwrap_or_default()))
}

const fn padded(text: &[u8]) -> [u8; 16] {
    let (mut bytes, mut index) = ([0; 16], 0);
    while index < text.len() && index < bytes.len() {
        bytes[index] = text[index];
        index += 1;
    }
    bytes
}
