//! From plain rules to the automata of the lexer and the parser.
//!
//! This is a part of `tablature-generator`, with no stable interface. Depend on that, not on this.

#![forbid(unsafe_code)]

pub mod lexer;
pub mod ll;
pub mod lr;

use tablature_frontend::{diagnostic, grammar, index, syntax};
