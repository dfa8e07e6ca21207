//! The shortest ways into each state of an automaton, and out of each stack.

use super::moves::top;
use super::{Action, Derivations, Moves, Parse, Witness};
use crate::grammar::{Grammar, Symbol};
use crate::index::{IndexVec, SortedMap, SortedSet};
use crate::lr::{Analysis, StateId};
use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

/// An automaton, prepared for searches that walk it in both directions.
pub struct SearchGraph<'a> {
    pub moves: Moves<'a>,
    pub derivations: Derivations<'a>,
    pub(super) facts: IndexVec<StateId, StateFacts>,
}

/// What the searches know of one state.
#[derive(Clone, Default)]
pub(super) struct StateFacts {
    /// The states that lead here, nearest to a start first.
    pub predecessors: Vec<StateId>,
    /// The length of the symbol that leads here.
    pub length: u32,
    /// The fewest tokens that lead here from a start.
    pub distance: u32,
    /// The state before this one on the shortest way from a start.
    previous: Option<StateId>,
    /// The fewest tokens that finish one of its kernel items.
    pub remaining: u32,
    /// Whether every kernel item has only just begun.
    pub is_fresh: bool,
}

impl<'a> SearchGraph<'a> {
    pub fn new(grammar: &'a Grammar, analysis: &'a Analysis) -> Self {
        let (derivations, automaton) = (Derivations::new(grammar), &analysis.automaton);
        let moves = Moves::new(grammar, analysis);
        let state_facts = |state| {
            let rests = automaton.kernel(state).filter_map(|item| {
                Some(derivations.total_length(&grammar[item.alternative()?].symbols[item.dot..]))
            });
            StateFacts {
                length: automaton.symbol(state).map_or(0, |symbol| derivations.length(symbol)),
                distance: if automaton.symbol(state).is_some() { u32::MAX } else { 0 },
                remaining: rests.min().unwrap_or(0),
                is_fresh: automaton.kernel(state).all(|item| item.dot == 1),
                ..StateFacts::default()
            }
        };
        let mut facts: IndexVec<StateId, StateFacts> =
            automaton.states().map(state_facts).collect();

        // All edges into a state are equally long, so the first to reach it is the best.
        let mut queue: BinaryHeap<_> =
            analysis.table.starts.iter().map(|&start| Reverse((0, start))).collect();
        while let Some(Reverse((distance, state))) = queue.pop() {
            let row = moves.row(state);
            let mut reach = |next: StateId| {
                let state_facts = &mut facts[next];
                state_facts.predecessors.push(state);
                if state_facts.previous.is_none() {
                    (state_facts.distance, state_facts.previous) =
                        (distance + state_facts.length, Some(state));
                    queue.push(Reverse((state_facts.distance, next)));
                }
            };
            row.shifts.iter().for_each(|entry| reach(entry.1));
            row.gotos.iter().for_each(|entry| reach(entry.1));
        }
        Self { moves, derivations, facts }
    }

    /// The fewest tokens that lead to `state`.
    pub fn distance(&self, state: StateId) -> u32 {
        self.facts[state].distance
    }

    /// The stack of the shortest input that leads to `state`.
    pub fn stack_of(&self, state: StateId) -> Vec<StateId> {
        let way = std::iter::successors(Some(state), |&state| self.facts[state].previous);
        let mut stack: Vec<StateId> = way.collect();
        stack.reverse();
        stack
    }

    /// A short input that fills `stack`.
    pub fn filling(&self, stack: &[StateId]) -> Option<Parse> {
        let automaton = &self.moves.analysis.automaton;
        let symbols: Vec<Symbol> =
            stack.iter().filter_map(|&state| automaton.symbol(state)).collect();
        let mut parse = Parse::default();
        self.derivations.append(&symbols, &mut parse)?;
        Some(parse)
    }

    /// `parse`, which has left `stack`, with the fewest tokens that make it a whole sentence.
    pub fn completed(&self, stack: &[StateId], mut parse: Parse) -> Option<Parse> {
        let grammar = self.moves.grammar;
        // Reductions only replace the top, so a height and a top state stand for a whole stack.
        let mut ways = SortedMap::new();
        let mut queue = BinaryHeap::from([Reverse((0, (stack.len() - 1, top(stack)), None))]);
        let accepting = loop {
            let Reverse((cost, here @ (height, state), way)) = queue.pop()?;
            if ways.contains_key(&here) {
                continue;
            }
            ways.insert(here, way);
            if self.moves.row(state).accepts {
                break here;
            }
            for item in self.moves.analysis.automaton.kernel(state) {
                let Some(id) = item.alternative() else { continue };
                let base = height - item.dot;
                let next = self.moves.goto(stack[base], Symbol::Rule(grammar[id].rule))?;
                let cost = cost + self.derivations.total_length(&grammar[id].symbols[item.dot..]);
                queue.push(Reverse((cost, (base + 1, next), Some((here, id, item.dot)))));
            }
        };
        let items: Vec<_> = std::iter::successors(ways[&accepting], |way| ways[&way.0]).collect();
        for &(_, id, dot) in items.iter().rev() {
            self.derivations.finish(id, dot, &mut parse)?;
        }
        Some(parse)
    }

    /// Sentences that begin as `witness` does and then vary, nearest first, from `limit` stacks.
    pub fn variations(&self, witness: &Witness, limit: usize) -> Vec<Parse> {
        let mut queue = VecDeque::from([(witness.stack.clone(), witness.read.clone())]);
        let (mut seen, mut found) = (SortedSet::new(), Vec::new());
        while let Some((stack, parse)) = queue.pop_front() {
            let whole = self.completed(&stack, parse.clone());
            found.extend(whole.filter(|whole| self.moves.allows(stack[0], whole)));
            for &(id, _) in self.moves.reductions(top(&stack)) {
                let (mut stack, mut parse) = (stack.clone(), parse.clone());
                parse.0.push(Action::Reduce(id));
                if seen.len() < limit
                    && self.moves.reduce(&mut stack, id).is_some()
                    && seen.insert(stack.clone())
                {
                    queue.push_front((stack, parse));
                }
            }
            for (symbol, next) in self.moves.analysis.automaton.transitions(top(&stack)) {
                if seen.len() >= limit {
                    break;
                }
                let (stack, mut parse) = ([&stack[..], &[next]].concat(), parse.clone());
                if seen.insert(stack.clone())
                    && self.derivations.append_from(symbol, None, &mut parse).is_some()
                {
                    queue.push_back((stack, parse));
                }
            }
        }
        found
    }
}
