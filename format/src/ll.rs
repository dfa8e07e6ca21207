//! The predictive automaton.

use crate::{AltId, Integers, Matrix, StateId, TokenId};

/// The rewritten grammar as a program. A state is a position in it, so the stack holds one place
/// to return to for each open rule, where a textbook's holds every symbol still to come.
#[derive(Clone, Debug)]
pub struct LlTable {
    /// The [encoded](Instruction::encode) instructions.
    pub code: Integers,
    /// Where the chosen alternative starts, by rule and token.
    pub predictions: Matrix,
}

/// One step of an [`LlTable`]'s program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instruction {
    /// Take this token.
    Match(TokenId),
    /// Reduce this alternative of the user's grammar.
    Reduce(AltId),
    /// Parse the rule of this number, then go on.
    Call(u32),
    /// End with the rule of this number, so that a list takes no stack.
    Jump(u32),
    /// End the rule.
    Return,
    /// Accept the end of input.
    Accept,
    /// No alternative fits.
    Reject,
}

impl Instruction {
    /// The operand, shifted left by three bits, and the operation.
    pub fn encode(self) -> u32 {
        match self {
            Self::Match(token) => token.0 << 3,
            Self::Reduce(alternative) => alternative.0 << 3 | 1,
            Self::Call(rule) => rule << 3 | 2,
            Self::Jump(rule) => rule << 3 | 3,
            Self::Return => 4,
            Self::Accept => 5,
            Self::Reject => 6,
        }
    }
}

impl LlTable {
    /// The instruction at `position`.
    #[inline(always)]
    pub fn instruction(&self, position: StateId) -> Instruction {
        let number = self.code.at(position.0 as usize);
        match (number & 7, number >> 3) {
            (0, token) => Instruction::Match(TokenId(token)),
            (1, alternative) => Instruction::Reduce(AltId(alternative)),
            (2, rule) => Instruction::Call(rule),
            (3, rule) => Instruction::Jump(rule),
            (4, _) => Instruction::Return,
            (5, _) => Instruction::Accept,
            _ => Instruction::Reject,
        }
    }

    /// Where the alternative starts that the rule numbered `rule` takes before `token`.
    #[inline(always)]
    pub fn prediction(&self, rule: u32, token: TokenId) -> StateId {
        StateId(self.predictions.at(rule, token.0))
    }
}
