//! Rust code.

pub mod lexer;
pub mod tables;
