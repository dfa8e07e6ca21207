//! Left factoring: the predictions of one goal.

use super::{Effort, OpenGoal, OverBudget, Rewriter};
use crate::grammar::{TokenId, TokenSet};
use crate::index::Sort;
use crate::ll::continuations::{ContinuationId, Frame, Head};
use crate::ll::draft::{DraftConflict, DraftPrediction};
use crate::ll::groups::{Group, Groups, shared_tokens, sides};
use crate::ll::settle::{Choice, Resolution};
use crate::ll::{Side, Step};

impl Rewriter<'_, '_> {
    /// Gives each token to the continuations that can go on with it, once they start alike.
    ///
    /// Leading rules are expanded only for the tokens that they share. On the others they stay
    /// whole.
    pub(super) fn factor(
        &mut self,
        open_goal: &mut OpenGoal,
        continuations: &[ContinuationId],
    ) -> Result<(), OverBudget> {
        let mut open = self.every_token.clone();
        let limits = &open_goal.key.limits;
        let exit = continuations.contains(&ContinuationId::DONE).then(|| self.exit(open_goal));
        if exit.is_some() {
            limits.left.iter().chain(&limits.forbidden).for_each(|&token| open.remove(token));
            open_goal.draft.forbidden.clone_from(&limits.forbidden);
        }
        let follow = open_goal.around.possible.clone();
        let mut groups = Groups::new(self.all, continuations, open, &follow);
        let mut drafted = Vec::new();
        loop {
            let shared = shared_tokens(groups.iter().map(|group| &group.lookahead), &groups.open);
            self.all.spend(groups.iter().count() + groups.open.bytes() / 256);
            let mut still_open = shared.clone();
            for group in groups.iter() {
                let mut own = group.lookahead.clone();
                own.intersect_with(&groups.open);
                own.subtract(&shared);
                if !self.drafted(open_goal, group, &own, &mut drafted) {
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
        self.share_out(open_goal, &groups, &mut drafted);
        drafted.order_by_key(|&(side, _)| side);
        open_goal
            .draft
            .predictions
            .extend(drafted.into_iter().map(|(_, drafted)| drafted).chain(exit));
        Ok(())
    }

    /// The empty prediction of the textbook's `E'`.
    fn exit(&self, open_goal: &OpenGoal) -> DraftPrediction {
        let mut tokens = open_goal.around.possible.clone();
        tokens.subtract(&self.all.corners.growing[open_goal.key.rule]);
        open_goal.key.limits.left.iter().for_each(|&token| _ = tokens.insert(token));
        DraftPrediction {
            steps: Vec::new(),
            tokens,
            sure: self.all.grammar.no_tokens(),
            nullable: true,
        }
    }

    /// Shares out the tokens on which groups make different moves, or could not be expanded.
    fn share_out(
        &mut self,
        open_goal: &mut OpenGoal,
        groups: &Groups,
        drafted: &mut Vec<(Side, DraftPrediction)>,
    ) {
        let mut shares: Vec<_> =
            groups.iter().map(|it| (it, self.all.grammar.no_tokens())).collect();
        let continuations: usize = groups.iter().map(|group| group.continuations.len()).sum();
        self.all.spend(groups.open.len() * continuations);
        if self.all.is_spent() {
            return;
        }
        for token in groups.open.iter() {
            let rivals: Vec<_> = groups.iter().filter(|it| it.lookahead.contains(token)).collect();
            let is_move = |group: &&Group| matches!(group.head, Head::Shift(_) | Head::Reduce(_));
            let resolution = if rivals.iter().all(is_move) {
                open_goal.around.rule(self.all, token, &rivals)
            } else {
                Resolution::Conflict
            };
            for (group, share) in shares.iter_mut().filter(|it| it.0.lookahead.contains(token)) {
                let wins = match resolution {
                    Resolution::Unless(_) if !open_goal.around.is_sure(group, token) => true,
                    Resolution::Settled(it) | Resolution::Unless(it) => {
                        it == Choice::Move(group.head)
                    }
                    Resolution::Conflict => true,
                };
                if wins {
                    share.insert(token);
                }
            }
            let is_sure = rivals.iter().any(|group| open_goal.around.is_sure(group, token));
            if let (
                Resolution::Settled(Choice::Reject) | Resolution::Unless(Choice::Reject),
                true,
            ) = (resolution, is_sure)
            {
                open_goal.draft.forbidden.push(token);
            }
            open_goal.draft.draft_conflicts.extend(self.draft_conflict(token, resolution, &rivals));
        }
        for (group, share) in shares {
            self.drafted(open_goal, group, &share, drafted);
        }
    }

    /// What to report of `resolution`.
    pub(super) fn draft_conflict(
        &self,
        token: TokenId,
        resolution: Resolution,
        rivals: &[&Group],
    ) -> Option<DraftConflict> {
        if self.effort == Effort::Quiet || matches!(resolution, Resolution::Settled(_)) {
            return None;
        }
        let if_follows = rivals.iter().filter(|group| group.first.contains(token)).count() < 2
            || matches!(resolution, Resolution::Unless(_));
        Some(DraftConflict { token, sides: sides(self.all, rivals), if_follows, leaving: None })
    }

    /// Predicts `group` on `tokens`, unless its head must be expanded first.
    fn drafted(
        &mut self,
        open_goal: &mut OpenGoal,
        group: &Group,
        tokens: &TokenSet,
        drafted: &mut Vec<(Side, DraftPrediction)>,
    ) -> bool {
        if tokens.is_empty() || self.all.is_spent() {
            return true;
        }
        self.all.spend(tokens.len());
        let Some((step, rests)) = self.step(open_goal, group.head, &group.continuations) else {
            return false;
        };
        let steps = self.sequence(open_goal, step, rests);
        let side = match self.all[group.continuations[0]].frame {
            Frame::At(alternative, position) => Side { alternative, position },
            Frame::Tail(tail) => {
                Side { alternative: self.all.corners.growths[tail.found][0], position: 1 }
            }
        };
        let (tokens, sure) = (tokens.clone(), group.first.clone());
        drafted.push((side, DraftPrediction { steps, tokens, sure, nullable: group.nullable }));
        true
    }

    /// `first`, what all of `continuations` start with, and goals for what is left.
    fn sequence(
        &mut self,
        open_goal: &mut OpenGoal,
        first: Step,
        mut continuations: Vec<ContinuationId>,
    ) -> Vec<Step> {
        let mut steps = vec![first];
        while continuations != [ContinuationId::DONE] {
            let head = self.all.head(continuations[0]);
            let is_common =
                continuations.iter().all(|&continuation| self.all.head(continuation) == head);
            let common = if is_common { self.step(open_goal, head, &continuations) } else { None };
            let (step, rests) = common.unwrap_or_else(|| self.defer(open_goal, continuations));
            steps.push(step);
            continuations = rests;
        }
        steps
    }
}
