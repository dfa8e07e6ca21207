//! Merging the states that no text tells apart.
//!
//! This is Hopcroft's algorithm (1971) in the form of D'Antoni and Veanes (2014), which splits by
//! sets of bytes and so never loops over the alphabet.

use super::{ByteSet, Dfa, Edge, State, StateId, leading_to};
use crate::grammar::TokenId;
use crate::index::{Idx, IndexSet, IndexVec, Sort, SortedMap};

/// The smallest automaton in which each text ends at the `tokens` of its state in `dfa`.
///
/// Every state but a start leads to some token.
pub fn minimise(dfa: &Dfa, tokens: impl Fn(&State) -> Vec<TokenId>) -> Dfa {
    let reversed = dfa.reversed();
    let tokens: IndexVec<StateId, _> = dfa.states.iter().map(tokens).collect();
    let accepting = tokens.ids().filter(|&state| !tokens[state].is_empty());
    let live = leading_to(accepting.collect(), &reversed);

    let mut alike = SortedMap::<_, Vec<StateId>>::new();
    for state in dfa.states.ids() {
        alike.entry((live.contains(state), &tokens[state])).or_default().push(state);
    }
    let mut blocks = Blocks::new(dfa.states.len());
    for ((is_live, _), members) in alike {
        let block = blocks.add(members);
        if is_live {
            blocks.queue(block);
        }
    }
    while let Some(splitter) = blocks.queued.pop() {
        blocks.split_by(splitter, &reversed);
    }
    blocks.automaton(dfa, &live, &tokens)
}

/// A partition of the states.
struct Blocks {
    members: Vec<Vec<StateId>>,
    /// Each state's block, and its position there.
    homes: IndexVec<StateId, (usize, usize)>,
    queued: Vec<usize>,
    is_queued: Vec<bool>,
    /// During a split, the bytes on which each state moves into the splitter.
    leads_in: IndexVec<StateId, Option<ByteSet>>,
}

impl Blocks {
    fn new(states: usize) -> Self {
        Self {
            members: Vec::new(),
            homes: IndexVec::filled((0, 0), states),
            queued: Vec::new(),
            is_queued: Vec::new(),
            leads_in: IndexVec::filled(None, states),
        }
    }

    fn add(&mut self, members: Vec<StateId>) -> usize {
        let block = self.members.len();
        members
            .iter()
            .enumerate()
            .for_each(|(position, &state)| self.homes[state] = (block, position));
        self.members.push(members);
        self.is_queued.push(false);
        block
    }

    fn queue(&mut self, block: usize) {
        if !std::mem::replace(&mut self.is_queued[block], true) {
            self.queued.push(block);
        }
    }

    /// Splits every block whose states move into `splitter` on different bytes.
    fn split_by(&mut self, splitter: usize, reversed: &IndexVec<StateId, Vec<Edge>>) {
        self.is_queued[splitter] = false;
        let mut sources = Vec::new();
        for &state in &self.members[splitter] {
            for edge in &reversed[state] {
                match &mut self.leads_in[edge.to] {
                    Some(bytes) => *bytes = bytes.with(edge.bytes()),
                    none if self.members[self.homes[edge.to].0].len() > 1 => {
                        *none = Some(edge.bytes());
                        sources.push(edge.to);
                    }
                    _ => {}
                }
            }
        }
        let mut pieces = SortedMap::<usize, SortedMap<_, Vec<StateId>>>::new();
        for state in sources {
            let pieces = pieces.entry(self.homes[state].0).or_default();
            pieces.entry(self.leads_in[state].take()).or_default().push(state);
        }
        for (block, pieces) in pieces {
            self.split(block, pieces.into_values());
        }
    }

    fn split(&mut self, block: usize, pieces: impl Iterator<Item = Vec<StateId>>) {
        let mut parts = vec![block];
        for piece in pieces {
            if piece.len() == self.members[block].len() {
                break;
            }
            for &state in &piece {
                let position = self.homes[state].1;
                self.members[block].swap_remove(position);
                if let Some(&moved) = self.members[block].get(position) {
                    self.homes[moved].1 = position;
                }
            }
            parts.push(self.add(piece));
        }
        // Splitting by the whole and by all parts but one also splits by that one.
        let largest = parts.iter().copied().max_by_key(|&part| self.members[part].len());
        let spared = largest.filter(|_| !self.is_queued[block]);
        parts.into_iter().filter(|&part| Some(part) != spared).for_each(|part| self.queue(part));
    }

    /// A state for each block that is reached, numbered breadth first.
    fn automaton(
        &self,
        dfa: &Dfa,
        live: &IndexSet<StateId>,
        tokens: &IndexVec<StateId, Vec<TokenId>>,
    ) -> Dfa {
        let mut numbers = vec![None; self.members.len()];
        let mut number = |state: StateId, order: &mut Vec<usize>| {
            *numbers[self.homes[state].0].get_or_insert_with(|| {
                order.push(self.homes[state].0);
                StateId::new(order.len() - 1)
            })
        };
        let (mut order, mut states) = (Vec::new(), IndexVec::new());
        let starts = dfa.starts.iter().map(|&start| number(start, &mut order)).collect();
        while let Some(&block) = order.get(states.len()) {
            let (mut merged, mut edges) = (self.members[block].clone(), Vec::new());
            merged.order();
            for edge in dfa.states[merged[0]].edges.iter().filter(|edge| live.contains(edge.to)) {
                edge.leading_to(number(edge.to, &mut order)).append_to(&mut edges);
            }
            states.push(State {
                edges,
                tokens: tokens[merged[0]].clone(),
                nodes: Vec::new(),
                merged,
            });
        }
        Dfa { states, starts }
    }
}
