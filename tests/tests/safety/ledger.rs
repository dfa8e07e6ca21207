//! Values that must be dropped exactly once, and a fuse that stops a parse at any step.

use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

thread_local! {
    /// How often each value has been dropped.
    static DROPS: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
    /// The number of [`Nothing`]s.
    static NOTHINGS: Cell<isize> = const { Cell::new(0) };
    /// What goes wrong, and after how many more chances.
    static FUSE: Cell<Option<(Mishap, usize)>> = const { Cell::new(None) };
}

/// What can go wrong in the user's code.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mishap {
    Failure,
    Panic,
    PanicInDrop,
}

fn happens(mishap: Mishap) -> bool {
    let Some((_, left)) = FUSE.get().filter(|fuse| fuse.0 == mishap) else { return false };
    FUSE.set(left.checked_sub(1).map(|left| (mishap, left)));
    left == 0
}

fn may_unwind(mishap: Mishap) {
    if happens(mishap) {
        resume_unwind(Box::new(mishap));
    }
}

/// A chance to panic.
pub fn step() {
    may_unwind(Mishap::Panic);
}

/// A chance to panic or to fail, and else `T`.
pub fn action<T: Default>() -> Result<T, Value> {
    step();
    if happens(Mishap::Failure) { Err(Value::default()) } else { Ok(T::default()) }
}

/// A value whose drops are counted.
#[derive(Debug)]
pub struct Value(usize);

impl Default for Value {
    fn default() -> Self {
        DROPS.with_borrow_mut(|drops| {
            drops.push(0);
            Self(drops.len() - 1)
        })
    }
}

impl Drop for Value {
    fn drop(&mut self) {
        DROPS.with_borrow_mut(|drops| drops[self.0] += 1);
        may_unwind(Mishap::PanicInDrop);
    }
}

/// A value that is aligned more than any allocator does unasked.
#[derive(Debug, Default)]
#[repr(align(128))]
pub struct Aligned {
    _value: Value,
}

impl Drop for Aligned {
    fn drop(&mut self) {
        assert!(std::hint::black_box(&raw const *self).is_aligned());
    }
}

/// A value of no size.
#[derive(Debug)]
#[repr(align(64))]
pub struct Nothing(());

impl Default for Nothing {
    fn default() -> Self {
        NOTHINGS.set(NOTHINGS.get() + 1);
        Self(())
    }
}

impl Drop for Nothing {
    fn drop(&mut self) {
        NOTHINGS.set(NOTHINGS.get() - 1);
        may_unwind(Mishap::PanicInDrop);
    }
}

/// Checks that each value since the last call has been dropped exactly once, but for one that
/// `may_be_lost`.
#[track_caller]
pub fn balance(may_be_lost: bool) {
    let (drops, nothings) = (DROPS.take(), NOTHINGS.take());
    let lost = drops.iter().filter(|&&count| count == 0).count() + nothings.unsigned_abs();
    let is_twice = drops.iter().any(|&count| count > 1) || nothings < 0;
    assert!(!is_twice && lost <= usize::from(may_be_lost), "drops: {drops:?}, left: {nothings}");
}

/// Runs `work` with `mishap` at each of its chances in turn, and then with none. Gives their number.
#[track_caller]
pub fn at_each_chance(mishap: Mishap, mut work: impl FnMut()) -> usize {
    for chance in 0.. {
        FUSE.set(Some((mishap, chance)));
        let unwound = catch_unwind(AssertUnwindSafe(&mut work)).err();
        let is_spared = FUSE.take().is_some();
        assert!(unwound.is_none_or(|cause| cause.is::<Mishap>()), "{mishap:?} {chance}");
        // Any Rust function, and so an action, loses its result if dropping an argument panics.
        balance(mishap == Mishap::PanicInDrop);
        if is_spared {
            return chance;
        }
    }
    unreachable!("the chances are finite")
}
