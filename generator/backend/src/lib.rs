//! From automata to packed tables and Rust.
//!
//! This is a part of `tablature-generator`, with no stable interface. Depend on that, not on this.

#![forbid(unsafe_code)]

pub mod emit;
pub mod tables;

use tablature_automata::{lexer, ll, lr};
use tablature_frontend::{diagnostic, grammar, index, syntax};
