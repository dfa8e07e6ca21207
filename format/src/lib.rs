//! The layout of Tablature's tables. Depend on `tablature`, not on this: it may change in any release.
//!
//! Tables are plain data, and no `unsafe` code relies on them. The generator builds them on the heap,
//! with the feature `owned`. The command runs those as they are, and generated code has the same
//! values as constants, to which the compiler specialises the driver.

#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "owned")]
extern crate alloc;

mod hints;
mod lexer;
mod ll;
mod lr;
mod matrix;
mod stored;
mod substring;
mod tables;
mod tokens;

pub use hints::{Escapes, Hints};
pub use lexer::*;
pub use ll::{Instruction, LlTable};
pub use lr::{Action, Lookaheads, LrTable, Numbering};
pub use matrix::{Integers, Matrix};
pub use stored::Stored;
pub use substring::Substring;
pub use tables::{AltId, Automaton, Hook, StateId, Tables};
pub use tokens::{Phrase, Role, TokenId, TokenInfo};

/// Panics, because the tables contradict themselves. No input can cause that.
///
/// Every such check shares it, so that none adds a message and a location to the program.
#[cold]
#[inline(never)]
pub fn inconsistent() -> ! {
    panic!("the parse tables are inconsistent")
}
