//! The predictive automaton.

use super::{AltId, Integers, Matrix, StateId, States, Step, TokenId};
use crate::stack::TooDeep;

/// The rewritten grammar as a program. A state is a position in it, so the stack holds one place
/// to return to for each open rule, where a textbook's holds every symbol still to come.
#[derive(Clone, Copy, Debug)]
pub struct LlTable {
    /// The instructions: an operand, shifted left by three bits, and an operation.
    pub code: Integers,
    /// Where the chosen alternative starts, by rule and token.
    pub predictions: Matrix,
}

impl LlTable {
    /// Take the token that the operand names.
    pub const MATCH: u32 = 0;
    /// Reduce the user's alternative that the operand names.
    pub const REDUCE: u32 = 1;
    /// Parse the rule that the operand names, then go on.
    pub const CALL: u32 = 2;
    /// End with the rule that the operand names, so that a list takes no stack.
    pub const JUMP: u32 = 3;
    /// End the rule.
    pub const RETURN: u32 = 4;
    /// Accept the end of input.
    pub const ACCEPT: u32 = 5;
    /// No alternative fits.
    pub const REJECT: u32 = 6;

    /// The operation and the operand at `position`.
    #[inline(always)]
    pub fn instruction(&self, position: StateId) -> (u32, u32) {
        let instruction = self.code.at(position.0 as usize);
        (instruction & 7, instruction >> 3)
    }

    #[inline(always)]
    pub(super) fn step(&self, states: &mut impl States, token: TokenId) -> Result<Step, TooDeep> {
        let position = states.top();
        let next = StateId(position.0 + 1);
        let (operation, operand) = self.instruction(position);
        Ok(match operation {
            Self::MATCH if operand == token.0 => {
                states.replace(next);
                Step::Shift
            }
            Self::REDUCE => {
                states.replace(next);
                Step::Reduce(AltId(operand))
            }
            Self::CALL => {
                let chosen = StateId(self.predictions.at(operand, token.0));
                states.replace(next);
                states.push(chosen)?;
                Step::Predict(chosen)
            }
            Self::JUMP => {
                let chosen = StateId(self.predictions.at(operand, token.0));
                states.replace(chosen);
                Step::Predict(chosen)
            }
            Self::RETURN => {
                states.pop();
                Step::Return
            }
            Self::ACCEPT if token.0 == TokenId::END.0 => Step::Accept,
            _ => Step::Reject,
        })
    }
}
