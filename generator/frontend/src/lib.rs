//! From the text of a grammar to its plain rules.
//!
//! This is a part of `tablature-generator`, with no stable interface. Depend on that, not on this.

#![forbid(unsafe_code)]

pub mod diagnostic;
pub mod grammar;
pub mod index;
pub mod syntax;
