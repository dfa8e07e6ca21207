//! What recovery needs beyond the parse tables.

mod escapes;
mod tokens;

pub use escapes::Escapes;

use super::{Form, Integers, Tables};
use crate::grammar::{Grammar, TokenId};
use crate::lexer::{Lexer, samples};
use crate::{ll, lr};
use escapes::Costs;

/// The runtime's `Hints`, which documents the formats.
#[derive(Clone, Debug)]
pub struct Hints {
    /// A text that each token matches, one after another.
    pub texts: Vec<u8>,
    /// Where each token's text starts, and where the last ends.
    pub bounds: Integers,
    /// Each token's weight and flags.
    pub traits: Integers,
    /// The tokens that can be inserted, likeliest first.
    pub ranking: Integers,
    /// How many of those a search tries.
    pub distinct: usize,
    /// The shortest ways to finish a sentence.
    pub escapes: Escapes,
}

/// The compact tables for `table`, and their hints.
pub fn pack_lr(grammar: &Grammar, lexer: &Lexer, table: &lr::Table) -> (Tables, Hints) {
    let tables = Tables::lr(grammar, table, Form::Compact);
    let hints = Hints::new(grammar, lexer, |costs| costs.lr(table, &tables));
    (tables, hints)
}

/// The same for a predictive parser.
pub fn pack_ll(grammar: &Grammar, lexer: &Lexer, table: &ll::Table) -> (Tables, Hints) {
    let tables = Tables::ll(grammar, table, Form::Compact);
    let hints = Hints::new(grammar, lexer, |costs| costs.ll(table, &tables));
    (tables, hints)
}

impl Hints {
    fn new(grammar: &Grammar, lexer: &Lexer, escapes: impl FnOnce(&Costs<'_>) -> Escapes) -> Self {
        let tokens::Ranking { traits, order, distinct } = tokens::rank(grammar);
        let (mut texts, mut bounds) = (Vec::new(), vec![0]);
        for sample in samples(grammar, &lexer.minimal) {
            texts.append(&mut sample.unwrap_or_default());
            bounds.push(texts.len() as u32);
        }
        // An empty text at the end must still point into the others.
        texts.push(b' ');
        Self {
            texts,
            bounds: Integers(bounds),
            traits: traits.into_iter().collect(),
            ranking: order.iter().map(|&TokenId(token)| token).collect(),
            distinct,
            escapes: escapes(&Costs::new(grammar, &order)),
        }
    }
}
