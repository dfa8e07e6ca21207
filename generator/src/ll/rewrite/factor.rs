//! Left factoring: the predictions of one goal.

use super::{Effort, OverBudget, Rewriter, Site};
use crate::grammar::{TokenId, TokenSet};
use crate::index::Sort;
use crate::ll::draft::{Clash, Guess};
use crate::ll::groups::{Group, Groups, shared_tokens, sides};
use crate::ll::settle::{Choice, Ruling};
use crate::ll::threads::{Frame, Head, ThreadId};
use crate::ll::{Side, Step};

impl Rewriter<'_, '_> {
    /// Gives each token to the threads that can go on with it, once they start alike.
    ///
    /// Leading rules are expanded only for the tokens that they share. On the others they stay whole.
    pub(super) fn factor(
        &mut self,
        site: &mut Site,
        threads: &[ThreadId],
    ) -> Result<(), OverBudget> {
        let mut open = self.every_token.clone();
        let limits = &site.key.limits;
        let exit = threads.contains(&ThreadId::DONE).then(|| self.exit(site));
        if exit.is_some() {
            limits.left.iter().chain(&limits.forbidden).for_each(|&token| open.remove(token));
            site.draft.forbidden.clone_from(&limits.forbidden);
        }
        let follow = site.around.possible.clone();
        let mut groups = Groups::new(self.all, threads, open, &follow);
        let mut guesses = Vec::new();
        loop {
            let shared = shared_tokens(groups.iter().map(|group| &group.lookahead), &groups.open);
            self.all.spend(groups.iter().count() + groups.open.bytes() / 256);
            let mut still_open = shared.clone();
            for group in groups.iter() {
                let mut own = group.lookahead.clone();
                own.intersect_with(&groups.open);
                own.subtract(&shared);
                if !self.guess(site, group, &own, &mut guesses) {
                    still_open.union_with(&own);
                }
            }
            groups.narrow(still_open);
            let Effort::Until(limit) = self.effort else { break };
            if !groups.expand(self.all) {
                break;
            }
            if self.all.steps > limit {
                return Err(OverBudget);
            }
        }
        self.share_out(site, &groups, &mut guesses);
        guesses.order_by_key(|&(side, _)| side);
        site.draft.predictions.extend(guesses.into_iter().map(|(_, guess)| guess).chain(exit));
        Ok(())
    }

    /// The empty prediction of the textbook's `E'`.
    fn exit(&self, site: &Site) -> Guess {
        let mut tokens = site.around.possible.clone();
        tokens.subtract(&self.all.corners.growing[site.key.rule]);
        site.key.limits.left.iter().for_each(|&token| _ = tokens.insert(token));
        Guess { steps: Vec::new(), tokens, sure: self.all.grammar.no_tokens(), nullable: true }
    }

    /// Shares out the tokens on which groups make different moves, or could not be expanded.
    fn share_out(&mut self, site: &mut Site, groups: &Groups, guesses: &mut Vec<(Side, Guess)>) {
        let mut shares: Vec<_> =
            groups.iter().map(|it| (it, self.all.grammar.no_tokens())).collect();
        let threads: usize = groups.iter().map(|group| group.threads.len()).sum();
        self.all.spend(groups.open.len() * threads);
        if self.all.is_spent() {
            return;
        }
        for token in groups.open.iter() {
            let rivals: Vec<_> = groups.iter().filter(|it| it.lookahead.contains(token)).collect();
            let is_move = |group: &&Group| matches!(group.head, Head::Shift(_) | Head::Reduce(_));
            let ruling = if rivals.iter().all(is_move) {
                site.around.rule(self.all, token, &rivals)
            } else {
                Ruling::Conflict
            };
            for (group, share) in shares.iter_mut().filter(|it| it.0.lookahead.contains(token)) {
                let wins = match ruling {
                    Ruling::Unless(_) if !site.around.is_sure(group, token) => true,
                    Ruling::Settled(it) | Ruling::Unless(it) => it == Choice::Move(group.head),
                    Ruling::Conflict => true,
                };
                if wins {
                    share.insert(token);
                }
            }
            let is_sure = rivals.iter().any(|group| site.around.is_sure(group, token));
            if let (Ruling::Settled(Choice::Reject) | Ruling::Unless(Choice::Reject), true) =
                (ruling, is_sure)
            {
                site.draft.forbidden.push(token);
            }
            site.draft.clashes.extend(self.clash(token, ruling, &rivals));
        }
        for (group, share) in shares {
            self.guess(site, group, &share, guesses);
        }
    }

    /// What to report of `ruling`.
    pub(super) fn clash(&self, token: TokenId, ruling: Ruling, rivals: &[&Group]) -> Option<Clash> {
        if self.effort == Effort::Quiet || matches!(ruling, Ruling::Settled(_)) {
            return None;
        }
        let if_follows = rivals.iter().filter(|group| group.first.contains(token)).count() < 2
            || matches!(ruling, Ruling::Unless(_));
        Some(Clash { token, sides: sides(self.all, rivals), if_follows, leaving: None })
    }

    /// Predicts `group` on `tokens`, unless its head must be expanded first.
    fn guess(
        &mut self,
        site: &mut Site,
        group: &Group,
        tokens: &TokenSet,
        guesses: &mut Vec<(Side, Guess)>,
    ) -> bool {
        if tokens.is_empty() || self.all.is_spent() {
            return true;
        }
        self.all.spend(tokens.len());
        let Some((step, rests)) = self.step(site, group.head, &group.threads) else { return false };
        let steps = self.sequence(site, step, rests);
        let side = match self.all[group.threads[0]].frame {
            Frame::At(alternative, position) => Side { alternative, position },
            Frame::Tail(tail) => {
                Side { alternative: self.all.corners.growths[tail.found][0], position: 1 }
            }
        };
        let (tokens, sure) = (tokens.clone(), group.first.clone());
        guesses.push((side, Guess { steps, tokens, sure, nullable: group.nullable }));
        true
    }

    /// `first`, what all of `threads` start with, and goals for what is left.
    fn sequence(&mut self, site: &mut Site, first: Step, mut threads: Vec<ThreadId>) -> Vec<Step> {
        let mut steps = vec![first];
        while threads != [ThreadId::DONE] {
            let head = self.all.head(threads[0]);
            let is_common = threads.iter().all(|&thread| self.all.head(thread) == head);
            let common = if is_common { self.step(site, head, &threads) } else { None };
            let (step, rests) = common.unwrap_or_else(|| self.defer(site, threads));
            steps.push(step);
            threads = rests;
        }
        steps
    }
}
