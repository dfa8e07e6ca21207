//! What the tests across crates share.

pub mod earley;
pub mod machine;
pub mod random;

mod algorithms;
mod allocations;
mod corpus;

pub use allocations::{CountingAllocator, allocations_in};
pub use corpus::{corpus, files_under};
