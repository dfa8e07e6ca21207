//! Attempts to reach undefined behaviour from safe code. `scripts/memcheck` runs them under valgrind.

#![cfg(unix)]

mod borders;
mod callers;
mod context;
mod failures;
mod ledger;
mod runs;
mod stacks;
mod tables;

use std::mem::MaybeUninit;

/// Exactly `bytes` uninitialised bytes, so that valgrind sees any read of them or access beside them.
fn buffer(bytes: usize) -> Box<[MaybeUninit<u8>]> {
    Box::new_uninit_slice(bytes)
}
