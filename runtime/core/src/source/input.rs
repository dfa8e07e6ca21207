//! What a lexer reads: all of a text, or the part that a stream has.

use super::Suspended;
use crate::text::{BYTE_ORDER_MARK, Span, Text};
use core::cell::Cell;
use tablature_format::{Lexicon, inconsistent};

/// Some of a text of the type `T`. Offsets count from the start of the whole.
pub trait Input<T: ?Sized>: Copy {
    /// Whether it is all of the text.
    const IS_WHOLE: bool;

    /// The bytes that it has.
    fn bytes(&self) -> &[u8];

    /// The text at `span`, which it has.
    fn text(&self, span: Span) -> &T;

    /// This input as a chunk, if it is a stream's.
    fn chunk(&self) -> Option<&Chunk<'_>>;

    /// The offset of its first byte.
    #[inline(always)]
    fn base(&self) -> usize {
        self.chunk().map_or(0, |chunk| chunk.base)
    }

    /// The offset after its last byte.
    #[inline(always)]
    fn end(&self) -> usize {
        self.base() + self.bytes().len()
    }

    /// What follows it.
    #[inline(always)]
    fn rest(&self) -> Rest {
        self.chunk().map_or(Rest::Ended, |chunk| chunk.rest)
    }

    /// Where the first token of the whole text starts: after a byte-order mark that is skipped.
    #[inline(always)]
    fn origin(&self, lexicon: &Lexicon) -> usize {
        self.chunk().map_or_else(|| origin(lexicon, self.bytes()), |chunk| chunk.origin)
    }

    /// The bytes from `start` to `end`, which it has.
    #[inline(always)]
    fn between(&self, start: usize, end: usize) -> &[u8] {
        self.bytes().get(start - self.base()..end - self.base()).unwrap_or_else(|| inconsistent())
    }

    /// The byte at `offset`, if it has that.
    #[inline(always)]
    fn byte(&self, offset: usize) -> Option<u8> {
        self.bytes().get(offset.wrapping_sub(self.base())).copied()
    }
}

/// Where the first token starts in a text that starts with `bytes`.
#[inline(always)]
pub fn origin(lexicon: &Lexicon, bytes: &[u8]) -> usize {
    let has_mark = lexicon.skips_byte_order_mark && bytes.starts_with(BYTE_ORDER_MARK);
    if has_mark { BYTE_ORDER_MARK.len() } else { 0 }
}

impl<T: Text + ?Sized> Input<T> for &T {
    const IS_WHOLE: bool = true;

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        T::as_ref(self)
    }

    #[inline(always)]
    fn text(&self, span: Span) -> &T {
        self.slice(span)
    }

    #[inline(always)]
    fn chunk(&self) -> Option<&Chunk<'_>> {
        None
    }
}

/// What follows the input that a stream has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rest {
    /// More, so it is not worth asking whether a token could go on.
    Coming,
    /// Perhaps more, but only once what is there has been acted on.
    Waiting,
    /// Nothing.
    Ended,
}

/// The latest input of a stream. In text, it ends with a whole character.
#[derive(Clone, Copy)]
pub struct Chunk<'w> {
    pub(crate) bytes: &'w [u8],
    pub(crate) base: usize,
    pub(crate) origin: usize,
    pub(crate) rest: Rest,
    /// The match that reached the end of the input last, so that it need not start again.
    pub(crate) suspended: &'w Cell<Option<Suspended>>,
    /// Before this offset tokens are left to the tables, which alone can resume a match.
    pub(crate) direct_from: usize,
}

impl<T: Text + ?Sized> Input<T> for Chunk<'_> {
    const IS_WHOLE: bool = false;

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self.bytes
    }

    #[inline]
    fn text(&self, span: Span) -> &T {
        T::from_bytes(Input::<T>::between(self, span.start, span.end))
    }

    #[inline(always)]
    fn chunk(&self) -> Option<&Chunk<'_>> {
        Some(self)
    }
}
