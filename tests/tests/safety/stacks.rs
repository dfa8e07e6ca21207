//! The stack itself, as hand-written code could use it.

use crate::buffer;
use crate::ledger::{Aligned, Mishap, Nothing, Value, at_each_chance, balance};
use std::cell::Cell;
use std::mem::MaybeUninit;
use tablature::__private::{Memory, Shares, Stack};
use tablature_tests::random::Rng;

/// Pushes and pops at random until `stack` is full, and gives its length then.
fn fill<T: Default>(stack: &mut Stack<'_, T>, rng: &mut Rng) -> usize {
    let mut length = 0;
    while stack.push(T::default()).is_ok() {
        length += 1;
        if rng.one_in(4) {
            drop(stack.pop());
            length -= 1;
        }
        assert!(stack.as_mut_slice().len() == length && stack.as_slice().as_ptr().is_aligned());
    }
    length
}

fn holds_what_fits<T: Default>() {
    let (mut rng, size) = (Rng(1), size_of::<T>());
    for _ in 0..100 {
        let (start, length) = (rng.below(130), rng.below(4 * size + align_of::<T>()));
        let mut bytes = buffer(start + length);
        let fitted = fill(&mut Stack::<T>::carve(&mut &mut bytes[start..], 3), &mut rng);
        assert!(fitted * size <= length && fitted <= 3);
        assert!(fitted == 3 || (fitted + 1) * size + align_of::<T>() > length);
    }
    for limit in [0, 1, 63, 64, 65, 300] {
        assert_eq!(fill(&mut Stack::<T>::growing(limit), &mut rng), limit);
    }
    balance(false);
}

#[test]
fn a_stack_holds_what_fits_of_any_size_and_alignment() {
    holds_what_fits::<[u8; 3]>();
    holds_what_fits::<Value>();
    holds_what_fits::<Aligned>();
    holds_what_fits::<Nothing>();
}

#[test]
fn stacks_from_one_buffer_do_not_overlap() {
    for length in 0..200 {
        let mut bytes = buffer(length + 1);
        let mut shares = Shares::new::<(u8, u64)>(Memory::Lent(&mut bytes[1..]));
        // The third was not planned for, so it gets only what is left.
        let (mut small, mut large, mut extra) = (shares.stack(), shares.stack(), shares.stack());
        while small.push(1u8).is_ok() | large.push(2u64).is_ok() | extra.push(3u128).is_ok() {}
        assert_eq!(small.as_slice(), vec![1; large.len()]);
        assert_eq!(large.as_slice(), vec![2; small.len()]);
        assert!(extra.as_slice().iter().all(|&item| item == 3));
    }
}

#[test]
fn a_drop_that_panics_does_not_stop_the_others() {
    let mut bytes = buffer(71 * size_of::<Value>());
    let carved = || _ = fill(&mut Stack::<Value>::carve(&mut &mut *bytes, 10), &mut Rng(2));
    assert!(at_each_chance(Mishap::PanicInDrop, carved) > 10);
    let grown = || _ = fill(&mut Stack::<Value>::growing(70), &mut Rng(2));
    assert!(at_each_chance(Mishap::PanicInDrop, grown) > 70);
}

#[test]
fn the_largest_limits_overflow_nothing() {
    let mut bytes = buffer(64);
    assert!(fill(&mut Stack::<u64>::carve(&mut &mut *bytes, usize::MAX), &mut Rng(3)) <= 8);
    assert_eq!(Stack::growing(usize::MAX).push(0u64), Ok(()));
    assert_eq!(Stack::growing(usize::MAX).push(()), Ok(()));
}

#[test]
#[should_panic = "inconsistent"]
fn an_empty_stack_has_nothing_to_pop() {
    Stack::<Value>::growing(1).pop();
}

#[test]
#[should_panic = "inconsistent"]
fn truncating_cannot_lengthen() {
    Stack::<u8>::carve(&mut &mut [MaybeUninit::uninit(); 4][..], 4).truncate(1);
}

#[test]
fn a_stack_crosses_threads_only_if_its_items_do() {
    /// Each constant is true where the inherent one below applies, and else this.
    trait Otherwise {
        const SEND: bool = false;
        const SYNC: bool = false;
    }
    struct Is<T>(T);
    impl<T> Otherwise for Is<T> {}
    impl<T: Send> Is<T> {
        const SEND: bool = true;
    }
    impl<T: Sync> Is<T> {
        const SYNC: bool = true;
    }
    macro_rules! traits {
        ($item:ty) => {
            [Is::<Stack<'_, $item>>::SEND, Is::<Stack<'_, $item>>::SYNC]
        };
    }
    assert_eq!(traits!(u8), [true, true]);
    assert_eq!(traits!(Cell<u8>), [true, false]);
    assert_eq!(traits!(std::sync::MutexGuard<'_, u8>), [false, true]);
}
