//! Short lists that need no heap, and take no room in a grammar that does not use them.

use core::ops::{Deref, DerefMut};

/// The length of an array, as a type. A trait can have one of these where it cannot have a constant.
pub trait Size: Copy + 'static {
    /// The length.
    const LENGTH: usize;

    /// An array of that length.
    type Array<T: Copy>: Copy + AsRef<[T]> + AsMut<[T]>;

    /// The array that has `item` in every place.
    fn filled<T: Copy>(item: T) -> Self::Array<T>;
}

/// Room for `N` items.
#[derive(Clone, Copy)]
pub struct Room<const N: usize>;

impl<const N: usize> Size for Room<N> {
    const LENGTH: usize = N;
    type Array<T: Copy> = [T; N];

    #[inline(always)]
    fn filled<T: Copy>(item: T) -> [T; N] {
        [item; N]
    }
}

/// As many items as `N` has room for.
#[derive(Clone, Copy)]
pub struct List<T: Copy, N: Size> {
    items: N::Array<T>,
    len: usize,
}

impl<T: Copy, N: Size> List<T, N> {
    /// An empty list. `filler` stands in the unused places.
    #[inline(always)]
    pub fn new(filler: T) -> Self {
        Self { items: N::filled(filler), len: 0 }
    }

    /// Adds `item`, and says whether there was room.
    #[inline]
    pub fn push(&mut self, item: T) -> bool {
        let Some(place) = self.items.as_mut().get_mut(self.len) else { return false };
        *place = item;
        self.len += 1;
        true
    }

    /// Takes the last item.
    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        Some(self.items.as_ref()[self.len])
    }

    /// Keeps at most the first `len` items.
    #[inline]
    pub fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }

    /// Keeps only the items that pass `is_kept`.
    pub fn retain(&mut self, mut is_kept: impl FnMut(&T) -> bool) {
        for position in 0..core::mem::take(&mut self.len) {
            let item = self.items.as_ref()[position];
            if is_kept(&item) {
                self.push(item);
            }
        }
    }

    /// Becomes `other`. Unlike an assignment, this copies only the places that are in use.
    #[inline]
    pub fn copy(&mut self, other: &Self) {
        self.len = other.len;
        self.copy_from_slice(other);
    }
}

impl<T: Copy, N: Size> Deref for List<T, N> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.items.as_ref()[..self.len]
    }
}

impl<T: Copy, N: Size> DerefMut for List<T, N> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.items.as_mut()[..self.len]
    }
}
