//! What a parser with LALRPOP's interface needs beyond the usual tables.

use super::{Form, bottom_up, lr::numbered, token_columns};
use crate::grammar::{Grammar, Symbol, TokenId, TokenSet};
use crate::index::Idx;
use crate::lr::{Analysis, reducing_tokens_by_start};
use std::collections::HashMap;
use tablature_format::{Lookaheads, Stored, Tables};

/// The tables of a `.lalrpop` file.
pub struct Packed {
    /// The usual ones, without the words for our own errors.
    pub tables: Tables,
    /// Where they reject a token.
    pub lookaheads: Lookaheads,
    /// The symbol that leads to each state, by its number.
    pub symbols: Vec<Option<Symbol>>,
    /// The symbols at whose start a `!` can start.
    pub replaceable: Vec<Symbol>,
}

/// Packs `analysis`, which has no conflicts.
pub fn pack(grammar: &Grammar, Analysis { automaton, table, .. }: &Analysis) -> Packed {
    let (numbering, numbers) = numbered(grammar, table, Form::Compact);
    let (states, error) =
        ((numbering.rows + numbering.alternatives) as usize, grammar.error_token());
    let (mut symbols, mut replaceable) = (vec![None; states], Vec::new());
    for state in automaton.states() {
        symbols[numbers[state] as usize] = automaton.symbol(state);
        if error.is_some_and(|error| table.states[state].shift(error).is_some()) {
            replaceable.extend(automaton.transitions(state).map(|(symbol, _)| symbol));
        }
    }
    let (mut sets, mut bits, mut known) = (Vec::new(), Vec::new(), HashMap::new());
    for reducing in reducing_tokens_by_start(automaton, grammar) {
        let mut own = vec![grammar.no_tokens(); states];
        for (state, tokens) in reducing.entries() {
            let (row, set) = (&table.states[state], &mut own[numbers[state] as usize]);
            set.union_with(tokens);
            let shifted =
                row.shifts.iter().map(|&(token, _)| token).filter(|&it| Some(it) != error);
            shifted.chain(row.accepts.then_some(TokenId::END)).for_each(|it| _ = set.insert(it));
        }
        sets.extend(own.iter().map(|set| {
            *known.entry(as_bits(set, grammar)).or_insert_with_key(|new| {
                bits.extend(new.iter().copied().map(u32::from));
                (bits.len() - new.len()) as u32
            })
        }));
    }
    let (tokens, phrases, names) = (Stored::Static(&[][..]), Stored::Static(&[][..]), "".into());
    Packed {
        tables: Tables { tokens, phrases, names, ..bottom_up(grammar, table, Form::Compact) },
        lookaheads: Lookaheads { states, sets: sets.into(), bits: bits.into() },
        symbols,
        replaceable,
    }
}

fn as_bits(set: &TokenSet, grammar: &Grammar) -> Vec<u8> {
    let mut bits = vec![0; token_columns(grammar).div_ceil(8)];
    set.iter().for_each(|token| bits[token.index() / 8] |= 1 << (token.index() % 8));
    bits
}
