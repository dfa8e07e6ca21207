//! LR automata and their tables.

mod table;

pub use table::{State, StateId, Table};
