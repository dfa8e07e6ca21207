//! Trying tokens, within a budget that keeps the work linear in the input.

use crate::stack::Fork;
use tablature_format::{Hints, Tables, TokenId};

/// The most steps that can be saved up, and that one mistake can take. A step is one token tried.
pub(super) const MAX_STEPS: isize = 1 << 15;
/// The steps that each token of the input earns.
const STEPS_PER_TOKEN: isize = 256;
/// The reductions that count as another step. The algorithms differ in how many they make before
/// they reject a token, so a few must be free for all to spend alike.
pub(super) const REDUCTIONS_PER_STEP: isize = 64;

/// How many tokens of the input must fit after a repair.
pub(super) const CONFIRMATION: usize = 3;

/// The grammar, and the steps that are left.
pub(super) struct Trial<'a> {
    pub tables: &'a Tables,
    pub hints: &'a Hints,
    steps: &'a mut isize,
    /// Whether some verdict has hung on a token that has not come yet.
    pub has_met_pending: bool,
}

impl<'a> Trial<'a> {
    pub fn new(tables: &'a Tables, hints: &'a Hints, steps: &'a mut isize) -> Self {
        Self { tables, hints, steps, has_met_pending: false }
    }

    /// Whether `token` has not come yet. Such a token is taken to fit anywhere.
    #[inline]
    pub fn is_pending(&mut self, token: TokenId) -> bool {
        self.has_met_pending |= token == TokenId::PENDING;
        token == TokenId::PENDING
    }

    /// Whether `fork` takes `token`. If not, it is of no more use.
    #[inline]
    pub fn takes(&mut self, fork: &mut Fork<'_>, token: TokenId) -> bool {
        *self.steps -= 1;
        self.takes_on_credit(fork, token)
    }

    /// Whether `fork` takes `token`, which is about to earn its step and so is not charged one.
    #[inline(never)]
    pub fn takes_on_credit(&mut self, fork: &mut Fork<'_>, token: TokenId) -> bool {
        let mut reductions = 0;
        let is_taken = self.is_pending(token) || fork.takes(token, |_| reductions += 1);
        *self.steps -= reductions / REDUCTIONS_PER_STEP;
        is_taken
    }

    /// How many of `tokens` `fork` takes, unless it rejects one. It stops after the first at the end
    /// of input or a lexical error: if those do not fit, that is another mistake.
    pub fn confirm(
        &mut self,
        fork: &mut Fork<'_>,
        tokens: impl IntoIterator<Item = TokenId>,
    ) -> Option<usize> {
        let mut taken = 0;
        for token in tokens {
            if self.is_pending(token)
                || taken > 0 && (token == TokenId::END || token == self.tables.invalid_token())
            {
                break;
            }
            self.takes(fork, token).then(|| taken += 1)?;
        }
        Some(taken)
    }

    pub fn spend(&mut self, steps: isize) {
        *self.steps -= steps;
    }

    /// Adds the steps for `count` tokens that the parse has got past.
    pub fn earn(&mut self, count: usize) {
        let earned = STEPS_PER_TOKEN.saturating_mul(count.try_into().unwrap_or(isize::MAX));
        *self.steps = self.steps.saturating_add(earned).min(MAX_STEPS);
    }

    /// Whether searches must stop.
    pub fn is_spent(&self) -> bool {
        *self.steps <= 0
    }

    /// Whether even what cannot wait has cost too much. Only very deep stacks do that.
    pub fn is_overdrawn(&self) -> bool {
        *self.steps < -MAX_STEPS
    }

    /// How many tokens must be skipped unseen to pay for that. They are counted as paid.
    pub fn tokens_owed(&mut self) -> usize {
        let owed = if self.is_overdrawn() { (-*self.steps / STEPS_PER_TOKEN) as usize } else { 0 };
        self.earn(owed);
        owed
    }
}
