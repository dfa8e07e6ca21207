//! What recovery needs beyond the parse tables.

mod escapes;
mod tokens;

use super::{Form, bottom_up, hooks, token, top_down};
use crate::grammar::Grammar;
use crate::lexer::{Lexer, samples};
use crate::{ll, lr};
use escapes::Costs;
use tablature_format::{Escapes, Hints, Tables};

/// The compact tables for the LR `table`, and their hints.
pub fn pack_lr(grammar: &Grammar, lexer: &Lexer, table: &lr::Table) -> (Tables, Hints) {
    let tables = Tables { hooks: hooks(lexer), ..bottom_up(grammar, table, Form::Compact) };
    let hints = hints(grammar, lexer, &|costs| costs.lr(table, &tables));
    (tables, hints)
}

/// The compact tables for the LL `table`, and their hints.
pub fn pack_ll(grammar: &Grammar, lexer: &Lexer, table: &ll::Table) -> (Tables, Hints) {
    let tables = Tables { hooks: hooks(lexer), ..top_down(grammar, table, Form::Compact) };
    let hints = hints(grammar, lexer, &|costs| costs.ll(table, &tables));
    (tables, hints)
}

fn hints(grammar: &Grammar, lexer: &Lexer, escapes: &dyn Fn(&Costs<'_>) -> Escapes) -> Hints {
    let tokens::Ranking { traits, order, distinct } = tokens::rank(grammar);
    let (mut texts, mut bounds) = (Vec::new(), vec![0]);
    for sample in samples(grammar, &lexer.minimal) {
        texts.append(&mut sample.unwrap_or_default());
        bounds.push(texts.len() as u32);
    }
    // An empty text at the end must still point into the others.
    texts.push(b' ');
    let alternatives = grammar.alternatives.iter().filter(|_| !lexer.choices.hooks.is_empty());
    let uses_state = alternatives
        .map(|it| it.recipe.calls.iter().any(|call| grammar[call.action].state.is_some()));
    Hints {
        uses_state: uses_state.map(u32::from).collect(),
        texts: texts[..].into(),
        bounds: bounds.into(),
        traits: traits.into_iter().collect(),
        ranking: order.iter().map(|token| token.0).collect(),
        distinct,
        has_sync: !grammar.sync.is_empty(),
        error: grammar.error_token().map(token),
        escapes: escapes(&Costs::new(grammar, &order)),
    }
}
