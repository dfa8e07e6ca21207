//! Where a grammar came from, and places in it.

use proc_macro2::Span;

/// A stretch of a [`Source`]: bytes of a file, or tokens of a macro's input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Place {
    /// The first byte or token.
    pub start: u32,
    /// One past the last.
    pub end: u32,
}

impl Place {
    /// The place of `range`. Sources are limited to far less than 4 GB.
    pub fn new(range: std::ops::Range<usize>) -> Self {
        Self { start: range.start as u32, end: range.end as u32 }
    }

    /// The smallest place that covers both.
    pub fn to(self, other: Self) -> Self {
        Self { start: self.start.min(other.start), end: self.end.max(other.end) }
    }

    /// Whether `inner` lies within it.
    pub fn covers(self, inner: Self) -> bool {
        self.to(inner) == self
    }

    /// The bytes or tokens covered.
    pub fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// What [`Place`]s point into.
#[derive(Clone, Debug)]
pub enum Source {
    /// A grammar file. A macro cannot make a span into one, so we keep its text.
    File {
        /// The path, as the user gave it.
        name: String,
        /// The decoded text.
        text: String,
    },
    /// The input of `grammar! { … }`: each token's span, brackets included, in order.
    Inline(Vec<Span>),
}

impl Source {
    /// The line and column at which `place` starts in a file. Both count from 1, columns in characters.
    #[cfg(any(test, feature = "_command"))]
    pub fn line_column(&self, place: Place) -> Option<(usize, usize)> {
        let Self::File { text, .. } = self else { return None };
        let before = text.get(..place.start as usize)?;
        let line_start = before.rfind('\n').map_or(0, |newline| newline + 1);
        Some((before.matches('\n').count() + 1, before[line_start..].chars().count() + 1))
    }

    /// The spans of the first and last tokens of `place`; for a file, the macro call.
    pub fn spans(&self, place: Place) -> (Span, Span) {
        match self {
            Self::Inline(spans) if !spans.is_empty() => {
                let at = |index: u32| spans[(index as usize).min(spans.len() - 1)];
                (at(place.start), at(place.end.saturating_sub(1).max(place.start)))
            }
            _ => (Span::call_site(), Span::call_site()),
        }
    }
}
