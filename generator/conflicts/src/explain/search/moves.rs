//! An LR parser that may take either side of each conflict, and obeys precedence elsewhere.

use super::{Action, Parse};
use crate::grammar::{AltId, Grammar, Symbol, TokenId, TokenSet};
use crate::index::{IndexVec, SortedSet};
use crate::lr::{Analysis, State, StateId};
use std::borrow::Cow;

/// The most stacks that [`Moves::accepts`] follows for one token.
const MAX_STACKS: usize = 50;

/// The table of an analysis, with the reductions that lost a conflict put back.
pub struct Moves<'a> {
    pub grammar: &'a Grammar,
    pub analysis: &'a Analysis,
    rows: IndexVec<StateId, Cow<'a, State>>,
}

impl<'a> Moves<'a> {
    pub fn new(grammar: &'a Grammar, analysis: &'a Analysis) -> Self {
        let Analysis { automaton, table, conflicts, .. } = analysis;
        let mut rows: IndexVec<StateId, _> =
            automaton.states().map(|state| Cow::Borrowed(&table.states[state])).collect();
        // The table's extra states only keep a settled parser from looping.
        for state in automaton.states().filter(|_| table.states.len() > automaton.states().len()) {
            let row = rows[state].to_mut();
            let original = |symbol, target: &mut StateId| {
                *target = automaton.goto(state, symbol).unwrap_or(*target)
            };
            row.gotos.iter_mut().for_each(|(rule, target)| original(Symbol::Rule(*rule), target));
            row.shifts
                .iter_mut()
                .for_each(|(token, target)| original(Symbol::Token(*token), target));
        }
        for conflict in conflicts {
            let reductions = &mut rows[conflict.state].to_mut().reductions;
            for &id in &conflict.reductions {
                match reductions.iter_mut().find(|(known, _)| *known == id) {
                    Some((_, tokens)) => _ = tokens.insert(conflict.token),
                    None => {
                        reductions.push((id, TokenSet::of([conflict.token])));
                    }
                }
            }
        }
        Self { grammar, analysis, rows }
    }

    pub fn row(&self, state: StateId) -> &State {
        &self.rows[state]
    }

    pub fn reductions(&self, state: StateId) -> &[(AltId, TokenSet)] {
        &self.row(state).reductions
    }

    pub fn goto(&self, state: StateId, symbol: Symbol) -> Option<StateId> {
        self.row(state).successor(symbol)
    }

    /// Pushes the state after `symbol`, if there is one.
    pub fn shift(&self, stack: &mut Vec<StateId>, symbol: Symbol) -> Option<()> {
        stack.push(self.goto(*stack.last()?, symbol)?);
        Some(())
    }

    pub fn reduce(&self, stack: &mut Vec<StateId>, id: AltId) -> Option<()> {
        stack.truncate(stack.len().checked_sub(self.grammar[id].symbols.len())?);
        self.shift(stack, Symbol::Rule(self.grammar[id].rule))
    }

    /// Whether precedence lets a parser that begins in `start` make every move of `parse`.
    pub fn allows(&self, start: StateId, parse: &Parse) -> bool {
        let (sentence, mut read) = (parse.sentence(), 0);
        let mut stack = vec![start];
        parse.0.iter().all(|&step| match step {
            Action::Shift(token) => {
                read += 1;
                self.shift(&mut stack, Symbol::Token(token)).is_some()
            }
            Action::Reduce(id) => {
                let next = sentence.get(read).copied().unwrap_or(TokenId::END);
                let reductions = self.reductions(top(&stack));
                reductions.iter().any(|(own, tokens)| *own == id && tokens.contains(next))
                    && self.reduce(&mut stack, id).is_some()
            }
        })
    }

    /// Whether some choice of moves accepts `sentence`; `None` if there are too many to try.
    pub fn accepts(&self, start: StateId, sentence: &[TokenId]) -> Option<bool> {
        let mut stacks = vec![vec![start]];
        for &token in sentence {
            let shifted = |mut stack| self.shift(&mut stack, Symbol::Token(token)).map(|()| stack);
            stacks = self.reduced(stacks, token)?.into_iter().filter_map(shifted).collect();
        }
        Some(self.reduced(stacks, TokenId::END)?.iter().any(|stack| self.row(top(stack)).accepts))
    }

    /// The `pending` stacks, and all that reductions before `token` make of them.
    fn reduced(
        &self,
        mut pending: Vec<Vec<StateId>>,
        token: TokenId,
    ) -> Option<SortedSet<Vec<StateId>>> {
        let mut seen = SortedSet::new();
        while let Some(stack) = pending.pop() {
            if !seen.insert(stack.clone()) {
                continue;
            }
            if seen.len() > MAX_STACKS {
                return None;
            }
            for (id, tokens) in self.reductions(top(&stack)) {
                if tokens.contains(token) {
                    let mut next = stack.clone();
                    pending.extend(self.reduce(&mut next, *id).map(|()| next));
                }
            }
        }
        Some(seen)
    }
}

/// The state on top of `stack`, which is never empty.
pub fn top(stack: &[StateId]) -> StateId {
    stack[stack.len() - 1]
}
