//! A file for each command: its options, and what it prints.

pub mod automaton;
pub mod check;
pub mod explain;
pub mod generate;
pub mod import;
pub mod lex;
pub mod parse;
pub mod report;
pub mod rewrite;
pub mod sample;
pub mod sets;
pub mod table;
pub mod trace;
