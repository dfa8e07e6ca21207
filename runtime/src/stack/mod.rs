//! The parser's stacks, and the memory that they live in.

mod memory;
#[allow(unsafe_code)]
mod raw;
mod shares;
mod states;

pub use memory::{Capacity, Memory, Stacks};
pub use raw::Stack;
pub use shares::Shares;
pub use states::{Probe, StateStack};

/// A stack is full.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooDeep;
