//! The part of the input that a stream still has.
//!
//! The buffer holds, in order: one spare byte, the texts of earlier tokens that actions will need,
//! the latest input, and room for more. Offsets count from the start of the stream.

use super::buffer::Bytes;
use crate::error::{Place, Position};
use crate::lex::Span;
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
    base: Place,
}

/// The latest input, as a lexer reads it.
#[derive(Clone, Copy)]
pub struct Latest<'w> {
    /// The bytes. Unless they start the stream the first is a filler, as 0 is special to a lexer.
    pub bytes: &'w [u8],
    /// The offset of the first.
    pub offset: usize,
    /// The offset of the first that is no filler.
    pub base: usize,
}

impl<'w> Latest<'w> {
    #[inline(always)]
    pub fn end(self) -> usize {
        self.offset + self.bytes.len()
    }

    #[inline(always)]
    pub fn slice(self, start: usize, end: usize) -> &'w [u8] {
        &self.bytes[start - self.offset..end - self.offset]
    }
}

impl<'m> Window<'m> {
    pub fn new(bytes: Bytes<'m>) -> Self {
        let front = bytes.len().min(1);
        Self { bytes, front, whole: front, filled: front, base: Place::START }
    }

    #[inline(always)]
    pub fn latest(&self) -> Latest<'_> {
        let filler = self.base.offset.min(1);
        Latest {
            bytes: &self.bytes[self.front - filler..self.whole],
            offset: self.base.offset - filler,
            base: self.base.offset,
        }
    }

    /// The place at which the latest input starts.
    #[inline(always)]
    pub fn base(&self) -> Place {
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

    /// Moves `place` on to `offset`, in the latest input. An earlier offset leaves it where it is.
    pub fn advance(&self, place: &mut Place, offset: usize) -> Position {
        if place.offset < offset {
            place.pass(self.get(self.locate(Span { start: place.offset, end: offset })));
        }
        let latest = self.latest();
        place.position(latest.bytes.get(place.offset - latest.offset))
    }

    /// Drops the input before `base`, and moves the rest to `front`.
    pub fn slide(&mut self, base: Place, front: usize) {
        let (from, front) =
            (base.offset - self.base.offset + self.front, front.min(self.bytes.len()));
        self.copy(from..self.filled, front);
        (self.whole, self.filled) = (self.whole - from + front, self.filled - from + front);
        (self.front, self.base) = (front, base);
    }
}
