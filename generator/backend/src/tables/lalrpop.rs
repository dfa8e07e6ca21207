//! What a parser with LALRPOP's interface needs beyond the usual tables.

use super::bypass::{ChainStart, merged};
use super::{Form, bottom_up, lr::numbered, token_columns};
use crate::grammar::{Grammar, Symbol, TokenId, TokenSet};
use crate::index::{Idx, IndexVec};
use crate::lr::{Analysis, StateId, Table, reducing_tokens_by_start};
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
///
/// Chains of reductions that only pass a value on are [bypassed](super::bypass), but their states
/// are kept: for a wrong token the driver goes back to the first, to stop just where LALRPOP would.
pub fn pack(grammar: &Grammar, Analysis { automaton, table, .. }: &Analysis) -> Packed {
    let error = grammar.error_token();
    let (mut fast, chains) =
        merged(grammar, table, error).unwrap_or_else(|| (table.clone(), Vec::new()));
    // A chain's state needs a number of its own, which one that only reduces would not get.
    let unknown = TokenId::new(grammar.tokens.len());
    fast.states.iter_mut().skip(table.states.len()).for_each(|state| state.forbidden.push(unknown));
    let (numbering, numbers) = numbered(grammar, &fast, Form::Compact);
    let states = (numbering.rows + numbering.alternatives) as usize;
    let (mut symbols, mut replaceable) = (vec![None; states], Vec::new());
    for (state, like) in
        fast.states.ids().zip(automaton.states().chain(chains.iter().map(|it| it.first)))
    {
        symbols[numbers[state] as usize] = automaton.symbol(like);
        if error.is_some_and(|error| fast.states[state].shift(error).is_some()) {
            replaceable.extend(automaton.transitions(state).map(|(symbol, _)| symbol));
        }
    }
    let (mut sets, mut bits, mut known) = (Vec::new(), Vec::new(), HashMap::new());
    for mut taken in reducing_tokens_by_start(automaton, grammar) {
        for (row, set) in table.states.iter().zip(taken.iter_mut()) {
            let shifted =
                row.shifts.iter().map(|&(token, _)| token).filter(|&it| Some(it) != error);
            shifted.chain(row.accepts.then_some(TokenId::END)).for_each(|it| _ = set.insert(it));
        }
        let of_chains =
            Vec::from_iter(chains.iter().map(|&it| taken_by_chain(grammar, table, &taken, it)));
        let mut own = vec![grammar.no_tokens(); states];
        for (&number, tokens) in numbers.iter().zip(taken.iter().chain(&of_chains)) {
            own[number as usize].union_with(tokens);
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
        tables: Tables { tokens, phrases, names, ..bottom_up(grammar, &fast, Form::Compact) },
        lookaheads: Lookaheads {
            states,
            sets: sets.into(),
            bits: bits.into(),
            first_chain: numbering.rows - chains.len() as u32,
            chains: chains.iter().map(|chain| numbers[chain.first]).collect(),
        },
        symbols,
        replaceable,
    }
}

/// The tokens that get through a chain, if each state has an action for those that are `taken`.
fn taken_by_chain(
    grammar: &Grammar,
    table: &Table,
    taken: &IndexVec<StateId, TokenSet>,
    chain: ChainStart,
) -> TokenSet {
    let (mut through, mut pending) =
        (grammar.no_tokens(), vec![(chain.first, taken[chain.first].clone())]);
    while let Some((state, mut tokens)) = pending.pop() {
        tokens.intersect_with(&taken[state]);
        for (alternative, reducing) in &table.states[state].reductions {
            let next =
                table.states[chain.below].successor(Symbol::Rule(grammar[*alternative].rule));
            if let Some(next) =
                next.filter(|_| tokens.intersects(reducing) && grammar.passes_through(*alternative))
            {
                let mut passed = tokens.clone();
                passed.intersect_with(reducing);
                tokens.subtract(reducing);
                pending.push((next, passed));
            }
        }
        through.union_with(&tokens);
    }
    through
}

fn as_bits(set: &TokenSet, grammar: &Grammar) -> Vec<u8> {
    let mut bits = vec![0; token_columns(grammar).div_ceil(8)];
    set.iter().for_each(|token| bits[token.index() / 8] |= 1 << (token.index() % 8));
    bits
}
