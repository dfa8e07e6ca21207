//! The part of the input that a stream still has.
//!
//! The buffer holds, in order: the texts of earlier tokens that actions will need, the
//! latest input, and room for more. Offsets count from the start of the stream.

use super::buffer::Bytes;
use crate::text::{LineCounter, Position, Span};
use core::ops::Range;

/// A stream's buffer.
pub struct Window<'m> {
    bytes: Bytes<'m>,
    /// Where the latest input starts in `bytes`.
    front: usize,
    /// Where its whole characters end.
    whole: usize,
    /// Where it ends.
    filled: usize,
    /// The line, column and offset of `front`.
    base: LineCounter,
}

impl<'m> Window<'m> {
    pub fn new(bytes: Bytes<'m>) -> Self {
        Self { bytes, front: 0, whole: 0, filled: 0, base: LineCounter::START }
    }

    /// The latest input, up to its last whole character.
    #[inline(always)]
    pub fn latest(&self) -> &[u8] {
        &self.bytes[self.front..self.whole]
    }

    /// The offset after the latest input.
    #[inline(always)]
    pub fn end(&self) -> usize {
        self.base.offset + self.whole - self.front
    }

    /// The place at which the latest input starts.
    #[inline(always)]
    pub fn base(&self) -> LineCounter {
        self.base
    }

    /// The room for more input.
    pub fn room(&mut self) -> &mut [u8] {
        &mut self.bytes[self.filled..]
    }

    /// Whether the offsets of a full buffer would still fit in a `usize`.
    pub fn can_count(&self) -> bool {
        self.base.offset.checked_add(self.bytes.len()).is_some()
    }

    /// Takes in `count` bytes of the room. In text, gives the length of any that are no UTF-8: they
    /// come right after the latest input.
    pub fn fill(&mut self, count: usize, is_text: bool) -> Option<usize> {
        self.filled += count;
        let new = &self.bytes[self.whole..self.filled];
        let error = if is_text { core::str::from_utf8(new).err() } else { None };
        self.whole += error.map_or(new.len(), |error| error.valid_up_to());
        error?.error_len()
    }

    /// The number of bytes of a character that is not complete yet.
    pub fn partial(&self) -> usize {
        self.filled - self.whole
    }

    /// Where `span`, which is in the latest input, lies in the buffer.
    #[inline(always)]
    pub fn locate(&self, span: Span) -> Range<usize> {
        span.start - self.base.offset + self.front..span.end - self.base.offset + self.front
    }

    #[inline(always)]
    pub fn get(&self, range: Range<usize>) -> &[u8] {
        &self.bytes[range]
    }

    /// Copies `range` towards the start of the buffer.
    pub fn copy(&mut self, range: Range<usize>, to: usize) {
        if range.start != to {
            self.bytes.copy_within(range, to);
        }
    }

    /// Moves `counter` on to `offset`, in the latest input. An earlier offset leaves it where it is.
    pub fn advance(&self, counter: &mut LineCounter, offset: usize) -> Position {
        if counter.offset < offset {
            counter.pass(self.get(self.locate(Span { start: counter.offset, end: offset })));
        }
        counter.position(self.latest().get(counter.offset - self.base.offset))
    }

    /// Drops the input before `base`, and moves the rest to `front`.
    pub fn slide(&mut self, base: LineCounter, front: usize) {
        let from = base.offset - self.base.offset + self.front;
        self.copy(from..self.filled, front);
        (self.whole, self.filled) = (self.whole - from + front, self.filled - from + front);
        (self.front, self.base) = (front, base);
    }
}
