//! From another tool's grammar to a `.grammar`.

mod comments;
mod lalrpop;
mod to_do;
mod unique;
mod yacc;

pub use lalrpop::import as import_lalrpop;
pub use yacc::import;

/// Another tool's grammar, in Tablature's notation.
#[derive(Clone, Debug)]
pub struct Imported {
    /// The text of the `.grammar` file.
    pub grammar: String,
    /// What is left to do by hand, a sentence or two each. The file starts with the same list.
    pub to_do: Vec<String>,
}
