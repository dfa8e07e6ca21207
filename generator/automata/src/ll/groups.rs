//! Continuations that start alike, which is what left factoring works on.

use super::Side;
use super::continuations::{ContinuationId, Continuations, Frame, Head};
use crate::grammar::TokenSet;
use crate::index::{Sort, SortedMap};

/// Continuations with one head.
pub struct Group {
    pub head: Head,
    pub continuations: Vec<ContinuationId>,
    /// The tokens that they can start with.
    pub first: TokenSet,
    /// The tokens that they can start with, and those that may follow if one can vanish.
    pub lookahead: TokenSet,
    pub nullable: bool,
}

/// The continuations of a goal that can go on with some tokens, by head.
pub struct Groups<'f> {
    /// The tokens.
    pub open: TokenSet,
    /// What may follow the goal.
    follow: &'f TokenSet,
    groups: SortedMap<Head, Group>,
}

impl<'f> Groups<'f> {
    pub fn new(
        all: &Continuations<'_>,
        of: &[ContinuationId],
        open: TokenSet,
        follow: &'f TokenSet,
    ) -> Self {
        let mut groups = Self { open, follow, groups: SortedMap::new() };
        groups.extend(all, of);
        groups
    }

    fn extend(&mut self, all: &Continuations<'_>, continuations: &[ContinuationId]) {
        for &id in continuations.iter().filter(|&&id| id != ContinuationId::DONE) {
            let continuation = &all[id];
            let may_end = continuation.nullable && self.follow.intersects(&self.open);
            if !may_end && !continuation.first.intersects(&self.open) {
                continue;
            }
            let head = all.head(id);
            let group = self.groups.entry(head).or_insert_with(|| {
                let (first, lookahead) = (all.grammar.no_tokens(), all.grammar.no_tokens());
                Group { head, continuations: Vec::new(), first, lookahead, nullable: false }
            });
            group.continuations.push(id);
            group.first.union_with(&continuation.first);
            group.lookahead.union_with(&continuation.first);
            if continuation.nullable {
                group.nullable = true;
                group.lookahead.union_with(self.follow);
            }
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = &Group> + Clone {
        self.groups.values()
    }

    /// Keeps only the groups that can go on with one of `open`.
    pub fn narrow(&mut self, open: TokenSet) {
        self.groups.retain(|_, group| group.lookahead.intersects(&open));
        self.open = open;
    }

    /// Replaces the outermost head with its alternatives, so that an inner rule that they lead to
    /// is still whole when they meet it. Says whether any head was more than a shift or a
    /// reduction.
    pub fn expand(&mut self, all: &mut Continuations<'_>) -> bool {
        if all.is_spent() {
            return false;
        }
        all.steps += self.groups.len() / 8;
        let ranks = self.groups.keys().filter_map(|&head| match head {
            Head::Tail(_) => Some((usize::MAX, head)),
            Head::Rule(rule) => Some((all.corners.rank[rule], head)),
            Head::Shift(_) | Head::Reduce(_) => None,
        });
        let Some(group) = ranks.max().and_then(|(_, head)| self.groups.remove(&head)) else {
            return false;
        };
        for continuation in group.continuations {
            let rest = all.advance(continuation);
            let expanded = all.expand(group.head, rest);
            self.extend(all, &expanded);
        }
        true
    }

    /// These continuations, expanded until each starts with the move that an LR parser would make.
    pub fn moves(mut self, all: &mut Continuations<'_>) -> Self {
        while self.expand(all) {}
        self
    }
}

/// The members of `open` that are in two or more of `sets`.
pub fn shared_tokens<'a>(sets: impl Iterator<Item = &'a TokenSet>, open: &TokenSet) -> TokenSet {
    let (mut unseen, mut shared) = (open.clone(), open.clone());
    shared.clear();
    for set in sets {
        let mut seen = set.clone();
        seen.subtract(&unseen);
        shared.union_with(&seen);
        unseen.subtract(set);
    }
    shared.intersect_with(open);
    shared
}

/// Where in the user's grammar the continuations of `groups` are.
pub fn sides(all: &Continuations<'_>, groups: &[&Group]) -> Vec<Side> {
    let mut sides = Vec::new();
    for &continuation in groups.iter().flat_map(|group| &group.continuations) {
        match all[continuation].frame {
            Frame::At(alternative, position) => sides.push(Side { alternative, position }),
            Frame::Tail(tail) => {
                let growths = all.corners.growths[tail.found].iter();
                sides.extend(growths.map(|&alternative| Side { alternative, position: 1 }));
            }
        }
    }
    sides.order();
    sides.dedup();
    sides
}
