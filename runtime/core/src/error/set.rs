//! Sets of tokens that need no heap.

use tablature_format::{TokenId, inconsistent};

/// The room that an [`Error`](crate::Error) has for its expected tokens: 256 kinds in each block.
///
/// A grammar with 257 to 512 kinds of token fails with `Error<E, Expected<2>>`, and so on.
#[derive(Clone, Copy, Debug)]
pub struct Expected<const BLOCKS: usize = 1>([[u32; 8]; BLOCKS]);

/// A bit for each kind of token.
pub trait TokenSet: Clone {
    /// An empty set for a grammar with `kinds` kinds.
    fn empty(kinds: usize) -> Self;

    /// The set's bits, 32 tokens to a word.
    fn words(&self) -> &[u32];

    /// The set's bits, to change.
    fn words_mut(&mut self) -> &mut [u32];

    /// Adds `token`.
    fn add(&mut self, TokenId(token): TokenId) {
        let Some(word) = self.words_mut().get_mut(token as usize / 32) else { inconsistent() };
        *word |= 1 << (token % 32);
    }

    /// The set of `tokens`, for a grammar with `kinds` kinds.
    fn of(kinds: usize, tokens: impl Iterator<Item = TokenId>) -> Self {
        let mut set = Self::empty(kinds);
        tokens.for_each(|token| set.add(token));
        set
    }

    /// Whether it has `token`.
    fn has(&self, token: TokenId) -> bool {
        has(self.words(), token)
    }
}

/// Whether the set with these bits has `token`.
#[inline]
pub(super) fn has(words: &[u32], TokenId(token): TokenId) -> bool {
    words.get(token as usize / 32).is_some_and(|word| word >> (token % 32) & 1 != 0)
}

#[doc(hidden)]
impl<const BLOCKS: usize> TokenSet for Expected<BLOCKS> {
    fn empty(_: usize) -> Self {
        Self([[0; 8]; BLOCKS])
    }

    fn words(&self) -> &[u32] {
        self.0.as_flattened()
    }

    fn words_mut(&mut self) -> &mut [u32] {
        self.0.as_flattened_mut()
    }
}

/// For tables that are built at run time.
#[cfg(feature = "alloc")]
impl TokenSet for alloc::vec::Vec<u32> {
    fn empty(kinds: usize) -> Self {
        alloc::vec![0; kinds.div_ceil(32)]
    }

    fn words(&self) -> &[u32] {
        self
    }

    fn words_mut(&mut self) -> &mut [u32] {
        self
    }
}
