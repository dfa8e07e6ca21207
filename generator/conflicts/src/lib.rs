//! From conflicts to messages.
//!
//! This is a part of `tablature-generator`, with no stable interface. Depend on that, not on this.

#![forbid(unsafe_code)]

pub mod explain;

use tablature_automata::{lexer, ll, lr};
use tablature_frontend::{diagnostic, grammar, index, syntax};
