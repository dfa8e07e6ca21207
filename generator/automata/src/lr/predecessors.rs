//! Following lookaheads back to where they come from.

use super::limit::{Limit, TooManyStates};
use super::{Automaton, StateId};
use crate::grammar::TokenSet;
use crate::index::{IndexVec, Sort};

/// The transitions of an automaton from which none has been cut, reversed.
pub struct Predecessors<'a> {
    automaton: &'a Automaton,
    /// The states that lead to each state, and where its part of their `sources` starts.
    edges: IndexVec<StateId, Vec<(StateId, u32)>>,
}

impl<'a> Predecessors<'a> {
    pub fn new(automaton: &'a Automaton) -> Self {
        let mut edges = IndexVec::filled(Vec::new(), automaton.nodes.len());
        for (state, node) in automaton.nodes.entries() {
            let mut first_source = 0;
            for &next in &node.successors {
                edges[next].push((state, first_source));
                first_source += automaton.core(next).kernel.len() as u32;
            }
        }
        Self { automaton, edges }
    }

    /// Each state that leads to `state`, with the slot there that feeds each kernel item here.
    pub fn of(&self, state: StateId) -> impl ExactSizeIterator<Item = (StateId, &'a [u32])> {
        let sources = |before| &self.automaton.core(before).sources;
        self.edges[state]
            .iter()
            .map(move |&(before, first)| (before, &sources(before)[first as usize..]))
    }

    /// Those of `tokens` that follow the rule of `slot` in every state where that rule can have
    /// begun, whatever the lookaheads there.
    pub fn certain(
        &self,
        state: StateId,
        slot: u32,
        mut tokens: TokenSet,
        limit: &mut Limit,
    ) -> Result<TokenSet, TooManyStates> {
        let mut slots = vec![(state, slot)];
        while !slots.is_empty() {
            for (state, slot) in std::mem::take(&mut slots) {
                match self.automaton.core(state).predicted(slot) {
                    Some(predicted) => tokens.intersect_with(&predicted.always),
                    None => slots.extend(
                        self.of(state).map(|(before, sources)| (before, sources[slot as usize])),
                    ),
                }
            }
            limit.work(slots.len().div_ceil(2))?;
            slots.order();
            slots.dedup();
        }
        Ok(tokens)
    }
}
