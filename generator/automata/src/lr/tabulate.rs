//! From an automaton to its table and conflicts.

use super::limit::{Limit, TooManyStates};
use super::resolution::{Candidates, Contribution, Decision, Outcome, Resolution, Resolver};
use super::{Analysis, Automaton, Conflict, Item, State, StateId, Table};
use crate::grammar::{Symbol, TokenId};
use crate::index::{Idx, IndexSet, IndexVec, Sort};

/// Settles every state that can be reached, and drops the others.
pub fn tabulate(
    automaton: Automaton,
    resolver: &Resolver,
    limit: Limit,
) -> Result<Analysis, TooManyStates> {
    let grammar = resolver.grammar;
    let starts: Vec<StateId> = (0..grammar.starts.len()).map(StateId::new).collect();
    let mut numbers = IndexVec::filled(None, automaton.nodes.len());
    starts.iter().for_each(|&start| numbers[start] = Some(start));
    let mut tabulator = Tabulator {
        resolver,
        limit,
        numbers,
        reached: starts.clone(),
        targets: IndexVec::filled(StateId(0), grammar.tokens.len()),
        analysis: Analysis {
            automaton,
            table: Table { starts, ..Table::default() },
            conflicts: Vec::new(),
            used_levels: IndexSet::new(),
            used_greedy: IndexSet::new(),
            annotations: 0,
        },
    };
    while let Some(&state) = tabulator.reached.get(tabulator.analysis.table.states.len()) {
        let row = tabulator.row(state)?;
        tabulator.analysis.table.states.push(row);
    }
    let Tabulator { mut analysis, reached, .. } = tabulator;
    let nodes = std::mem::take(&mut analysis.automaton.nodes);
    let mut nodes: IndexVec<StateId, _> = nodes.into_iter().map(Some).collect();
    analysis.automaton.nodes = reached.iter().filter_map(|&state| nodes[state].take()).collect();
    Ok(analysis)
}

struct Tabulator<'a> {
    resolver: &'a Resolver<'a>,
    limit: Limit,
    analysis: Analysis,
    /// The new number of each state that has been reached.
    numbers: IndexVec<StateId, Option<StateId>>,
    /// The states that have been reached, in their new order.
    reached: Vec<StateId>,
    /// Where each token leads from the state at hand.
    targets: IndexVec<TokenId, StateId>,
}

impl Tabulator<'_> {
    fn row(&mut self, state: StateId) -> Result<State, TooManyStates> {
        let mut candidates = self.resolver.candidates(&self.analysis.automaton, state);
        self.pay_for(state, &candidates)?;
        let mut row = State::default();
        for token in candidates.inadequate.clone().iter() {
            if self.settle(state, token, &mut candidates)? == Some(Decision::Forbid) {
                row.forbidden.push(token);
            }
        }
        let core = self.analysis.automaton.core(state);
        let reductions = core.reductions.iter().map(|&(alternative, _)| alternative);
        row.reductions = reductions
            .zip(candidates.reductions)
            .filter(|(_, tokens)| !tokens.is_empty())
            .collect();
        if core.accepts {
            row.accepts = candidates.shifts.contains(TokenId::END);
            candidates.shifts.remove(TokenId::END);
        }

        let automaton = &mut self.analysis.automaton;
        let mut successors = std::mem::take(&mut automaton.nodes[state].successors);
        successors.retain_mut(|next| {
            let symbol = automaton.symbol(*next);
            if matches!(symbol, Some(Symbol::Token(token)) if !candidates.shifts.contains(token)) {
                return false;
            }
            *next = *self.numbers[*next].get_or_insert_with(|| {
                self.reached.push(*next);
                StateId::new(self.reached.len() - 1)
            });
            match symbol {
                Some(Symbol::Token(token)) => self.targets[token] = *next,
                Some(Symbol::Rule(rule)) => row.gotos.push((rule, *next)),
                None => {}
            }
            true
        });
        row.shifts.reserve_exact(successors.len() - row.gotos.len());
        row.shifts.extend(candidates.shifts.iter().map(|token| (token, self.targets[token])));
        row.gotos.order();
        automaton.nodes[state].successors = successors;
        Ok(row)
    }

    /// Pays for the inadequacies of `state` and the cells of its row, but for those of its default.
    fn pay_for(&mut self, state: StateId, candidates: &Candidates) -> Result<(), TooManyStates> {
        let core = self.analysis.automaton.core(state);
        self.limit.culprit = core.reductions.first().map(|&(alternative, _)| alternative);
        let reduced = candidates.reductions.iter().map(|tokens| tokens.len());
        let cells = reduced.clone().sum::<usize>() - reduced.max().unwrap_or(0);
        self.limit.work(candidates.inadequacy_work() + cells + core.sources.len())
    }

    /// Leaves `token` at most one action in `candidates`, and records how it was chosen.
    fn settle(
        &mut self,
        state: StateId,
        token: TokenId,
        candidates: &mut Candidates,
    ) -> Result<Option<Decision>, TooManyStates> {
        let reductions = &self.analysis.automaton.core(state).reductions;
        let contributions = (reductions.iter().zip(&candidates.reductions))
            .filter(|(_, tokens)| tokens.contains(token))
            .map(|(&(alternative, _), _)| {
                self.resolver.contribution(candidates, token, alternative)
            });
        let outcome = Outcome::new(candidates.shifts.contains(token), contributions);
        let decision = outcome.decision();
        for (&(alternative, _), tokens) in reductions.iter().zip(&mut candidates.reductions) {
            if decision != Some(Decision::Reduce(alternative)) {
                tokens.remove(token);
            }
        }
        if !outcome.shifts {
            candidates.shifts.remove(token);
        }
        outcome
            .applied
            .iter()
            .for_each(|&contribution| self.mark_used(candidates, token, contribution));
        if outcome.reductions.len() + usize::from(outcome.shifts) > 1 {
            let conflict = Conflict {
                state: StateId::new(self.analysis.table.states.len()),
                token,
                shifts: if outcome.shifts { self.shifting(state, token) } else { Vec::new() },
                reductions: outcome.reductions,
            };
            let searched = self.analysis.automaton.core(state).successors.len();
            self.limit.work(4 + conflict.shifts.len() + searched / 16)?;
            self.analysis.conflicts.push(conflict);
        }
        Ok(decision)
    }

    fn mark_used(&mut self, candidates: &Candidates, token: TokenId, contribution: Contribution) {
        let grammar = self.resolver.grammar;
        if contribution.resolution == Resolution::Greedy {
            for winner in self.resolver.greedy_winners(candidates, token, contribution.alternative)
            {
                self.analysis.used_greedy.insert(winner);
            }
        } else {
            for level in
                grammar[token].level.into_iter().chain(grammar[contribution.alternative].level)
            {
                self.analysis.used_levels.insert(level);
            }
        }
    }

    /// The items of `state` that shift or accept `token`.
    fn shifting(&self, state: StateId, token: TokenId) -> Vec<Item> {
        let automaton = &self.analysis.automaton;
        match automaton.goto(state, Symbol::Token(token)) {
            Some(next) => {
                automaton.kernel(next).map(|item| Item { dot: item.dot - 1, ..item }).collect()
            }
            None => automaton.kernel(state).filter(|item| item.alternative().is_none()).collect(),
        }
    }
}
