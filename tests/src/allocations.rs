//! Counting what a thread allocates.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local! {
    static COUNT: Cell<usize> = const { Cell::new(0) };
}

/// The system's allocator, with a count for [`allocations_in`]. Make it the `#[global_allocator]`.
pub struct CountingAllocator;

// SAFETY: the system's allocator does the work.
unsafe impl GlobalAlloc for CountingAllocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        COUNT.set(COUNT.get() + 1);
        // SAFETY: the caller makes the same promises to us.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller makes the same promises to us.
        unsafe { System.dealloc(pointer, layout) }
    }
}

/// The number of allocations that `work` makes.
pub fn allocations_in(work: impl FnOnce()) -> usize {
    let before = COUNT.get();
    drop(std::hint::black_box(Box::new(0)));
    assert_eq!(COUNT.get(), before + 1, "`CountingAllocator` is not the global allocator");
    work();
    COUNT.get() - before - 1
}
