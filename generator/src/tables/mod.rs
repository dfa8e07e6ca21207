//! Parse tables, packed as the runtime reads them.
//!
//! These types mirror those of the runtime's `tables` module, which documents the formats.

mod bypass;
pub mod hints;
pub mod lexer;
mod ll;
mod lr;
mod matrix;
mod phrases;
#[cfg(feature = "_command")]
mod size;

pub use bypass::bypass;
pub use ll::LlTable;
pub use lr::LrTable;
pub use matrix::{Integers, Matrix, Row};

use crate::grammar::Grammar;
use crate::index::Idx;

/// What the tables are for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// Parsing: small and fast.
    Compact,
    /// Tracing: states keep their numbers, and an empty cell is an error rather than a default.
    Textbook,
}

/// Everything that the runtime needs of a grammar but its tokens and its actions.
#[derive(Clone, Debug)]
pub struct Tables {
    /// The first state for each `pub` rule.
    pub starts: Vec<u32>,
    /// The number of symbols in each alternative.
    pub lengths: Integers,
    /// The rule that each alternative belongs to.
    pub rules: Integers,
    /// The automaton.
    pub automaton: Automaton,
    /// What messages say in place of many tokens.
    pub phrases: Vec<phrases::Phrase>,
}

/// The two families of parser.
#[derive(Clone, Debug)]
pub enum Automaton {
    /// Bottom-up.
    Lr(LrTable),
    /// Top-down.
    Ll(LlTable),
}

impl Tables {
    /// Packs an LR table.
    pub fn lr(grammar: &Grammar, table: &crate::lr::Table, form: Form) -> Self {
        let (starts, packed) = lr::pack(grammar, table, form);
        Self::new(grammar, starts, Automaton::Lr(packed))
    }

    /// Packs an LL table.
    pub fn ll(grammar: &Grammar, table: &crate::ll::Table, form: Form) -> Self {
        let (starts, packed) = ll::pack(grammar, table, form);
        Self::new(grammar, starts, Automaton::Ll(packed))
    }

    fn new(grammar: &Grammar, starts: Vec<u32>, automaton: Automaton) -> Self {
        let alternatives = grammar.alternatives.iter();
        Self {
            starts,
            lengths: alternatives
                .clone()
                .map(|alternative| alternative.symbols.len() as u32)
                .collect(),
            rules: alternatives.map(|alternative| alternative.rule.index() as u32).collect(),
            automaton,
            phrases: phrases::phrases(grammar),
        }
    }
}

/// The columns of a table by token: one for each, and one for a lexical error.
fn token_columns(grammar: &Grammar) -> usize {
    grammar.tokens.len() + 1
}
