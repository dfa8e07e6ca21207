//! The shift-reduce automaton.

use crate::{AltId, Integers, Matrix, StateId, TokenId};

/// ACTION and GOTO.
#[derive(Clone, Debug)]
pub struct LrTable {
    /// What the numbers in the two matrices mean.
    pub numbering: Numbering,
    /// The action, by state and token.
    pub actions: Matrix,
    /// The next state, by rule and state.
    pub gotos: Matrix,
}

/// The tokens for which each state has an action, when only one start is counted.
///
/// An [`LrTable`] has default reductions, and states that several starts share. With these too, it
/// stops at a wrong token just where an LALR table for that start alone would.
#[derive(Clone, Debug)]
pub struct Lookaheads {
    /// The number of states, with those that have no row.
    pub states: usize,
    /// Where each set starts in `bits`, by start and then by state.
    pub sets: Integers,
    /// The distinct sets, eight tokens to a number.
    pub bits: Integers,
    /// The first of the states that each stand for a chain of reductions. They are the last rows.
    pub first_chain: u32,
    /// The state at which each of those chains starts.
    pub chains: Integers,
}

impl Lookaheads {
    /// If `state` stands for a chain of reductions, the state at which that starts.
    #[inline]
    pub fn chain_start(&self, state: StateId) -> Option<StateId> {
        self.chains.get(state.0.checked_sub(self.first_chain)? as usize).map(StateId)
    }

    /// Whether `state` has an action for `token`, in a parse of the `pub` rule at position `start`.
    #[inline(always)]
    pub fn has(&self, start: usize, state: StateId, TokenId(token): TokenId) -> bool {
        let set = self.sets.at(start * self.states + state.0 as usize);
        self.bits.at((set + token / 8) as usize) >> (token % 8) & 1 == 1
    }
}

/// What an LR automaton does with a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// It takes the token, and goes to this state.
    Shift(StateId),
    /// It finishes this alternative, and leaves the token.
    Reduce(AltId),
    /// The input is a sentence.
    Accept,
    /// The token cannot come here.
    Reject,
}

/// The numbers that stand for states and actions.
///
/// A state that reduces one alternative whatever comes next has no row: its number is `rows` plus
/// the alternative's. With `n` alternatives, an action is
///
/// | number | meaning |
/// |---|---|
/// | below `rows + n` | shift, and go to that state |
/// | `rows + n + a` | reduce alternative `a` |
/// | `rows + 2n` | accept |
/// | `rows + 2n + 1` | reject |
#[derive(Clone, Copy, Debug)]
pub struct Numbering {
    /// The number of states that look at the next token.
    pub rows: u32,
    /// The number of alternatives.
    pub alternatives: u32,
}

impl Numbering {
    /// The state that reduces `alternative` whatever comes next.
    pub fn reducing(self, alternative: AltId) -> StateId {
        StateId(self.rows + alternative.0)
    }

    /// The alternative that `state` reduces whatever comes next, if it has no row.
    #[inline(always)]
    pub fn forced_reduction(self, state: StateId) -> Option<AltId> {
        if state.0 >= self.rows { Some(AltId(state.0 - self.rows)) } else { None }
    }

    /// The number that stands for `action`.
    pub fn encode(self, action: Action) -> u32 {
        let first_reduction = self.rows + self.alternatives;
        match action {
            Action::Shift(state) => state.0,
            Action::Reduce(alternative) => first_reduction + alternative.0,
            Action::Accept => first_reduction + self.alternatives,
            Action::Reject => first_reduction + self.alternatives + 1,
        }
    }

    /// The action that `number` stands for.
    #[inline(always)]
    pub fn decode(self, number: u32) -> Action {
        let first_reduction = self.rows + self.alternatives;
        if number < first_reduction {
            return Action::Shift(StateId(number));
        }
        match number - first_reduction {
            alternative if alternative < self.alternatives => Action::Reduce(AltId(alternative)),
            past if past == self.alternatives => Action::Accept,
            _ => Action::Reject,
        }
    }
}

impl LrTable {
    /// What `state` does with `token`.
    #[inline(always)]
    pub fn action(&self, state: StateId, token: TokenId) -> Action {
        match self.numbering.forced_reduction(state) {
            Some(alternative) => Action::Reduce(alternative),
            None => self.numbering.decode(self.actions.at(state.0, token.0)),
        }
    }

    /// The state after `state` and the rule numbered `rule`.
    #[inline(always)]
    pub fn goto(&self, state: StateId, rule: u32) -> StateId {
        StateId(self.gotos.at(rule, state.0))
    }
}
