//! What a search is given, and what it finds.

use super::Parse;
use crate::grammar::{AltId, TokenId};
use crate::lr::StateId;

/// One side of a conflict: an alternative to reduce, or `None` to shift.
pub type Choice = Option<AltId>;

/// A state, a token, and two things to do there.
#[derive(Clone, Copy, Debug)]
pub struct ChoicePoint {
    pub state: StateId,
    pub token: TokenId,
    pub choices: [Choice; 2],
}

/// A sentence whose parse takes one side of a [`ChoicePoint`].
#[derive(Clone, Debug)]
pub struct Witness {
    pub parse: Parse,
    /// The number of tokens before the choice point.
    pub at: usize,
    /// The moves that the search chose. The rest of `parse` only finishes the sentence.
    pub(super) read: Parse,
    /// The stack after the moves that the search chose.
    pub(super) stack: Vec<StateId>,
}

/// What a search found.
#[derive(Clone, Debug, Default)]
pub struct Evidence {
    /// Two sentences that agree up to the token, and take it too.
    pub nonunifying: Option<[Witness; 2]>,
    /// Two trees for one sentence.
    pub ambiguity: Option<[Witness; 2]>,
    /// Whether a limit ended the search.
    pub cut_short: bool,
}

impl Witness {
    /// The first state of the parser that reads it.
    pub fn start(&self) -> StateId {
        self.stack[0]
    }
}
