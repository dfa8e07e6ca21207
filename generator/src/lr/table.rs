//! What an LR parser does in each state, with every conflict settled.

use crate::grammar::{AltId, RuleId, TokenId, TokenSet};
use crate::index::{IndexVec, index_type};

index_type! {
    /// A state of an LR automaton.
    pub struct StateId;
}

/// ACTION and GOTO.
#[derive(Clone, Debug, Default)]
pub struct Table {
    /// The first state for each of the grammar's starts.
    pub starts: Vec<StateId>,
    /// The states. None is there for shifting the end of input.
    pub states: IndexVec<StateId, State>,
}

/// One row of a [`Table`]. No token has two actions.
#[derive(Clone, Debug, Default)]
pub struct State {
    /// The state after each token that is shifted, by token.
    pub shifts: Vec<(TokenId, StateId)>,
    /// Each alternative that is reduced, and on which tokens.
    pub reductions: Vec<(AltId, TokenSet)>,
    /// The tokens that `nonassoc` made errors, which a default reduction must not cover.
    pub forbidden: Vec<TokenId>,
    /// Whether the end of input is accepted.
    pub accepts: bool,
    /// The state after each rule, by rule.
    pub gotos: Vec<(RuleId, StateId)>,
}
