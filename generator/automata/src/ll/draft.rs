//! Goals before it is known what follows them.

use super::continuations::ContinuationId;
use super::{GoalId, Obstacle, Side, Step};
use crate::grammar::{RuleId, Symbol, TokenId, TokenSet};
use crate::index::{Idx, IndexVec};

/// A whole table.
pub struct Drafts {
    pub starts: Vec<GoalId>,
    pub goals: IndexVec<GoalId, Draft>,
    pub obstacles: Vec<Obstacle>,
}

/// One goal.
pub struct Draft {
    pub rule: RuleId,
    pub held: Vec<Symbol>,
    pub family: usize,
    pub level: usize,
    pub predictions: Vec<DraftPrediction>,
    pub forbidden: Vec<TokenId>,
    pub calls: Vec<Call>,
    pub draft_conflicts: Vec<DraftConflict>,
}

/// One prediction.
pub struct DraftPrediction {
    pub steps: Vec<Step>,
    pub tokens: TokenSet,
    /// The tokens that stay in `tokens` even if they cannot follow the goal.
    pub sure: TokenSet,
    pub nullable: bool,
}

/// One goal's use of another.
pub struct Call {
    pub callee: GoalId,
    /// One of the caller's continuations, just after the callee.
    pub rest: ContinuationId,
    /// The tokens that can start any of them, and whether any can vanish.
    pub first: TokenSet,
    pub nullable: bool,
}

/// A conflict, or what may turn out to be one.
pub struct DraftConflict {
    pub token: TokenId,
    pub sides: Vec<Side>,
    /// Whether it is a conflict only if the token can follow the goal.
    pub if_follows: bool,
    /// If it is about when to leave a left-recursive rule that the goal uses: the goal that has to
    /// decide, and a continuation just after the rule.
    pub leaving: Option<(GoalId, ContinuationId)>,
}

impl Draft {
    pub fn new(rule: RuleId, held: Vec<Symbol>) -> Self {
        let (predictions, forbidden, calls, draft_conflicts) = Default::default();
        Self {
            rule,
            held,
            family: rule.index(),
            level: 0,
            predictions,
            forbidden,
            calls,
            draft_conflicts,
        }
    }
}
