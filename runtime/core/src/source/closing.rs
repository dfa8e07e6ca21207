//! The end of a delimited token.

use super::{run_of, run_until};
use tablature_format::{Counted, Delimiter};

/// The search for the end of a delimited token, which can wait for more input.
///
/// However the input is cut, no byte is looked at more than a constant number of times.
#[derive(Clone, Copy)]
pub(super) struct Closing {
    /// The offset that it has got to.
    pub at: usize,
    depth: usize,
    /// The number of repeats in the opening.
    count: usize,
    /// How many repeats are known to follow the closing text, if that is at `at`.
    seen: usize,
}

impl Closing {
    /// The search after `opening`, which ends at the offset `at`.
    #[inline]
    pub fn new(delimiter: &Delimiter, opening: &[u8], at: usize) -> Self {
        let count =
            delimiter.counted.as_ref().map_or(0, |&Counted { unit, before, after, .. }| {
                let repeats = &opening[before..opening.len() - after];
                repeats.iter().rev().take_while(|&&byte| byte == unit).count()
            });
        Self { at, depth: 1, count, seen: 0 }
    }

    /// Reads `rest`, the input from `at` on, and says whether the token ends at the new `at`. If
    /// not, it waits before the first byte that more input could give another meaning.
    #[inline(always)]
    pub fn run(&mut self, delimiter: &Delimiter, mut rest: &[u8], is_last: bool) -> bool {
        let Delimiter { ref close, ref counted, ref nests, escape } = *delimiter;
        let first = close.first().copied().unwrap_or(counted.as_ref().map_or(0, |it| it.unit));
        let stops = [first, *nests.first().unwrap_or(&first), escape.unwrap_or(first)];
        while self.depth > 0 {
            self.pass(run_until(rest, 0, stops.map(|stop| (stop, stop))), &mut rest);
            let Some(&byte) = rest.first() else { return false };
            let length = if Some(byte) == escape {
                2
            } else if let Some(length) = self.closing(delimiter, rest, is_last) {
                self.depth -= usize::from(length <= rest.len());
                length
            } else if !nests.is_empty() && may_start(rest, nests, is_last) {
                self.depth += usize::from(nests.len() <= rest.len());
                nests.len()
            } else {
                1
            };
            if length > rest.len() {
                return false;
            }
            self.pass(length, &mut rest);
        }
        true
    }

    /// The length of the closing, if `rest` [may start](may_start) with it.
    #[inline(always)]
    fn closing(&mut self, delimiter: &Delimiter, rest: &[u8], is_last: bool) -> Option<usize> {
        let close = Some(&*delimiter.close).filter(|close| may_start(rest, close, is_last))?;
        let Some(Counted { unit, close: ref tail, .. }) = delimiter.counted else {
            return Some(close.len());
        };
        let rest = &rest[close.len().min(rest.len())..];
        let (repeats, rest) = rest.split_at(self.count.min(rest.len()));
        self.seen = run_of(repeats, self.seen, [(unit, unit)]);
        let fits = self.seen == repeats.len()
            && (self.seen == self.count || !is_last)
            && may_start(rest, tail, is_last);
        fits.then_some(close.len() + self.count + tail.len())
    }

    #[inline(always)]
    fn pass(&mut self, length: usize, rest: &mut &[u8]) {
        (self.at, self.seen) = (self.at + length, self.seen.saturating_sub(length));
        *rest = &rest[length..];
    }
}

/// Whether `rest` starts with `text`, or could with more input.
#[inline(always)]
fn may_start(rest: &[u8], text: &[u8], is_last: bool) -> bool {
    (text.len() <= rest.len() || !is_last) && text.iter().zip(rest).all(|(one, other)| one == other)
}

#[cfg(test)]
mod tests {
    extern crate std;
    use super::*;
    use std::vec::Vec;
    use tablature_format::Stored::Static;

    /// The end by the definition, where `closing` is written out.
    fn naive(input: &[u8], closing: &[u8], nests: &[u8], escape: Option<u8>) -> Option<usize> {
        let (mut at, mut depth) = (0, 1);
        while depth > 0 {
            let (length, change) = match &input.get(at..)? {
                [first, ..] if Some(*first) == escape => (2, 0),
                rest if rest.starts_with(closing) => (closing.len(), -1),
                rest if !nests.is_empty() && rest.starts_with(nests) => (nests.len(), 1),
                _ => (1, 0),
            };
            (at, depth) = (at + length, depth + change);
        }
        Some(at)
    }

    #[test]
    fn every_short_input_ends_where_it_should_whole_or_byte_by_byte() {
        let inputs = (0..=6).flat_map(|length| {
            (0..3usize.pow(length))
                .map(move |n| (0..length).map(|at| b"abc"[n / 3usize.pow(at) % 3]).collect())
        });
        let inputs: Vec<Vec<u8>> = inputs.collect();
        // The closing text, the text after two repeats of `a`, and the opening that nests.
        let shapes = [
            ("ab", None, ""),
            ("ab", None, "ba"),
            ("b", None, "aab"),
            ("aab", None, "a"),
            ("b", Some("b"), ""),
            ("b", Some(""), ""),
            ("a", Some("b"), ""),
            ("", Some("b"), ""),
            ("", Some("ab"), ""),
            ("", Some(""), ""),
        ];
        let shapes = shapes.iter().flat_map(|shape| [(shape, None), (shape, Some(b'c'))]);
        for (&(close, tail, nests), escape) in shapes {
            let closing = [close, tail.map_or("", |_| "aa"), tail.unwrap_or("")].concat();
            let counted = tail.map(str::as_bytes);
            let counted = counted.map(|close| Counted {
                unit: b'a',
                before: 0,
                after: 0,
                close: Static(close),
            });
            let (close, nests) = (close.as_bytes(), nests.as_bytes());
            let delimiter =
                Delimiter { close: Static(close), counted, nests: Static(nests), escape };
            for input in &inputs {
                for first in [0, input.len()] {
                    let mut search = Closing::new(&delimiter, b"aa", 0);
                    let is_closed = (first..=input.len()).any(|end| {
                        search.run(&delimiter, &input[search.at..end], end == input.len())
                    });
                    let expected = naive(input, closing.as_bytes(), nests, escape);
                    assert_eq!(is_closed.then_some(search.at), expected, "{delimiter:?} {input:?}");
                }
            }
        }
    }
}
