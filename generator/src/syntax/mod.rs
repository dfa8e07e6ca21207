//! Reading a grammar, in any notation, into one [`Document`].

pub mod bnf;
mod document;
mod encoding;
mod file;
mod lexicon;
pub mod notation;
#[cfg(feature = "tools")]
pub mod yacc;

pub use document::*;
pub use file::{read_file, read_text};
pub(crate) use lexicon::any_case;
pub use lexicon::*;
