//! A value for a token that recovery has inserted: its type's default, if that has one.
//!
//! Generated code writes `(&StandIn::<T>::NEW).value()`. Method lookup tries [`HasDefault`] first,
//! and finds [`HasNoDefault`] only after it has added a `&`.

use core::marker::PhantomData;

/// Stands for the type `T`.
pub struct StandIn<T>(PhantomData<T>);

impl<T> StandIn<T> {
    /// The one value.
    pub const NEW: Self = Self(PhantomData);
}

/// Gives the default of `T`.
pub trait HasDefault<T> {
    /// The default.
    fn value(&self) -> Option<T>;
}

impl<T: Default> HasDefault<T> for StandIn<T> {
    fn value(&self) -> Option<T> {
        Some(T::default())
    }
}

/// Says that `T` has no default.
pub trait HasNoDefault<T> {
    /// Nothing.
    fn value(&self) -> Option<T> {
        None
    }
}

impl<T> HasNoDefault<T> for &StandIn<T> {}
