//! Arrays and strings that are part of the program, or on the heap.

#[cfg(feature = "owned")]
use alloc::boxed::Box;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::ops::Deref;

/// A slice or a string in a table.
pub enum Stored<T: ?Sized + 'static> {
    /// It is part of the program.
    Static(&'static T),
    /// It is freed with its table.
    #[cfg(feature = "owned")]
    Owned(Box<T>),
}

impl<T: ?Sized> Stored<T> {
    /// The contents. Unlike dereferencing, this works in a constant.
    #[inline(always)]
    pub const fn contents(&self) -> &T {
        match self {
            Self::Static(contents) => contents,
            #[cfg(feature = "owned")]
            Self::Owned(contents) => contents,
        }
    }
}

impl<T: ?Sized> Deref for Stored<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        self.contents()
    }
}

#[cfg(feature = "owned")]
impl<T> FromIterator<T> for Stored<[T]> {
    fn from_iter<Items: IntoIterator<Item = T>>(items: Items) -> Self {
        Self::Owned(items.into_iter().collect())
    }
}

#[cfg(feature = "owned")]
impl<'a, T: ?Sized> From<&'a T> for Stored<T>
where
    Box<T>: From<&'a T>,
{
    fn from(contents: &'a T) -> Self {
        Self::Owned(contents.into())
    }
}

#[cfg(feature = "owned")]
impl<T: ?Sized> Clone for Stored<T>
where
    Box<T>: Clone,
{
    fn clone(&self) -> Self {
        match self {
            Self::Static(contents) => Self::Static(contents),
            Self::Owned(contents) => Self::Owned(contents.clone()),
        }
    }
}

#[cfg(not(feature = "owned"))]
impl<T: ?Sized> Clone for Stored<T> {
    fn clone(&self) -> Self {
        let Self::Static(contents) = self;
        Self::Static(contents)
    }
}

impl<T: fmt::Debug + ?Sized> fmt::Debug for Stored<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.contents().fmt(f)
    }
}

impl<T: PartialEq + ?Sized> PartialEq for Stored<T> {
    fn eq(&self, other: &Self) -> bool {
        self.contents() == other.contents()
    }
}

impl<T: Eq + ?Sized> Eq for Stored<T> {}

impl<T: Hash + ?Sized> Hash for Stored<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.contents().hash(state);
    }
}
