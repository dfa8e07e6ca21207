//! What precedence says when one thing can end before a token with which another can go on.

use super::{Grammar, LevelId, TokenId};
use crate::diagnostic::Place;
use crate::syntax::Associativity;
use std::cmp::Ordering;

/// A line of `precedence { … }`.
#[derive(Clone, Debug)]
pub struct Level {
    /// How ties group.
    pub associativity: Associativity,
    /// The line.
    pub place: Place,
}

/// Which of two operators gets the operand between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grouping {
    /// The first: the parser reduces.
    Left,
    /// The second: the parser shifts.
    Right,
    /// Neither: the input is wrong.
    Neither,
}

impl Grammar {
    /// yacc's choice between ending something at the level `left` and going on with `next`, unless
    /// precedence leaves it open.
    pub fn grouping(&self, left: Option<LevelId>, next: TokenId) -> Option<Grouping> {
        let right = self[next].level?;
        match (left?.cmp(&right), self[right].associativity) {
            (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => Some(Grouping::Left),
            (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => Some(Grouping::Right),
            (Ordering::Equal, Associativity::NonAssoc) => Some(Grouping::Neither),
            (Ordering::Equal, Associativity::Unspecified) => None,
        }
    }
}
