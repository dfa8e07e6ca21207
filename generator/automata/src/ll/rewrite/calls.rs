//! Using one goal from another, and telling it what comes after.

use super::{Effort, Kernel, Key, Limits, OpenGoal, Rewriter};
use crate::grammar::RuleId;
use crate::index::Sort;
use crate::ll::continuations::{ContinuationId, Head, Tail};
use crate::ll::draft::{Call, DraftConflict};
use crate::ll::groups::{Group, Groups};
use crate::ll::settle::{Choice, Resolution};
use crate::ll::{GoalId, Step};

/// A step, and what is left of some continuations after it.
type Stepped = (Step, Vec<ContinuationId>);

impl Rewriter<'_, '_> {
    /// The step for `head`, which all of `continuations` start with, unless it must be expanded.
    pub(super) fn step(
        &mut self,
        open_goal: &mut OpenGoal,
        head: Head,
        continuations: &[ContinuationId],
    ) -> Option<Stepped> {
        let mut rests: Vec<_> =
            continuations.iter().map(|&continuation| self.all.advance(continuation)).collect();
        rests.order();
        rests.dedup();
        let (rule, greedy) = match head {
            Head::Shift(token) => return Some((Step::Token(token), rests)),
            Head::Reduce(alternative) => return Some((Step::Reduce(alternative), rests)),
            Head::Tail(tail) => (tail.wanted, false),
            Head::Rule(rule) => {
                let is_greedy =
                    |&continuation| open_goal.around.is_greedy(self.all, continuation, None);
                (rule, self.all.sets.nullable.contains(rule) && continuations.iter().any(is_greedy))
            }
        };
        let (limits, draft_conflicts) = self.limits(open_goal, rule, &rests)?;
        let key = Key { greedy, ..self.key(open_goal, rule, Kernel::Whole(head), limits, &rests) };
        for draft_conflict in draft_conflicts {
            let kernel = Kernel::Whole(Head::Tail(Tail { wanted: rule, found: rule }));
            let tail = self.goal(Key { kernel, greedy: false, ..key.clone() });
            open_goal
                .draft
                .draft_conflicts
                .push(DraftConflict { leaving: Some((tail, rests[0])), ..draft_conflict });
        }
        Some((Step::Goal(self.call(open_goal, key, &rests)), rests))
    }

    /// A goal to choose among `continuations`. It ends where they meet again, so that it does not
    /// depend on how deeply they are nested.
    pub(super) fn defer(
        &mut self,
        open_goal: &mut OpenGoal,
        continuations: Vec<ContinuationId>,
    ) -> Stepped {
        let (rule, mut continuations, rest, limits) = match self.all.split(&continuations) {
            Some((rule, beginnings, end)) => (rule, beginnings, end, Limits::default()),
            None => (
                open_goal.key.rule,
                continuations,
                ContinuationId::DONE,
                open_goal.key.limits.clone(),
            ),
        };
        continuations.order();
        let key = self.key(open_goal, rule, Kernel::Rests(continuations), limits, &[rest]);
        (Step::Goal(self.call(open_goal, key, &[rest])), vec![rest])
    }

    fn key(
        &self,
        open_goal: &OpenGoal,
        rule: RuleId,
        kernel: Kernel,
        limits: Limits,
        rests: &[ContinuationId],
    ) -> Key {
        let mut follow = self.all.grammar.no_tokens();
        if self.effort == Effort::Quiet {
            // Contexts can multiply without expansion, too.
            return Key { rule, kernel, limits: Limits::default(), follow, greedy: false };
        }
        for &rest in rests {
            follow.union_with(&self.all[rest].first);
            if self.all[rest].nullable {
                follow.union_with(&open_goal.around.sure);
            }
        }
        follow.intersect_with(&self.sensitive[rule]);
        Key { rule, kernel, limits, follow, greedy: false }
    }

    fn call(&mut self, open_goal: &mut OpenGoal, key: Key, rests: &[ContinuationId]) -> GoalId {
        let (callee, mut first) = (self.goal(key), self.all.grammar.no_tokens());
        rests.iter().for_each(|&rest| _ = first.union_with(&self.all[rest].first));
        let nullable = rests.iter().any(|&rest| self.all[rest].nullable);
        open_goal.draft.calls.push(Call { callee, rest: rests[0], first, nullable });
        callee
    }

    /// When the tail of `rule` ends, if `rests` come next.
    ///
    /// Leaving a tail is no move of an LR parser's: the tail competes with the first moves of
    /// `rests`. If both would make the same one, as with a list followed by its own separator,
    /// there is no answer yet, and `rests` must be pulled into the tail.
    fn limits(
        &mut self,
        open_goal: &OpenGoal,
        rule: RuleId,
        rests: &[ContinuationId],
    ) -> Option<(Limits, Vec<DraftConflict>)> {
        let (mut limits, mut draft_conflicts) = (Limits::default(), Vec::new());
        if rests == [ContinuationId::DONE] {
            return Some((open_goal.key.limits.clone(), draft_conflicts));
        }
        if !self.all.corners.is_recursive(rule) || self.effort == Effort::Quiet {
            return Some((limits, draft_conflicts));
        }
        let question = (rule, rests.to_vec(), open_goal.key.rule, open_goal.key.follow.clone());
        if let Some(known) = self.limits.get(&question) {
            return Some((known.clone(), draft_conflicts));
        }
        let (growing, follow) = (&self.all.corners.growing[rule], &open_goal.around.possible);
        let outer = Groups::new(self.all, rests, growing.clone(), follow).moves(self.all);
        let mut shared = self.all.grammar.no_tokens();
        outer.iter().for_each(|group| _ = shared.union_with(&group.lookahead));
        shared.intersect_with(growing);
        if shared.is_empty() {
            return Some((limits, draft_conflicts));
        }
        let tail =
            self.all.expand(Head::Tail(Tail { wanted: rule, found: rule }), ContinuationId::DONE);
        let inner = Groups::new(self.all, &tail, shared.clone(), follow).moves(self.all);

        self.all.spend(shared.len() * (inner.iter().count() + outer.iter().count()) / 2);
        if self.all.is_spent() {
            return Some((limits, draft_conflicts));
        }
        for token in shared.iter() {
            let suits = |group: &&Group| group.lookahead.contains(token);
            let rivals: Vec<_> = inner.iter().chain(outer.iter()).filter(suits).collect();
            let mut resolution = open_goal.around.rule(self.all, token, &rivals);
            match resolution {
                Resolution::Conflict => {}
                Resolution::Settled(Choice::Reject) | Resolution::Unless(Choice::Reject) => {
                    limits.forbidden.push(token);
                }
                Resolution::Settled(Choice::Move(winner))
                | Resolution::Unless(Choice::Move(winner)) => {
                    let has = |side: &Groups| side.iter().filter(suits).any(|it| it.head == winner);
                    match (has(&inner), has(&outer)) {
                        (true, true) if self.effort == Effort::Report => {
                            resolution = Resolution::Conflict
                        }
                        (true, true) => return None,
                        (true, false) => {}
                        (false, _) => limits.left.push(token),
                    }
                }
            }
            draft_conflicts.extend(self.draft_conflict(token, resolution, &rivals));
        }
        if draft_conflicts.is_empty() {
            self.limits.insert(question, limits.clone());
        }
        Some((limits, draft_conflicts))
    }
}
