//! What an LR parser does in each state, with every conflict settled.

use crate::grammar::{AltId, RuleId, Symbol, TokenId, TokenSet};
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
    /// The automaton's states, then any copies of them that keep the parser from looping.
    pub states: IndexVec<StateId, State>,
    /// Whether reducing by default, on a token that has no action, could make the parser loop.
    pub needs_every_lookahead: bool,
}

/// One row of a [`Table`]. No token has two actions.
#[derive(Clone, Debug, Default)]
pub struct State {
    /// The state after each token that is shifted, by token.
    pub shifts: Vec<(TokenId, StateId)>,
    /// Each alternative that is reduced, and on which tokens.
    pub reductions: Vec<(AltId, TokenSet)>,
    /// The tokens that `nonassoc` or a loop made errors, which a default reduction must not cover.
    pub forbidden: Vec<TokenId>,
    /// Whether the end of input is accepted.
    pub accepts: bool,
    /// The state after each rule, by rule.
    pub gotos: Vec<(RuleId, StateId)>,
}

impl State {
    /// The state after `token`, if it is shifted.
    #[inline]
    pub fn shift(&self, token: TokenId) -> Option<StateId> {
        target(&self.shifts, token)
    }

    /// The alternative that is reduced on `token`.
    #[inline]
    pub fn reduction(&self, token: TokenId) -> Option<AltId> {
        self.reductions.iter().find_map(|(id, tokens)| tokens.contains(token).then_some(*id))
    }

    /// The state after `symbol`.
    #[inline]
    pub fn successor(&self, symbol: Symbol) -> Option<StateId> {
        match symbol {
            Symbol::Token(token) => self.shift(token),
            Symbol::Rule(rule) => target(&self.gotos, rule),
        }
    }
}

fn target<Key: Ord + Copy>(edges: &[(Key, StateId)], key: Key) -> Option<StateId> {
    Some(edges[edges.binary_search_by_key(&key, |edge| edge.0).ok()?].1)
}
