//! Alternatives in the course of rewriting.
//!
//! A continuation is what is left of one: the rest of a user's alternative with its marker, then
//! the rest of the one that it was expanded into, and so on. So a rewritten alternative always
//! knows where in the user's grammar it is. Continuations share their ends, and equal continuations
//! have one number.

use super::corners::Corners;
use crate::grammar::{AltId, Grammar, RuleId, Sets, Symbol, TokenId, TokenSet};
use crate::index::{IndexVec, index_type};
use std::collections::HashMap;

/// The most steps and work for one table, with any rewriting.
pub const MAX_WORK: usize = 2_000_000;
/// The cells of a table that count as one step.
const CELLS_PER_STEP: usize = 8;

index_type! {
    /// A continuation.
    pub struct ContinuationId;
}

impl ContinuationId {
    /// Nothing is left.
    pub const DONE: Self = Self(0);
}

/// A stretch of a continuation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Frame {
    /// An alternative from this position on, and its marker.
    At(AltId, usize),
    /// The rest of a left-recursive rule.
    Tail(Tail),
}

/// What is left of `wanted` once `found`, a rule of its group, is parsed at its start. Where they
/// are one rule, this is the textbook's `E'`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Tail {
    pub wanted: RuleId,
    pub found: RuleId,
}

/// The first thing in a continuation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Head {
    Shift(TokenId),
    Reduce(AltId),
    Rule(RuleId),
    Tail(Tail),
}

pub struct Continuation {
    pub frame: Frame,
    pub rest: ContinuationId,
    /// The tokens that it can start with, whatever precedence says.
    pub first: TokenSet,
    pub nullable: bool,
}

/// Every continuation made so far.
pub struct Continuations<'a> {
    pub grammar: &'a Grammar,
    pub sets: &'a Sets,
    pub corners: &'a Corners,
    /// How many continuations have been asked for, which is what the budget counts.
    pub steps: usize,
    /// The cells that have been filled or compared, and the words of sets that have been stored.
    cells: usize,
    continuations: IndexVec<ContinuationId, Continuation>,
    known: HashMap<(Frame, ContinuationId), ContinuationId>,
}

impl std::ops::Index<ContinuationId> for Continuations<'_> {
    type Output = Continuation;
    #[inline(always)]
    fn index(&self, id: ContinuationId) -> &Continuation {
        &self.continuations[id]
    }
}

impl<'a> Continuations<'a> {
    pub fn new(grammar: &'a Grammar, sets: &'a Sets, corners: &'a Corners) -> Self {
        let (frame, rest) = (Frame::At(AltId(0), 0), ContinuationId::DONE);
        let done = Continuation { frame, rest, first: grammar.no_tokens(), nullable: true };
        Self {
            grammar,
            sets,
            corners,
            steps: 0,
            cells: 0,
            continuations: vec![done].into(),
            known: HashMap::new(),
        }
    }

    /// Counts work that makes no continuation.
    pub fn spend(&mut self, cells: usize) {
        self.cells += cells;
    }

    /// Whether the table is too large. From then on goals are left empty.
    pub fn is_spent(&self) -> bool {
        self.steps + self.cells / CELLS_PER_STEP > MAX_WORK
    }

    /// `frame`, then `rest`.
    pub fn push(&mut self, frame: Frame, rest: ContinuationId) -> ContinuationId {
        self.steps += 1;
        *self.known.entry((frame, rest)).or_insert_with(|| {
            let mut first = self.grammar.no_tokens();
            let can_vanish = match frame {
                Frame::At(id, position) => {
                    self.sets.add_first(&self.grammar[id].symbols[position..], &mut first)
                }
                Frame::Tail(Tail { wanted, found }) => {
                    first.union_with(&self.corners.growing[found]);
                    self.corners.can_become(found, wanted)
                }
            };
            if can_vanish {
                first.union_with(&self.continuations[rest].first);
            }
            self.cells += first.bytes() / 16;
            let nullable = can_vanish && self.continuations[rest].nullable;
            self.continuations.push(Continuation { frame, rest, first, nullable })
        })
    }

    pub fn head(&self, continuation: ContinuationId) -> Head {
        match self[continuation].frame {
            Frame::Tail(tail) => Head::Tail(tail),
            Frame::At(id, position) => match self.grammar[id].symbols.get(position) {
                Some(&Symbol::Token(token)) => Head::Shift(token),
                Some(&Symbol::Rule(rule)) => Head::Rule(rule),
                None => Head::Reduce(id),
            },
        }
    }

    /// `continuation` without its head.
    pub fn advance(&mut self, continuation: ContinuationId) -> ContinuationId {
        let Continuation { frame, rest, .. } = self[continuation];
        match frame {
            Frame::At(id, position) if position < self.grammar[id].symbols.len() => {
                self.push(Frame::At(id, position + 1), rest)
            }
            _ => rest,
        }
    }

    /// Each alternative of `head`, then `rest`. None starts with `head` again.
    pub fn expand(&mut self, head: Head, rest: ContinuationId) -> Vec<ContinuationId> {
        let corners = self.corners;
        let (wanted, alternatives, position) = match head {
            Head::Rule(rule) => (rule, &corners.bases[corners.rank[rule]], 0),
            Head::Tail(Tail { wanted, found }) => (wanted, &corners.growths[found], 1),
            Head::Shift(_) | Head::Reduce(_) => unreachable!("a move has no alternatives"),
        };
        let mut expanded = Vec::new();
        for &id in alternatives {
            let tail = Frame::Tail(Tail { wanted, found: self.grammar[id].rule });
            let rest = if corners.is_recursive(wanted) { self.push(tail, rest) } else { rest };
            expanded.push(self.push(Frame::At(id, position), rest));
        }
        if head == Head::Tail(Tail { wanted, found: wanted }) {
            expanded.push(rest);
        }
        expanded
    }

    /// `continuation`, then what is left of it after each of its frames but the last.
    pub fn ends(&self, continuation: ContinuationId) -> impl Iterator<Item = ContinuationId> {
        let ends = std::iter::successors(Some(continuation), |&end| Some(self[end].rest));
        ends.take_while(|&end| end != ContinuationId::DONE)
    }

    /// The symbols that an LR parser would have stacked on its way to `continuation`.
    pub fn held(&self, continuation: ContinuationId) -> Vec<Symbol> {
        let mut held = Vec::new();
        for end in self.ends(continuation) {
            // A later frame is already past the rule that the earlier ones are in the middle of.
            let open = usize::from(end != continuation);
            match self[end].frame {
                Frame::At(id, position) => {
                    held.extend(self.grammar[id].symbols[..position - open].iter().rev());
                }
                Frame::Tail(tail) if open == 0 => held.push(Symbol::Rule(tail.found)),
                Frame::Tail(_) => {}
            }
        }
        held.reverse();
        held
    }

    /// Cuts off the longest end that all of `continuations` have after a marker. Gives the rule
    /// that those markers reduce, the continuations up to them, and the end.
    pub fn split(
        &mut self,
        continuations: &[ContinuationId],
    ) -> Option<(RuleId, Vec<ContinuationId>, ContinuationId)> {
        let rule_before = |continuation: ContinuationId, end: ContinuationId| match self
            [self.ends(continuation).find(|&last| self[last].rest == end)?]
        .frame
        {
            Frame::At(id, _) => Some(self.grammar[id].rule),
            Frame::Tail(_) => None,
        };
        let is_shared =
            |&end: &ContinuationId| continuations.iter().all(|&it| rule_before(it, end).is_some());
        let end = self.ends(continuations[0]).skip(1).find(is_shared)?;
        let rule = rule_before(continuations[0], end)?;
        let mut beginnings = Vec::new();
        for &continuation in continuations {
            let kept = self.ends(continuation).take_while(|&own| own != end);
            let frames: Vec<Frame> = kept.map(|own| self[own].frame).collect();
            let push = |rest, frame| self.push(frame, rest);
            beginnings.push(frames.into_iter().rev().fold(ContinuationId::DONE, push));
        }
        Some((rule, beginnings, end))
    }
}
