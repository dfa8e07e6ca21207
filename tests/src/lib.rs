//! What the tests across crates share.

pub mod earley;
pub mod machine;
pub mod random;

mod corpus;

pub use corpus::{corpus, files_under};
