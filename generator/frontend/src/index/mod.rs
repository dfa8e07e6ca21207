//! Typed indices, and the collections and graph walks built on them.

mod graph;
mod set;
mod sort;
mod sorted;
mod vec;

pub use graph::{component_numbers, components, propagate, reach};
pub use set::IndexSet;
pub use sort::Sort;
pub use sorted::{SortedMap, SortedSet};
pub use vec::IndexVec;

/// A position in one kind of table.
pub trait Idx: Copy + Ord + std::hash::Hash + std::fmt::Debug {
    /// The handle for position `index`.
    fn new(index: usize) -> Self;
    /// The position.
    fn index(self) -> usize;
}

impl Idx for usize {
    fn new(index: usize) -> Self {
        index
    }
    fn index(self) -> usize {
        self
    }
}

/// Declares a `u32` newtype that implements [`Idx`].
#[macro_export]
macro_rules! index_type {
    ($(#[$attribute:meta])* $visibility:vis struct $name:ident;) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name(pub u32);

        // Always inlined, because macros and build scripts run unoptimised.
        impl $crate::index::Idx for $name {
            #[inline(always)]
            fn new(index: usize) -> Self {
                debug_assert!(index <= u32::MAX as usize);
                Self(index as u32)
            }
            #[inline(always)]
            fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub use index_type;
