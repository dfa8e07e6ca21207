//! Canonical LR(1) (Knuth, 1965).

use super::automaton::Node;
use super::cores::CoreId;
use super::limit::{Limit, TooManyStates};
use super::{Automaton, StateId};
use crate::grammar::{Grammar, TokenId, TokenSet};
use crate::index::{Idx, IndexVec};
use std::collections::HashMap;

/// Replaces the states of `automaton` with one for each core and set of lookaheads.
pub fn split(
    automaton: &mut Automaton,
    grammar: &Grammar,
    mut limit: Limit,
) -> Result<(), TooManyStates> {
    let cores = &automaton.cores;
    let start = |position| {
        let lookaheads = vec![TokenSet::of([TokenId::END])];
        Node { core: CoreId::new(position), successors: Vec::new(), lookaheads }
    };
    let mut nodes: IndexVec<StateId, Node> = (0..grammar.starts.len()).map(start).collect();
    // Sets are numbered, so that a state's key is short: its core, then a set for each item.
    let mut numbers = HashMap::<TokenSet, u32>::new();
    let mut known = HashMap::<Vec<u32>, StateId>::new();
    let mut key = Vec::new();
    let mut done = 0;
    while done < nodes.len() {
        let state = StateId::new(done);
        let core = &cores.list[nodes[state].core];
        let slots = (0..core.slot_count() as u32).map(|slot| {
            let (tokens, new) = (core.lookaheads(slot, &nodes[state].lookaheads), numbers.len());
            (*numbers.entry(tokens.clone()).or_insert(new as u32), tokens)
        });
        let slots: Vec<(u32, TokenSet)> = slots.collect();
        let mut successors = Vec::with_capacity(core.successors.len());
        for (core, sources) in cores.edges(nodes[state].core) {
            key.clear();
            key.push(core.0);
            key.extend(sources.iter().map(|&slot| slots[slot as usize].0));
            successors.push(match known.get(&key) {
                Some(&next) => next,
                None => {
                    limit.spend(nodes.len() + 1, 0, sources.len())?;
                    let lookaheads = sources.iter().map(|&slot| slots[slot as usize].1.clone());
                    let lookaheads = lookaheads.collect();
                    let next = nodes.push(Node { core, successors: Vec::new(), lookaheads });
                    known.insert(key.clone(), next);
                    next
                }
            });
        }
        limit.spend(nodes.len(), successors.len(), core.reductions.len())?;
        nodes[state].successors = successors;
        done += 1;
    }
    automaton.nodes = nodes;
    Ok(())
}
