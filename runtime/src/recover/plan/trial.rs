//! Trying tokens, within a budget that keeps the work linear in the input.

use crate::drive::Fork;
use crate::recover::hints::Hints;
use crate::tables::{Tables, TokenId};

/// The most steps that can be saved up, and that one mistake can take. A step is one token tried.
const SAVINGS: isize = 1 << 15;
/// The steps that each token of the input earns.
const WAGE: isize = 256;
/// The reductions that count as another step. The algorithms differ in how many they make before
/// they reject a token, so a few must be free for all to spend alike.
pub(super) const REDUCTIONS_PER_STEP: isize = 64;

/// How many tokens of the input must fit after a repair.
pub(super) const CONFIRMATION: usize = 3;

/// The grammar, and the steps that are left.
pub(super) struct Trial {
    pub tables: &'static Tables,
    pub hints: &'static Hints,
    steps: isize,
}

impl Trial {
    pub fn new(tables: &'static Tables, hints: &'static Hints) -> Self {
        Self { tables, hints, steps: SAVINGS }
    }

    /// Whether `fork` takes `token`. If not, it is spoilt.
    #[inline]
    pub fn takes(&mut self, fork: &mut Fork<'_>, token: TokenId) -> bool {
        self.steps -= 1;
        self.takes_on_credit(fork, token)
    }

    /// The same, for a token that is about to earn its step.
    #[inline(never)]
    pub fn takes_on_credit(&mut self, fork: &mut Fork<'_>, token: TokenId) -> bool {
        let mut reductions = 0;
        let taken = fork.take(self.tables, token, |_| reductions += 1);
        self.steps -= reductions / REDUCTIONS_PER_STEP;
        taken.is_ok()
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
            if taken > 0 && (token == TokenId::END || token == self.tables.invalid_token()) {
                break;
            }
            self.takes(fork, token).then(|| taken += 1)?;
        }
        Some(taken)
    }

    pub fn spend(&mut self, steps: isize) {
        self.steps -= steps;
    }

    /// Adds the steps for `count` tokens that the parse has got past.
    pub fn earn(&mut self, count: usize) {
        let wages = WAGE.saturating_mul(count.try_into().unwrap_or(isize::MAX));
        self.steps = self.steps.saturating_add(wages).min(SAVINGS);
    }

    /// Whether searches must stop.
    pub fn is_spent(&self) -> bool {
        self.steps <= 0
    }

    /// Whether even what cannot wait has cost too much. Only very deep stacks do that.
    pub fn is_overdrawn(&self) -> bool {
        self.steps < -SAVINGS
    }

    /// How many tokens must be skipped unseen to pay for that. They are counted as paid.
    pub fn tokens_owed(&mut self) -> usize {
        let owed = if self.is_overdrawn() { (-self.steps / WAGE) as usize } else { 0 };
        self.earn(owed);
        owed
    }
}
