//! Parsers from `grammar!`, used as a user would, under each algorithm.

mod actions;
mod descent;
mod inlining;
mod json;
mod lexing;
mod names;
mod rust;
mod stacks;

#[global_allocator]
static ALLOCATOR: tablature_tests::CountingAllocator = tablature_tests::CountingAllocator;
