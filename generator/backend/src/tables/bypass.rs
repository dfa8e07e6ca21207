//! Removing the reductions that only pass a value on (after Anderson, Eve and Horning, 1973).
//!
//! With a rule for each level of operators, every operand is reduced once for each level. But the
//! state under a rule, and the next token, tell where such a chain stops. So the chain's states
//! become one, which does for each token what the last state reached on that token would.

use crate::grammar::{AltId, Grammar, RuleId, Symbol, TokenId};
use crate::index::{IndexVec, Sort, SortedMap};
use crate::lr::{State, StateId, Table};
use std::cmp::Reverse;
use std::collections::HashMap;

/// The most states of a table that is changed. In a larger one, size matters more.
const MAX_STATES: usize = 2000;
/// The most cells that are added to a table.
const MAX_ADDED_CELLS: usize = 6000;

/// The most moves that are followed to find chains, and again to merge them.
const MAX_STEPS: usize = 4_000_000;

/// `table` without as many pass-through reductions as a modest growth allows.
///
/// It accepts the same input and runs the same actions, but cannot build a tree.
pub fn bypass(grammar: &Grammar, table: &Table) -> Option<Table> {
    Some(without_unreachable(merged(grammar, table, None)?.0))
}

/// Where a chain starts: its first state, and one of those that go to it.
#[derive(Clone, Copy)]
pub(super) struct ChainStart {
    pub below: StateId,
    pub first: StateId,
}

/// `table` with a state added for each chain, and where those start. The old states keep their
/// numbers. A chain is left as it is if one of its states shifts the token `kept`.
pub(super) fn merged(
    grammar: &Grammar,
    table: &Table,
    kept: Option<TokenId>,
) -> Option<(Table, Vec<ChainStart>)> {
    if table.needs_every_lookahead || table.states.len() > MAX_STATES {
        return None;
    }
    let passes = grammar.alternatives.ids().map(|id| grammar.passes_through(id)).collect();
    let chains = Chains { grammar, table, passes };
    let mut changed = table.clone();
    let mut origins: Vec<Vec<StateId>> = Vec::new();
    let (mut added_cells, mut steps, mut starts) = (0, 0, Vec::new());
    for (chain, edges) in chains.longest_first() {
        steps += grammar.tokens.len() * chain.len();
        if steps > MAX_STEPS {
            break;
        }
        if kept.is_some_and(|token| chain.iter().any(|&it| table.states[it].shift(token).is_some()))
        {
            continue;
        }
        let start = ChainStart { below: edges[0].0, first: chain[0] };
        let Some((state, origin)) = chains.merge(start.below, start.first) else { continue };
        added_cells += cells(&state);
        if added_cells > MAX_ADDED_CELLS {
            break;
        }
        let merged = changed.states.push(state);
        origins.push(origin);
        starts.push(start);
        edges.iter().for_each(|&(from, position)| changed.states[from].gotos[position].1 = merged);
    }
    // A merged state has the gotos of the states that go on from it, now that those are final.
    for (merged, origin) in changed.states.ids().skip(table.states.len()).zip(&origins) {
        let gotos: SortedMap<_, _> =
            origin.iter().flat_map(|&state| changed.states[state].gotos.clone()).collect();
        changed.states[merged].gotos = gotos.into_iter().collect();
    }
    (!origins.is_empty()).then_some((changed, starts))
}

/// A goto: the state that it leaves, and its position there.
type Edge = (StateId, usize);

struct Chains<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    passes: IndexVec<AltId, bool>,
}

impl Chains<'_> {
    /// The state after `alternative` is reduced on top of `below`, if it only passes a value on.
    fn after(&self, below: StateId, alternative: AltId) -> Option<StateId> {
        let rule = Symbol::Rule(self.grammar[alternative].rule);
        self.table.states[below].successor(rule).filter(|_| self.passes[alternative])
    }

    /// The states that each goto can pass through, with the gotos that share them.
    fn longest_first(&self) -> Vec<(Vec<StateId>, Vec<Edge>)> {
        let mut chains: HashMap<Vec<StateId>, Vec<Edge>> = HashMap::new();
        let mut steps = 0;
        for (below, state) in self.table.states.entries() {
            for (position, &(_, first)) in state.gotos.iter().enumerate() {
                if steps > MAX_STEPS {
                    break;
                }
                let (mut chain, mut next) = (vec![first], 0);
                while let Some(&current) = chain.get(next) {
                    for &(alternative, _) in &self.table.states[current].reductions {
                        chain.extend(
                            self.after(below, alternative).filter(|new| !chain.contains(new)),
                        );
                    }
                    steps += self.table.states[current].reductions.len() * (1 + chain.len() / 4);
                    next += 1;
                }
                if chain.len() > 1 {
                    chains.entry(chain).or_default().push((below, position));
                }
            }
        }
        let mut chains: Vec<_> = chains.into_iter().collect();
        chains.order_by_key(|(chain, edges)| (Reverse(chain.len()), edges[0]));
        chains
    }

    /// One state for the chain from `first`, and the states whose gotos it needs. There is none if
    /// two of those disagree.
    fn merge(&self, below: StateId, first: StateId) -> Option<(State, Vec<StateId>)> {
        let (mut merged, mut origins) = (State::default(), Vec::new());
        let mut reductions = SortedMap::new();
        for token in self.grammar.tokens.ids() {
            let mut last = first;
            while let Some(next) =
                self.table.states[last].reduction(token).and_then(|id| self.after(below, id))
            {
                last = next;
            }
            let state = &self.table.states[last];
            if let Some(target) = state.shift(token) {
                merged.shifts.push((token, target));
            } else if let Some(alternative) = state.reduction(token) {
                reductions
                    .entry(alternative)
                    .or_insert_with(|| self.grammar.no_tokens())
                    .insert(token);
            } else {
                merged.accepts |= state.accepts && token == TokenId::END;
                merged.forbidden.extend(state.forbidden.contains(&token).then_some(token));
                continue;
            }
            origins.extend((!origins.contains(&last)).then_some(last));
        }
        merged.reductions = reductions.into_iter().collect();
        let mut gotos: HashMap<RuleId, StateId> = HashMap::new();
        let mut all = origins.iter().flat_map(|&origin| &self.table.states[origin].gotos);
        all.all(|&(rule, target)| *gotos.entry(rule).or_insert(target) == target)
            .then_some((merged, origins))
    }
}

/// The cells that a state's row takes, given that its commonest reduction is the default.
fn cells(state: &State) -> usize {
    let reductions = state.reductions.iter().map(|(_, tokens)| tokens.len());
    1 + state.shifts.len() + reductions.clone().sum::<usize>() - reductions.max().unwrap_or(0)
}

fn without_unreachable(table: Table) -> Table {
    let mut numbers = IndexVec::<StateId, Option<StateId>>::filled(None, table.states.len());
    let mut order = IndexVec::<StateId, StateId>::new();
    let mut number = |old: StateId, order: &mut IndexVec<_, _>| {
        *numbers[old].get_or_insert_with(|| order.push(old))
    };
    let starts = table.starts.iter().map(|&start| number(start, &mut order)).collect();
    let mut states = IndexVec::new();
    while let Some(&old) = order.as_slice().get(states.len()) {
        let mut state = table.states[old].clone();
        let targets = state
            .shifts
            .iter_mut()
            .map(|edge| &mut edge.1)
            .chain(state.gotos.iter_mut().map(|edge| &mut edge.1));
        targets.for_each(|target| *target = number(*target, &mut order));
        states.push(state);
    }
    Table { starts, states, ..table }
}
