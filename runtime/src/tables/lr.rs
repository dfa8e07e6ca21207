//! The shift-reduce automaton.

use super::{AltId, Matrix, StateId, States, Step, Tables, TokenId};
use crate::stack::TooDeep;

/// ACTION and GOTO.
///
/// A state that reduces one alternative whatever comes next has no row: its number is `rows` plus
/// the alternative's. With `n` alternatives, an action is
///
/// | action | meaning |
/// |---|---|
/// | below `rows + n` | shift, and go to that state |
/// | `rows + n + a` | reduce alternative `a` |
/// | `rows + 2n` | accept |
/// | `rows + 2n + 1` | reject |
#[derive(Clone, Copy, Debug)]
pub struct LrTable {
    /// The number of states that look at the next token.
    pub rows: u32,
    /// The number of alternatives.
    pub alternatives: u32,
    /// The action, by state and token.
    pub actions: Matrix,
    /// The next state, by rule and state.
    pub gotos: Matrix,
}

impl LrTable {
    #[inline(always)]
    pub(super) fn step(
        &self,
        tables: &Tables,
        states: &mut impl States,
        token: TokenId,
    ) -> Result<Step, TooDeep> {
        let state = states.top().0;
        let alternative = if state >= self.rows {
            state - self.rows
        } else {
            let action = self.actions.at(state, token.0);
            let first_reduction = self.rows + self.alternatives;
            if action < first_reduction {
                states.push(StateId(action))?;
                return Ok(Step::Shift);
            }
            let alternative = action - first_reduction;
            if alternative >= self.alternatives {
                return Ok(if alternative == self.alternatives {
                    Step::Accept
                } else {
                    Step::Reject
                });
            }
            alternative
        };
        let rule = tables.rules.at(alternative as usize);
        let length = tables.lengths.at(alternative as usize) as usize;
        if length == 0 {
            states.push(StateId(self.gotos.at(rule, state)))?;
        } else {
            let below = states.uncover(length);
            states.replace(StateId(self.gotos.at(rule, below.0)));
        }
        Ok(Step::Reduce(AltId(alternative)))
    }
}
