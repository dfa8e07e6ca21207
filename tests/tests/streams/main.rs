//! Input in chunks, and input that is not finished, under each algorithm.

mod chunks;
mod context;
mod cutting;
mod damage;
mod flush;
mod limits;
mod marks;
mod prefixes;
mod recovering;

use std::mem::MaybeUninit;

#[global_allocator]
static ALLOCATOR: tablature_tests::CountingAllocator = tablature_tests::CountingAllocator;

fn buffer(bytes: usize) -> Vec<MaybeUninit<u8>> {
    vec![MaybeUninit::uninit(); bytes]
}
