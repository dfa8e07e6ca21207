//! Places in a grammar.

use crate::index::index_type;
use std::ops::Range;

index_type! {
    /// A file of a [`Source`](super::Source). The input of `grammar! { … }` counts as one.
    pub struct FileId;
}

impl FileId {
    /// The one that the user named, or the macro's input.
    pub const MAIN: Self = Self(0);
}

/// A stretch of one file of a [`Source`](super::Source): its bytes, or tokens of a macro's input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Place {
    /// The file.
    pub file: FileId,
    /// The first byte or token.
    pub start: u32,
    /// One past the last.
    pub end: u32,
}

impl Place {
    /// The place of `range` in the main file.
    pub fn new(range: Range<usize>) -> Self {
        Self::in_file(FileId::MAIN, range)
    }

    /// The place of `range` in `file`. Files are limited to far less than 4 GB.
    pub fn in_file(file: FileId, range: Range<usize>) -> Self {
        Self { file, start: range.start as u32, end: range.end as u32 }
    }

    /// The smallest place that covers both, or this one if `other` is in another file.
    pub fn to(self, other: Self) -> Self {
        let other = if other.file == self.file { other } else { self };
        Self { start: self.start.min(other.start), end: self.end.max(other.end), ..self }
    }

    /// Whether `inner` lies within it.
    pub fn covers(self, inner: Self) -> bool {
        self.file == inner.file && self.to(inner) == self
    }

    /// The bytes or tokens covered.
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// The place of what is not written anywhere.
impl Default for Place {
    fn default() -> Self {
        Self::new(0..0)
    }
}
