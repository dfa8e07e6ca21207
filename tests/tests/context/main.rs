//! Tokens that depend on the parser or on `state`, under each algorithm.

mod contextual;
mod hooks;
mod soft;
mod spans;

use tablature::Error;

#[global_allocator]
static ALLOCATOR: tablature_tests::CountingAllocator = tablature_tests::CountingAllocator;

/// Where `error` starts, and the names of the tokens that it expects, sorted.
fn expectation<E>(error: &Error<E>) -> (usize, Vec<&'static str>) {
    let mut names: Vec<_> = error.expected().map(|token| token.name()).collect();
    names.sort_unstable();
    (error.span().start, names)
}

/// Every sequence of up to `longest` of these `words`, the shortest first.
fn sequences<'a>(words: &[&'a str], longest: u32) -> impl Iterator<Item = Vec<&'a str>> {
    let base = words.len();
    (0..=longest).flat_map(move |length| {
        (0..base.pow(length))
            .map(move |number| (0..length).map(|at| words[number / base.pow(at) % base]).collect())
    })
}

/// Makes a module for each algorithm, `canonical` too.
macro_rules! under_all {
    ($grammar:tt $items:tt) => {
        tablature_tests::under_each_algorithm!([ll1, descent, lalr, lr1, canonical] $grammar $items);
    };
}
use under_all;
