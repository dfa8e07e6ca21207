//! The caller's own tokens, generics, arguments and conditions, under each algorithm.

mod conditions;
mod generics;
mod lexer;
mod locations;
mod places;
mod recovering;
mod tokens;

#[global_allocator]
static ALLOCATOR: tablature_tests::CountingAllocator = tablature_tests::CountingAllocator;
