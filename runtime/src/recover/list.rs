//! A short list that needs no heap.

use core::ops::{Deref, DerefMut};

/// Up to `N` items.
#[derive(Clone, Copy)]
pub(super) struct List<T, const N: usize> {
    items: [T; N],
    len: usize,
}

impl<T: Copy, const N: usize> List<T, N> {
    /// An empty list. `filler` stands in the unused places.
    pub fn new(filler: T) -> Self {
        Self { items: [filler; N], len: 0 }
    }

    /// Adds `item`, and says whether there was room.
    pub fn push(&mut self, item: T) -> bool {
        let Some(place) = self.items.get_mut(self.len) else { return false };
        *place = item;
        self.len += 1;
        true
    }

    pub fn pop(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        Some(self.items[self.len])
    }

    pub fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }

    pub fn retain(&mut self, mut is_kept: impl FnMut(&T) -> bool) {
        let len = core::mem::take(&mut self.len);
        for position in 0..len {
            if is_kept(&self.items[position]) {
                self.push(self.items[position]);
            }
        }
    }
}

impl<T, const N: usize> Deref for List<T, N> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.items[..self.len]
    }
}

impl<T, const N: usize> DerefMut for List<T, N> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.items[..self.len]
    }
}
