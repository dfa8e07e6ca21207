//! Using one goal from another, and telling it what comes after.

use super::{Effort, Key, Limits, Rewriter, Seed, Site};
use crate::grammar::RuleId;
use crate::index::Sort;
use crate::ll::draft::{Call, Clash};
use crate::ll::groups::{Group, Groups};
use crate::ll::settle::{Choice, Ruling};
use crate::ll::threads::{Head, Tail, ThreadId};
use crate::ll::{GoalId, Step};

/// A step, and what is left of some threads after it.
type Stepped = (Step, Vec<ThreadId>);

impl Rewriter<'_, '_> {
    /// The step for `head`, which all of `threads` start with, unless it must be expanded.
    pub(super) fn step(
        &mut self,
        site: &mut Site,
        head: Head,
        threads: &[ThreadId],
    ) -> Option<Stepped> {
        let mut rests: Vec<_> = threads.iter().map(|&thread| self.all.advance(thread)).collect();
        rests.order();
        rests.dedup();
        let (rule, greedy) = match head {
            Head::Shift(token) => return Some((Step::Token(token), rests)),
            Head::Reduce(alternative) => return Some((Step::Reduce(alternative), rests)),
            Head::Tail(tail) => (tail.wanted, false),
            Head::Rule(rule) => {
                let is_greedy = |&thread| site.around.is_greedy(self.all, thread, None);
                (rule, self.all.sets.nullable.contains(rule) && threads.iter().any(is_greedy))
            }
        };
        let (limits, clashes) = self.limits(site, rule, &rests)?;
        let key = Key { greedy, ..self.key(site, rule, Seed::Whole(head), limits, &rests) };
        for clash in clashes {
            let seed = Seed::Whole(Head::Tail(Tail { wanted: rule, found: rule }));
            let tail = self.goal(Key { seed, greedy: false, ..key.clone() });
            site.draft.clashes.push(Clash { leaving: Some((tail, rests[0])), ..clash });
        }
        Some((Step::Goal(self.call(site, key, &rests)), rests))
    }

    /// A goal to choose among `threads`. It ends where they meet again, so that it does not depend
    /// on how deeply they are nested.
    pub(super) fn defer(&mut self, site: &mut Site, threads: Vec<ThreadId>) -> Stepped {
        let (rule, mut threads, rest, limits) = match self.all.split(&threads) {
            Some((rule, beginnings, end)) => (rule, beginnings, end, Limits::default()),
            None => (site.key.rule, threads, ThreadId::DONE, site.key.limits.clone()),
        };
        threads.order();
        let key = self.key(site, rule, Seed::Rests(threads), limits, &[rest]);
        (Step::Goal(self.call(site, key, &[rest])), vec![rest])
    }

    fn key(
        &self,
        site: &Site,
        rule: RuleId,
        seed: Seed,
        limits: Limits,
        rests: &[ThreadId],
    ) -> Key {
        let mut follow = self.all.grammar.no_tokens();
        if self.effort == Effort::Quiet {
            // Contexts can multiply without expansion, too.
            return Key { rule, seed, limits: Limits::default(), follow, greedy: false };
        }
        for &rest in rests {
            follow.union_with(&self.all[rest].first);
            if self.all[rest].nullable {
                follow.union_with(&site.around.sure);
            }
        }
        follow.intersect_with(&self.sensitive[rule]);
        Key { rule, seed, limits, follow, greedy: false }
    }

    fn call(&mut self, site: &mut Site, key: Key, rests: &[ThreadId]) -> GoalId {
        let (callee, mut first) = (self.goal(key), self.all.grammar.no_tokens());
        rests.iter().for_each(|&rest| _ = first.union_with(&self.all[rest].first));
        let nullable = rests.iter().any(|&rest| self.all[rest].nullable);
        site.draft.calls.push(Call { callee, rest: rests[0], first, nullable });
        callee
    }

    /// When the tail of `rule` ends, if `rests` come next.
    ///
    /// Leaving a tail is no move of an LR parser's: the tail competes with the first moves of
    /// `rests`. If both would make the same one, as with a list followed by its own separator, there
    /// is no answer yet, and `rests` must be pulled into the tail.
    fn limits(
        &mut self,
        site: &Site,
        rule: RuleId,
        rests: &[ThreadId],
    ) -> Option<(Limits, Vec<Clash>)> {
        let (mut limits, mut clashes) = (Limits::default(), Vec::new());
        if rests == [ThreadId::DONE] {
            return Some((site.key.limits.clone(), clashes));
        }
        if !self.all.corners.is_recursive(rule) || self.effort == Effort::Quiet {
            return Some((limits, clashes));
        }
        let question = (rule, rests.to_vec(), site.key.rule, site.key.follow.clone());
        if let Some(known) = self.limits.get(&question) {
            return Some((known.clone(), clashes));
        }
        let (growing, follow) = (&self.all.corners.growing[rule], &site.around.possible);
        let outer = Groups::new(self.all, rests, growing.clone(), follow).moves(self.all);
        let mut shared = self.all.grammar.no_tokens();
        outer.iter().for_each(|group| _ = shared.union_with(&group.lookahead));
        shared.intersect_with(growing);
        if shared.is_empty() {
            return Some((limits, clashes));
        }
        let tail = self.all.expand(Head::Tail(Tail { wanted: rule, found: rule }), ThreadId::DONE);
        let inner = Groups::new(self.all, &tail, shared.clone(), follow).moves(self.all);

        self.all.spend(shared.len() * (inner.iter().count() + outer.iter().count()) / 2);
        if self.all.is_spent() {
            return Some((limits, clashes));
        }
        for token in shared.iter() {
            let suits = |group: &&Group| group.lookahead.contains(token);
            let rivals: Vec<_> = inner.iter().chain(outer.iter()).filter(suits).collect();
            let mut ruling = site.around.rule(self.all, token, &rivals);
            match ruling {
                Ruling::Conflict => {}
                Ruling::Settled(Choice::Reject) | Ruling::Unless(Choice::Reject) => {
                    limits.forbidden.push(token);
                }
                Ruling::Settled(Choice::Move(winner)) | Ruling::Unless(Choice::Move(winner)) => {
                    let has = |side: &Groups| side.iter().filter(suits).any(|it| it.head == winner);
                    match (has(&inner), has(&outer)) {
                        (true, true) if self.effort == Effort::Report => ruling = Ruling::Conflict,
                        (true, true) => return None,
                        (true, false) => {}
                        (false, _) => limits.left.push(token),
                    }
                }
            }
            clashes.extend(self.clash(token, ruling, &rivals));
        }
        if clashes.is_empty() {
            self.limits.insert(question, limits.clone());
        }
        Some((limits, clashes))
    }
}
