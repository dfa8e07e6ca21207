//! Lookaheads for states that are already connected.

use super::{Automaton, StateId};
use crate::grammar::{Grammar, Sets, TokenId, TokenSet};
use crate::index::{IndexVec, propagate};

/// Gives each item every token that can follow it on some path to its state. With a state for
/// each core, that is LALR(1).
///
/// This is the algorithm of DeRemer and Pennello (1982). The cores hold their *Read* sets, and
/// *includes* and *lookback* go a transition at a time through the kernel items, which so get
/// their lookaheads from the same walk.
pub fn assign(automaton: &mut Automaton, grammar: &Grammar) {
    let mut first_slots = IndexVec::<StateId, usize>::new();
    let mut sets = IndexVec::<usize, TokenSet>::new();
    let mut takes_from = IndexVec::<usize, Vec<usize>>::new();
    for state in automaton.states() {
        let (core, first) = (automaton.core(state), sets.len());
        first_slots.push(first);
        for _ in &core.kernel {
            sets.push(grammar.no_tokens());
            takes_from.push(Vec::new());
        }
        for predicted in &core.closure {
            sets.push(predicted.always.clone());
            takes_from.push(predicted.inherits.iter().map(|&item| first + item as usize).collect());
        }
        if core.symbol.is_none() {
            sets[first].insert(TokenId::END);
        }
    }
    for (state, node) in automaton.nodes.entries() {
        // This loop runs for every transition, so it makes no slices: they are slow unoptimised.
        let (own, mut successors) = (automaton.core(state), &node.successors[..]);
        let (sources, mut first_source) = (&own.sources[..], 0);
        for &core in &own.successors {
            let [next, rest @ ..] = successors else { break };
            let items = automaton.cores.list[core].kernel.len();
            // Otherwise precedence has cut this edge.
            if automaton.nodes[*next].core.0 == core.0 {
                successors = rest;
                let mut item = 0;
                while item < items {
                    let source = first_slots[state] + sources[first_source + item] as usize;
                    takes_from[first_slots[*next] + item].push(source);
                    item += 1;
                }
            }
            first_source += items;
        }
    }
    propagate(&takes_from, &mut sets);
    let mut sets = sets.into_iter();
    for node in automaton.nodes.iter_mut() {
        let core = &automaton.cores.list[node.core];
        node.lookaheads = sets.by_ref().take(core.kernel.len()).collect();
        sets.by_ref().take(core.closure.len()).for_each(drop);
    }
}

/// Gives each item the FOLLOW set of its rule, which is SLR(1).
pub fn assign_follow(automaton: &mut Automaton, grammar: &Grammar, sets: &Sets) {
    for state in automaton.states() {
        let follow = automaton.kernel(state).map(|item| match item.alternative() {
            Some(id) => sets.follow[grammar[id].rule].clone(),
            None => TokenSet::of([TokenId::END]),
        });
        automaton.nodes[state].lookaheads = follow.collect();
    }
    for predicted in automaton.cores.list.iter_mut().flat_map(|core| &mut core.closure) {
        predicted.always = sets.follow[predicted.rule].clone();
    }
}

/// For each start, the tokens on which each state would reduce if the grammar had no other start.
#[cfg(feature = "_lalrpop")]
pub fn by_start(automaton: &Automaton, grammar: &Grammar) -> Vec<IndexVec<StateId, TokenSet>> {
    let mut alone = automaton.clone();
    let of_start = |start: usize| {
        let reached = crate::index::reach(vec![StateId(start as u32)], &mut |state, next| {
            next.extend(&automaton.nodes[state].successors);
        });
        if grammar.starts.len() > 1 {
            for (state, node) in automaton.nodes.entries() {
                let successors = if reached.contains(state) { &node.successors[..] } else { &[] };
                successors.clone_into(&mut alone.nodes[state].successors);
            }
            assign(&mut alone, grammar);
        }
        let reduced = alone.nodes.entries().map(|(state, node)| {
            let (core, mut tokens) = (alone.core(state), grammar.no_tokens());
            for &(_, slot) in core.reductions.iter().filter(|_| reached.contains(state)) {
                tokens.union_with(&core.lookaheads(slot, &node.lookaheads));
            }
            tokens
        });
        reduced.collect()
    };
    (0..grammar.starts.len()).map(of_start).collect()
}
