//! The shortest ways from a start to a goal.

use super::GoalId;
use super::continuations::Continuations;
use super::draft::{Call, Drafts};
use crate::grammar::{Symbol, TokenId, Weighted, cheapest_derivations};
use crate::index::{Idx, IndexVec, SortedSet};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A start's position, and the symbols since it.
pub type Path = (usize, Vec<Symbol>);

/// The last link in a shortest path to the beginning of a goal's rule.
#[derive(Clone, Copy)]
enum Link {
    Start(usize),
    /// A goal, and the position of one of its calls.
    Call(GoalId, usize),
}

/// Each link, with the goal that it leads to and its number of symbols. A path to a goal is a
/// derivation of it, in which each link is an alternative that has only the caller.
struct Links(Vec<(GoalId, Link, usize)>);

impl Weighted for Links {
    fn shape(&self, link: usize, visit: &mut dyn FnMut(usize)) -> usize {
        if let Link::Call(caller, _) = self.0[link].1 {
            visit(caller.index());
        }
        self.0[link].0.index()
    }

    fn cost(&self, link: usize, goals: &[u64]) -> u64 {
        match self.0[link] {
            (_, Link::Start(_), _) => 0,
            (_, Link::Call(caller, _), length) => goals[caller.index()] + length as u64,
        }
    }
}

pub struct Paths<'a> {
    continuations: &'a Continuations<'a>,
    drafts: &'a Drafts,
    shortest: IndexVec<GoalId, Option<(usize, Link)>>,
    callers: IndexVec<GoalId, Vec<(GoalId, &'a Call)>>,
}

impl<'a> Paths<'a> {
    pub fn new(continuations: &'a Continuations<'a>, drafts: &'a Drafts) -> Self {
        let callers = IndexVec::filled(Vec::new(), drafts.goals.len());
        let mut paths = Self { continuations, drafts, shortest: IndexVec::new(), callers };
        let starts = drafts.starts.iter().enumerate();
        let mut links = Links(starts.map(|(start, &goal)| (goal, Link::Start(start), 0)).collect());
        for (goal, draft) in drafts.goals.entries() {
            for (position, call) in draft.calls.iter().enumerate() {
                links.0.push((call.callee, Link::Call(goal, position), paths.before(call).len()));
                paths.callers[call.callee].push((goal, call));
            }
        }
        for found in cheapest_derivations(drafts.goals.len(), links.0.len(), &links) {
            paths.shortest.push(found.map(|(length, link)| (length as usize, links.0[link].1)));
        }
        paths
    }

    /// The symbols between the beginnings of the caller's rule and of the callee's.
    fn before(&self, call: &Call) -> Vec<Symbol> {
        let mut held = self.continuations.held(call.rest);
        held.pop();
        held
    }

    /// A shortest path to the beginning of the rule of `goal`, if there is any.
    pub fn to(&self, mut goal: GoalId) -> Option<Path> {
        let mut symbols = Vec::new();
        loop {
            match self.shortest[goal]?.1 {
                Link::Start(start) => {
                    symbols.reverse();
                    return Some((start, symbols));
                }
                Link::Call(caller, position) => {
                    let before = self.before(&self.drafts.goals[caller].calls[position]);
                    symbols.extend(before.into_iter().rev());
                    goal = caller;
                }
            }
        }
    }

    /// A shortest path to the rule of `goal`, among those after which `token` can follow the rule.
    ///
    /// It searches outwards through callers that can end with it, for one that has the token next.
    pub fn followed_by(&self, goal: GoalId, token: TokenId) -> Option<Path> {
        let mut seen = SortedSet::new();
        let mut pending = BinaryHeap::from([Reverse((0, goal, false, Vec::new()))]);
        while let Some(Reverse((_, goal, is_found, inner))) = pending.pop() {
            if is_found || (token == TokenId::END && self.drafts.starts.contains(&goal)) {
                return self.to(goal).map(|(start, outer)| (start, [outer, inner].concat()));
            }
            if !seen.insert(goal) {
                continue;
            }
            for &(caller, call) in &self.callers[goal] {
                let Some((distance, _)) = self.shortest[caller] else { continue };
                let is_found = call.first.contains(token);
                if is_found || call.nullable {
                    let inner = [self.before(call), inner.clone()].concat();
                    let length = distance + inner.len();
                    pending.push(Reverse((length, caller, is_found, inner)));
                }
            }
        }
        None
    }
}
