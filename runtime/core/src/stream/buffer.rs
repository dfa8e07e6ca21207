//! The memory that a stream is given.

use crate::stack::Memory;
#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec::Vec};
use core::mem::MaybeUninit;
use core::ops::{Deref, DerefMut};

/// Memory for a stream, lent or owned.
///
/// A lent buffer is a `&mut [MaybeUninit<u8>]`, or an array of those. Half of it is the parser's stack,
/// unless one has been chosen. A `Vec<u8>` holds only input, up to its length, and the stack is on the
/// heap too. So the stream borrows neither.
///
/// Only this crate implements it.
pub trait Buffer<'m> {
    /// The room for input, and the memory for stacks: `chosen`, or else up to `depth` levels.
    #[doc(hidden)]
    fn divide(self, chosen: Option<Memory<'m>>, depth: usize) -> (Bytes<'m>, Memory<'m>);
}

impl<'m, Lent: AsMut<[MaybeUninit<u8>]> + ?Sized> Buffer<'m> for &'m mut Lent {
    fn divide(self, chosen: Option<Memory<'m>>, _: usize) -> (Bytes<'m>, Memory<'m>) {
        let buffer = self.as_mut();
        let (text, stacks) =
            buffer.split_at_mut(buffer.len() / if chosen.is_some() { 1 } else { 2 });
        text.fill(MaybeUninit::new(0));
        #[allow(unsafe_code)]
        // SAFETY: every byte has just been initialised, and the two types have one layout.
        let text = unsafe { &mut *(core::ptr::from_mut(text) as *mut [u8]) };
        (Bytes::Lent(text), chosen.unwrap_or(Memory::Lent(stacks)))
    }
}

#[cfg(feature = "alloc")]
impl<'m> Buffer<'m> for Vec<u8> {
    fn divide(self, chosen: Option<Memory<'m>>, depth: usize) -> (Bytes<'m>, Memory<'m>) {
        (Bytes::Owned(self.into_boxed_slice()), chosen.unwrap_or(Memory::Growing(depth)))
    }
}

/// The room for input.
pub enum Bytes<'m> {
    Lent(&'m mut [u8]),
    #[cfg(feature = "alloc")]
    Owned(Box<[u8]>),
}

impl Deref for Bytes<'_> {
    type Target = [u8];

    #[inline(always)]
    fn deref(&self) -> &[u8] {
        match self {
            Self::Lent(bytes) => bytes,
            #[cfg(feature = "alloc")]
            Self::Owned(bytes) => bytes,
        }
    }
}

impl DerefMut for Bytes<'_> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [u8] {
        match self {
            Self::Lent(bytes) => bytes,
            #[cfg(feature = "alloc")]
            Self::Owned(bytes) => bytes,
        }
    }
}
