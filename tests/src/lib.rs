//! What the tests across crates share.

mod corpus;

pub use corpus::{corpus, files_under};
