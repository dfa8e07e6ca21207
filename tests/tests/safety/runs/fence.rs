//! Memory between two pages that cannot be touched.

use std::ffi::{c_int, c_long, c_void};
use std::mem::MaybeUninit;

/// A multiple of any system's page size.
const PAGE: usize = 1 << 16;
const READ_WRITE: c_int = 3;
const PRIVATE_ANONYMOUS: c_int = if cfg!(target_os = "linux") { 0x22 } else { 0x1002 };

unsafe extern "C" {
    fn mmap(
        at: usize,
        len: usize,
        access: c_int,
        flags: c_int,
        fd: c_int,
        _: c_long,
    ) -> *mut c_void;
    fn mprotect(at: *mut c_void, len: usize, access: c_int) -> c_int;
    fn munmap(at: *mut c_void, len: usize) -> c_int;
}

/// The guard page that some bytes touch.
#[derive(Clone, Copy, Debug)]
pub enum Side {
    Before,
    After,
}

pub const SIDES: [Side; 2] = [Side::Before, Side::After];

/// Three pages, of which only the middle one can be used.
pub struct Fence(*mut c_void);

impl Fence {
    pub fn new() -> Self {
        // SAFETY: the system chooses the place, and only part of that new mapping is changed.
        unsafe {
            let pages = mmap(0, 3 * PAGE, 0, PRIVATE_ANONYMOUS, -1, 0);
            assert_ne!(pages.addr(), usize::MAX);
            assert_eq!(mprotect(pages.byte_add(PAGE), PAGE, READ_WRITE), 0);
            Self(pages)
        }
    }

    /// `length` bytes with a guard page right on that `side`.
    pub fn buffer(&mut self, side: Side, length: usize) -> &mut [MaybeUninit<u8>] {
        // SAFETY: the middle page can be read and written, and `self` is the only way to it.
        let page = unsafe { std::slice::from_raw_parts_mut(self.0.byte_add(PAGE).cast(), PAGE) };
        match side {
            Side::Before => &mut page[..length],
            Side::After => &mut page[PAGE - length..],
        }
    }

    /// A copy of `bytes` in such a place.
    pub fn copy(&mut self, side: Side, bytes: &[u8]) -> &[u8] {
        let start = self.buffer(side, bytes.len()).as_mut_ptr().cast::<u8>();
        // SAFETY: there is room for the bytes, and they are written before they are lent.
        unsafe {
            start.copy_from_nonoverlapping(bytes.as_ptr(), bytes.len());
            std::slice::from_raw_parts(start, bytes.len())
        }
    }
}

impl Drop for Fence {
    fn drop(&mut self) {
        // SAFETY: this is the whole mapping, and nothing borrows it any more.
        unsafe { munmap(self.0, 3 * PAGE) };
    }
}
