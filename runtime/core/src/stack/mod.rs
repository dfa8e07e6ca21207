//! The parser's stacks, the memory that they live in, and the moves that an automaton makes on them.

mod fork;
mod list;
mod memory;
mod moves;
#[allow(unsafe_code)]
mod raw;
mod shares;
mod states;

pub use fork::Fork;
pub use list::{List, Room, Size};
pub use memory::{Capacity, Memory, Stacks};
use moves::at;
pub use moves::{States, Step, Verdict, advance, step};
pub use raw::Stack;
pub use shares::Shares;
pub(crate) use states::Tentative;
pub use states::{StateStack, TableRef};

/// A stack is full.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooDeep;
