//! A stack in borrowed bytes or on the heap, behind one type.

use super::TooDeep;
use core::alloc::Layout;
use core::marker::PhantomData;
use core::mem::MaybeUninit;
use core::num::NonZero;
use core::ptr::NonNull;
use tablature_format::inconsistent;

/// A stack that is full at a limit.
///
/// Invariant: `start` is aligned, and has room for `capacity` items that nothing else can reach, of
/// which the first `len` are initialised. If `heap_limit` is not 0, `start` and `capacity` are the
/// parts of a `Vec<T>`; otherwise the room is borrowed for `'m`.
pub struct Stack<'m, T> {
    start: NonNull<T>,
    len: usize,
    capacity: usize,
    heap_limit: usize,
    owns: PhantomData<(&'m mut [MaybeUninit<u8>], T)>,
}

// SAFETY: the stack is the only way to its items, as a `Vec` is.
unsafe impl<T: Send> Send for Stack<'_, T> {}
// SAFETY: a shared stack gives only shared items.
unsafe impl<T: Sync> Sync for Stack<'_, T> {}

impl<'m, T> Stack<'m, T> {
    /// A stack for up to `wanted` items, cut from the front of `bytes`. It is smaller if they run out.
    #[inline]
    pub fn carve(bytes: &mut &'m mut [MaybeUninit<u8>], wanted: usize) -> Self {
        let (start, capacity) = match cut(bytes, Layout::new::<T>(), wanted) {
            Some((start, capacity)) => (start.cast(), capacity),
            None => (NonNull::dangling(), if size_of::<T>() == 0 { wanted } else { 0 }),
        };
        Self { start, len: 0, capacity, heap_limit: 0, owns: PhantomData }
    }

    /// A stack with no room.
    #[inline(always)]
    pub fn empty() -> Self {
        Self { start: NonNull::dangling(), len: 0, capacity: 0, heap_limit: 0, owns: PhantomData }
    }

    /// A stack on the heap, which grows until it has `limit` items.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn growing(limit: usize) -> Self {
        let (capacity, heap_limit) = if size_of::<T>() == 0 { (limit, 0) } else { (0, limit) };
        Self { start: NonNull::dangling(), len: 0, capacity, heap_limit, owns: PhantomData }
    }

    /// The number of items.
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no items.
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The items, oldest first.
    #[inline(always)]
    pub fn as_slice(&self) -> &[T] {
        // SAFETY: the first `len` items are initialised.
        unsafe { core::slice::from_raw_parts(self.start.as_ptr(), self.len) }
    }

    /// The items, oldest first, for changing.
    #[inline(always)]
    pub fn as_mut_slice(&mut self) -> &mut [T] {
        // SAFETY: the first `len` items are initialised, and only we reach them.
        unsafe { core::slice::from_raw_parts_mut(self.start.as_ptr(), self.len) }
    }

    /// The items, oldest first, and an empty stack in the room above them.
    #[inline(always)]
    pub fn split(&mut self) -> (&[T], Stack<'_, T>) {
        // SAFETY: `len` is at most `capacity`. The room above the items is aligned, and this stack
        // cannot reach it while it is borrowed.
        let start = unsafe { self.start.add(self.len) };
        let capacity = self.capacity - self.len;
        (self.as_slice(), Stack { start, len: 0, capacity, heap_limit: 0, owns: PhantomData })
    }

    /// Makes more room, unless it is borrowed or at its limit.
    #[inline(always)]
    pub fn grow(&mut self) -> Result<(), TooDeep> {
        // SAFETY: these are the stack's own parts, and it takes the new ones.
        (self.start, self.capacity) =
            unsafe { grow(self.start, self.len, self.capacity, self.heap_limit) }.ok_or(TooDeep)?;
        Ok(())
    }

    /// Adds `item`, or drops it if the stack is full.
    #[inline(always)]
    pub fn push(&mut self, item: T) -> Result<(), TooDeep> {
        if self.len >= self.capacity {
            self.grow()?;
        }
        // SAFETY: `len` is below `capacity`.
        unsafe { self.start.as_ptr().add(self.len).write(item) };
        self.len += 1;
        Ok(())
    }

    /// Takes the newest item.
    ///
    /// # Panics
    /// If there is none, which only wrong tables can cause.
    #[inline(always)]
    pub fn pop(&mut self) -> T {
        if self.len == 0 {
            inconsistent();
        }
        self.len -= 1;
        // SAFETY: the item was initialised, and no longer counts as such.
        unsafe { self.start.as_ptr().add(self.len).read() }
    }

    /// Keeps only the oldest `len` items.
    ///
    /// # Panics
    /// If there are fewer.
    #[inline(always)]
    pub fn truncate(&mut self, len: usize)
    where
        T: Copy,
    {
        if len > self.len {
            inconsistent();
        }
        self.len = len;
    }
}

/// Cuts aligned room for up to `wanted` items from the front of `bytes`, and says how many it holds.
/// There is none if an item has no size, or `bytes` end before an aligned address.
#[inline(never)]
fn cut(
    bytes: &mut &mut [MaybeUninit<u8>],
    item: Layout,
    wanted: usize,
) -> Option<(NonNull<u8>, usize)> {
    let padding = bytes.as_ptr().addr().wrapping_neg() & (item.align() - 1);
    let (room, size) = (bytes.len().checked_sub(padding)?, NonZero::new(item.size())?);
    // Dividing takes as long as parsing a token or two.
    let capacity = if wanted.saturating_mul(size.get()) <= room { wanted } else { room / size };
    let (taken, rest) =
        core::mem::take(bytes).split_at_mut_checked(padding + capacity * item.size())?;
    *bytes = rest;
    Some((NonNull::from(taken.get_mut(padding..)?).cast(), capacity))
}

// `grow` and `release` take a stack's parts by value. If they took its address, the driver could
// not keep it in registers.

/// The parts of a larger stack with the same items, unless it is borrowed or at its limit.
///
/// # Safety
/// The arguments are the parts of a [`Stack`], which must take the result if there is one.
#[cold]
#[cfg_attr(not(feature = "alloc"), allow(unused_variables))]
unsafe fn grow<T>(
    start: NonNull<T>,
    len: usize,
    capacity: usize,
    heap_limit: usize,
) -> Option<(NonNull<T>, usize)> {
    #[cfg(feature = "alloc")]
    if capacity < heap_limit {
        // SAFETY: a stack with a heap limit has the parts of a `Vec`.
        let items = unsafe { alloc::vec::Vec::from_raw_parts(start.as_ptr(), len, capacity) };
        let mut items = core::mem::ManuallyDrop::new(items);
        items
            .try_reserve_exact(capacity - len + capacity.max(64).min(heap_limit - capacity))
            .ok()?;
        return Some((NonNull::new(items.as_mut_ptr())?, items.capacity()));
    }
    None
}

/// Drops a stack's items, and frees its memory if that is on the heap.
///
/// # Safety
/// The arguments are the parts of a [`Stack`] that is never used again.
#[inline(never)]
#[cfg_attr(not(feature = "alloc"), allow(unused_variables))]
unsafe fn release<T>(start: NonNull<T>, len: usize, capacity: usize, heap_limit: usize) {
    #[cfg(feature = "alloc")]
    if heap_limit != 0 {
        // SAFETY: a stack with a heap limit has the parts of a `Vec`.
        return drop(unsafe { alloc::vec::Vec::from_raw_parts(start.as_ptr(), len, capacity) });
    }
    // SAFETY: the first `len` items are initialised, and are not used again.
    unsafe { NonNull::slice_from_raw_parts(start, len).drop_in_place() }
}

impl<T> Drop for Stack<'_, T> {
    #[inline(always)]
    fn drop(&mut self) {
        if core::mem::needs_drop::<T>() || self.heap_limit != 0 {
            // SAFETY: these are the stack's own parts, and this is its end.
            unsafe { release(self.start, self.len, self.capacity, self.heap_limit) }
        }
    }
}
