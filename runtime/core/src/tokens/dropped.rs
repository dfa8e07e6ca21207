//! The tokens that an `error` symbol stands for.

use crate::text::Span;
use core::ops::Range;

/// Where an action's `dropped` comes from. Without recovery it is `()`.
pub trait Dropped<T, L> {
    /// Keeps `token`, which is at `position` among the tokens.
    fn keep(&mut self, _position: usize, _token: T, _range: Range<L>) {}

    /// Takes the tokens at these `positions`.
    fn take(&mut self, _positions: Span) -> impl Iterator<Item = (T, Range<L>)> {
        core::iter::empty()
    }
}

impl<T, L> Dropped<T, L> for () {}

/// Dropped tokens that wait for their action. One gives way to another that is `N` tokens later.
pub(super) struct Store<T, L, const N: usize>([Option<(usize, T, Range<L>)>; N]);

impl<T, L, const N: usize> Store<T, L, N> {
    pub fn new() -> Self {
        Self([const { None }; N])
    }
}

impl<T, L, const N: usize> Dropped<T, L> for Store<T, L, N> {
    fn keep(&mut self, position: usize, token: T, range: Range<L>) {
        self.0[position % N] = Some((position, token, range));
    }

    fn take(&mut self, positions: Span) -> impl Iterator<Item = (T, Range<L>)> {
        positions.range().filter_map(|position| {
            let (_, token, range) = self.0[position % N].take_if(|kept| kept.0 == position)?;
            Some((token, range))
        })
    }
}
