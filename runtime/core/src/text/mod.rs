//! The input: its text, and places in it.

mod position;

pub use position::Position;
pub(crate) use position::{BYTE_ORDER_MARK, LineCounter, is_continuation};

use core::ops::Range;
use tablature_format::TokenId;

/// A range of bytes in the input, or of the caller's own locations. Unlike a `Range`, it is `Copy`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span<L = usize> {
    /// The first byte.
    pub start: L,
    /// One past the last byte.
    pub end: L,
}

impl<L: Clone + PartialOrd> Span<L> {
    /// The bytes covered. The span of a rule that took no token has the start of the next token
    /// and the end of the last one, and is empty at that end.
    #[inline(always)]
    pub fn range(self) -> Range<L> {
        (if self.start > self.end { self.end.clone() } else { self.start })..self.end
    }
}

/// One token of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    /// Its kind.
    pub token: TokenId,
    /// Where it is.
    pub span: Span,
}

impl Lexeme {
    /// A token of the kind `token`, at `start..end`.
    #[inline(always)]
    pub const fn new(token: TokenId, start: usize, end: usize) -> Self {
        Self { token, span: Span { start, end } }
    }

    /// A token of the kind `token` that has no text, and stands at `offset`.
    #[inline(always)]
    pub const fn empty(token: TokenId, offset: usize) -> Self {
        Self::new(token, offset, offset)
    }
}

/// What can be parsed: `str` or `[u8]`.
pub trait Text: AsRef<[u8]> + 'static {
    /// The text of a token.
    fn slice(&self, span: Span) -> &Self;

    /// Whether `span` can be sliced out.
    fn has(&self, span: Span) -> bool;

    /// `bytes` as such a text, or the empty one if they are none.
    fn from_bytes(bytes: &[u8]) -> &Self;
}

impl Text for str {
    #[inline]
    fn from_bytes(bytes: &[u8]) -> &Self {
        core::str::from_utf8(bytes).unwrap_or_default()
    }

    fn has(&self, span: Span) -> bool {
        self.get(span.start..span.end).is_some()
    }

    #[inline(always)]
    fn slice(&self, span: Span) -> &Self {
        &self[span.start..span.end]
    }
}

impl Text for [u8] {
    #[inline]
    fn from_bytes(bytes: &[u8]) -> &Self {
        bytes
    }

    fn has(&self, span: Span) -> bool {
        self.get(span.start..span.end).is_some()
    }

    #[inline(always)]
    fn slice(&self, span: Span) -> &Self {
        &self[span.start..span.end]
    }
}
