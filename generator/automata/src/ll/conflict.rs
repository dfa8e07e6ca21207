//! Why a grammar has no predictive parser, in terms of the user's own alternatives.

use super::GoalId;
use crate::grammar::{AltId, RuleId, Symbol, TokenId, TokenSet};

/// A place where the next token does not say what to do.
#[derive(Clone, Debug)]
pub struct Conflict {
    /// The row of the table.
    pub goal: GoalId,
    /// The positions of that row's predictions that `token` predicts.
    pub predictions: Vec<usize>,
    /// The first of `tokens`.
    pub token: TokenId,
    /// Every token on which the same sides compete here.
    pub tokens: TokenSet,
    /// What competes, in the order of the grammar.
    pub sides: Vec<Side>,
    /// The position, among the grammar's starts, of the one that `path` begins at.
    pub start: usize,
    /// A shortest sequence of symbols after which `token` suits all sides.
    pub path: Vec<Symbol>,
}

/// A position in one of the user's alternatives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Side {
    /// The alternative.
    pub alternative: AltId,
    /// How many of its symbols are behind. If all are, it would end here.
    pub position: usize,
}

/// What the rewriting cannot get past.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// A rule starts with itself, behind symbols that can match no input. Each side is at the rule
    /// that the next side belongs to, and the last at the first's. The first is the hidden one.
    HiddenLeftRecursion(Vec<Side>),
    /// A rule can become itself with no input consumed, through these alternatives.
    Cycle(Vec<AltId>),
    /// Factoring this rule took more steps than it may. The conflicts show what it had to factor.
    Budget(RuleId),
    /// The whole table took more steps than it may, and the last were for this rule.
    Size(RuleId),
}
