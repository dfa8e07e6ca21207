//! The static tables of a grammar, and one step of the automaton that they describe.
//!
//! Tables are plain data. Generated code makes them constants, so that a driver is specialised to
//! them; the command builds them in memory. No `unsafe` code relies on them.

mod ll;
mod lr;
mod matrix;

pub use ll::LlTable;
pub use lr::LrTable;
pub use matrix::{Integers, Matrix};

use crate::error::{Phrases, TokenInfo};
use crate::recover::Mistakes;
use crate::stack::TooDeep;

/// A kind of token. The one after a grammar's last stands for a lexical error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TokenId(pub u32);

impl TokenId {
    /// The end of the input.
    pub const END: Self = Self(0);
}

/// A plain alternative of the user's grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AltId(pub u32);

/// An LR state, or a position in an LL rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct StateId(pub u32);

/// Everything about a grammar but its lexer and its actions.
#[derive(Clone, Copy, Debug)]
pub struct Tables {
    /// Each kind of token.
    pub tokens: &'static [TokenInfo],
    /// The first state for each `pub` rule.
    pub starts: &'static [u32],
    /// The number of symbols in each alternative.
    pub lengths: Integers,
    /// The rule that each alternative belongs to.
    pub rules: Integers,
    /// The automaton.
    pub automaton: Automaton,
    /// The known mistakes, if there are any.
    pub mistakes: Option<Mistakes>,
    /// What messages say in place of many tokens, if anything.
    pub phrases: Option<Phrases>,
}

/// The two families of parser. Both shift and reduce in the same order.
#[derive(Clone, Copy, Debug)]
pub enum Automaton {
    /// Bottom-up.
    Lr(LrTable),
    /// Top-down.
    Ll(LlTable),
}

/// What an automaton did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// It took the token.
    Shift,
    /// It finished an alternative, and left the token.
    Reduce(AltId),
    /// It chose the LL alternative that starts at this position, and left the token.
    Predict(StateId),
    /// It went back from a finished LL rule, and left the token.
    Return,
    /// The input is a sentence.
    Accept,
    /// The token cannot come here.
    Reject,
}

/// An automaton's stack, which is never empty: the real one, or a view for trying things out.
pub trait States {
    /// The current state.
    fn top(&self) -> StateId;
    /// Changes the current state.
    fn replace(&mut self, state: StateId);
    /// Makes `state` the current one, above the last.
    fn push(&mut self, state: StateId) -> Result<(), TooDeep>;
    /// Takes off all but one of the `count` states under the current one, and gives that one.
    fn uncover(&mut self, count: usize) -> StateId;
    /// Takes the current state off.
    fn pop(&mut self);
}

impl Tables {
    /// Makes one move with `token` as the lookahead.
    ///
    /// It may reduce on a token that it will then reject; it never shifts one.
    #[inline(always)]
    pub fn step(&self, states: &mut impl States, token: TokenId) -> Result<Step, TooDeep> {
        match &self.automaton {
            Automaton::Lr(table) => table.step(self, states, token),
            Automaton::Ll(table) => table.step(states, token),
        }
    }

    /// The first state for the `pub` rule at `position`.
    #[inline(always)]
    pub fn start(&self, position: usize) -> StateId {
        StateId(self.starts[position])
    }

    /// What to say of `alternative`, if it is a known mistake.
    #[inline(always)]
    pub fn mistake(&self, alternative: AltId) -> Option<&'static str> {
        match &self.mistakes {
            Some(mistakes) => mistakes.message(alternative),
            None => None,
        }
    }

    /// The tokens that the parser can expect.
    pub fn terminals(&self) -> impl Iterator<Item = TokenId> + use<> {
        let tokens = self.tokens.iter().zip(0..).filter(|(info, _)| info.is_terminal);
        tokens.map(|(_, token)| TokenId(token))
    }

    /// The kind that stands for a lexical error.
    #[inline(always)]
    pub fn invalid_token(&self) -> TokenId {
        TokenId(self.tokens.len() as u32)
    }
}
