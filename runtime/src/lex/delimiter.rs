//! The end of a delimited token.

use super::{Span, run_of, run_until};

/// What closes a token. No byte is looked at more than a constant number of times.
#[derive(Clone, Copy, Debug)]
pub struct Delimiter {
    /// The closing text; with `counted`, the part of it before the repeats.
    pub close: &'static [u8],
    /// The repeats that the closing shares with the opening.
    pub counted: Option<Counted>,
    /// The opening text if the token nests, or else nothing.
    pub nests: &'static [u8],
    /// The byte that takes away the meaning of the next.
    pub escape: Option<u8>,
}

/// A byte that stands as many times in the closing as in the opening.
#[derive(Clone, Copy, Debug)]
pub struct Counted {
    /// The byte.
    pub unit: u8,
    /// The least length of the opening before the repeats.
    pub before: usize,
    /// The length of the opening after the repeats.
    pub after: usize,
    /// The closing text after the repeats.
    pub close: &'static [u8],
}

impl Delimiter {
    /// The end of the token that `opening` starts, if it is closed.
    pub(super) fn end(&self, input: &[u8], opening: Span) -> Option<usize> {
        let Counted { unit, before, after, close: tail } =
            self.counted.unwrap_or(Counted { unit: 0, before: 0, after: 0, close: &[] });
        let count = self.counted.map_or(0, |_| {
            let repeats = &input[opening.start + before..opening.end - after];
            repeats.iter().rev().take_while(|&&byte| byte == unit).count()
        });
        let first = self.close.first().copied().unwrap_or(unit);
        let stops = [first, *self.nests.first().unwrap_or(&first), self.escape.unwrap_or(first)];
        let (mut at, mut depth) = (opening.end, 1usize);
        loop {
            at = run_until(input, at, stops.map(|stop| (stop, stop)));
            let rest = input.get(at..).filter(|rest| !rest.is_empty())?;
            if Some(rest[0]) == self.escape {
                at = (at + 2).min(input.len());
            } else if let Some(rest) = rest.strip_prefix(self.close) {
                // With nothing before them, the repeats are the last of a run that may be longer.
                let is_bare = self.close.is_empty() && !tail.is_empty();
                let seen = if is_bare { rest } else { &rest[..count.min(rest.len())] };
                let repeats = run_of(seen, 0, [(unit, unit)]);
                if repeats >= count && rest[repeats..].starts_with(tail) {
                    at += self.close.len() + repeats + tail.len();
                    depth -= 1;
                    if depth == 0 {
                        return Some(at);
                    }
                } else {
                    at += if self.close.is_empty() { repeats.max(1) } else { 1 };
                }
            } else if !self.nests.is_empty() && rest.starts_with(self.nests) {
                at += self.nests.len();
                depth += 1;
            } else {
                at += 1;
            }
        }
    }
}
