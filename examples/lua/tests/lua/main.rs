//! Tests of the parser and the command. Those that need Lua itself or the corpus are ignored.

mod cases;
mod command;
mod luac;
mod mutation;
mod reference;
mod trees;
