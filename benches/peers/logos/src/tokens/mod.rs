//! The logos lexers. The LALRPOP crates include these files, so that they too can inline them.
//!
//! All read bytes, which spares them decoding UTF-8, and their tokens carry no text.

pub mod json;
pub mod lua;
pub mod statements;
