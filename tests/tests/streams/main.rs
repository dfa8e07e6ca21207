//! Input in chunks, and input that is not finished, under each algorithm.

mod chunks;
mod flush;
mod limits;
mod prefixes;

use std::mem::MaybeUninit;

#[global_allocator]
static ALLOCATOR: tablature_tests::CountingAllocator = tablature_tests::CountingAllocator;

fn buffer(bytes: usize) -> Vec<MaybeUninit<u8>> {
    vec![MaybeUninit::uninit(); bytes]
}
