//! Reading a grammar, in any notation, into one [`Document`].

pub mod bnf;
mod cfg;
mod document;
mod ebnf;
mod encoding;
mod file;
mod interface;
#[cfg(feature = "_lalrpop")]
pub mod lalrpop;
mod lexicon;
mod limits;
pub mod notation;
pub mod print;
mod settings;
mod spelling;
mod term;
#[cfg(feature = "_command")]
pub mod yacc;

pub use cfg::{Cfg, Configuration, Predicate};
pub use document::*;
pub use file::{dialect_of, read_as, read_bytes, read_file, read_for_rust, read_text};
pub use interface::*;
pub use lexicon::*;
pub(crate) use limits::too_many;
pub use settings::{Algorithm, Dialect, Settings};
pub use spelling::spelled;
pub use term::*;
