//! What an LL(1) parser does for each rule, after rewriting, with every conflict settled.

use crate::grammar::{AltId, RuleId, Symbol, TokenId, TokenSet};
use crate::index::{IndexVec, index_type};

index_type! {
    /// A rule of the rewritten grammar.
    pub struct GoalId;
}

/// One thing that a predictive parser does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Step {
    /// Match this token.
    Token(TokenId),
    /// Parse this rewritten rule.
    Goal(GoalId),
    /// Reduce the user's alternative, exactly when an LR parser would.
    Reduce(AltId),
}

/// The predictive table.
#[derive(Clone, Debug, Default)]
pub struct Table {
    /// The goal for each of the grammar's starts. The end of input follows it.
    pub starts: Vec<GoalId>,
    /// The rules of the rewritten grammar.
    pub goals: IndexVec<GoalId, Goal>,
}

/// One row of a [`Table`].
#[derive(Clone, Debug)]
pub struct Goal {
    /// The name of the user's rule that it comes from, with a prime for each rewrite.
    pub name: String,
    /// The user's rule that it comes from. When the goal ends, the rule has just been reduced.
    pub rule: RuleId,
    /// The symbols of the rule that are already parsed when the goal begins: the top of an LR
    /// parser's stack.
    pub held: Vec<Symbol>,
    /// Goals have one family if they differ only in which operators end the rule. Their last steps
    /// then differ only in the same way.
    pub family: usize,
    /// Which operators end the rule, as a rank among the rule's goals: a higher one takes no more.
    pub level: usize,
    /// Its alternatives. No token predicts two, unless it is in a conflict.
    pub predictions: Vec<Prediction>,
    /// The prediction that can match no input, which is safe to take on any token that predicts
    /// nothing and is not forbidden: the error then shows before the token is matched.
    pub default: Option<usize>,
    /// The tokens that `nonassoc` made errors.
    pub forbidden: Vec<TokenId>,
}

/// An alternative of a [`Goal`], and the tokens on which it is chosen.
#[derive(Clone, Debug)]
pub struct Prediction {
    /// What to do.
    pub steps: Vec<Step>,
    /// When.
    pub tokens: TokenSet,
}
