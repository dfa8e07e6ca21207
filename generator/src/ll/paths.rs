//! The shortest ways from a start to a goal (Dijkstra, 1959).

use super::GoalId;
use super::draft::{Call, Drafts};
use super::threads::Threads;
use crate::grammar::{Symbol, TokenId};
use crate::index::{IndexVec, SortedSet};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A start's position, and the symbols since it.
pub type Path = (usize, Vec<Symbol>);

/// The last link in a shortest path to the beginning of a goal's rule.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Link {
    Start(usize),
    /// A goal, and the position of one of its calls.
    Call(GoalId, usize),
}

pub struct Paths<'a> {
    threads: &'a Threads<'a>,
    drafts: &'a Drafts,
    shortest: IndexVec<GoalId, Option<(usize, Link)>>,
    callers: IndexVec<GoalId, Vec<(GoalId, &'a Call)>>,
}

impl<'a> Paths<'a> {
    pub fn new(threads: &'a Threads<'a>, drafts: &'a Drafts) -> Self {
        let shortest = IndexVec::filled(None, drafts.goals.len());
        let callers = IndexVec::filled(Vec::new(), drafts.goals.len());
        let mut paths = Self { threads, drafts, shortest, callers };
        let starts = drafts.starts.iter().enumerate();
        let mut pending: BinaryHeap<_> =
            starts.map(|(start, &goal)| Reverse((0, Link::Start(start), goal))).collect();
        while let Some(Reverse((length, link, goal))) = pending.pop() {
            if paths.shortest[goal].is_some() {
                continue;
            }
            paths.shortest[goal] = Some((length, link));
            for (position, call) in drafts.goals[goal].calls.iter().enumerate() {
                paths.callers[call.callee].push((goal, call));
                if paths.shortest[call.callee].is_none() {
                    let length = length + paths.before(call).len();
                    pending.push(Reverse((length, Link::Call(goal, position), call.callee)));
                }
            }
        }
        paths
    }

    /// The symbols between the beginnings of the caller's rule and of the callee's.
    fn before(&self, call: &Call) -> Vec<Symbol> {
        let mut held = self.threads.held(call.rest);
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

    /// The same, among the paths after which `token` can follow the rule.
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
                let is_found = call.first.contains(token);
                if is_found || call.nullable {
                    let inner = [self.before(call), inner.clone()].concat();
                    let length = self.shortest[caller]?.0 + inner.len();
                    pending.push(Reverse((length, caller, is_found, inner)));
                }
            }
        }
        None
    }
}
