//! Error productions, as yacc has them (Johnson, 1975), but with nothing to pop: no action has run
//! on the tokens that `error` takes the place of.

use super::repair::{Move, Repair};
use super::scout::Scene;
use super::starts;
use super::trial::{CONFIRMATION, REDUCTIONS_PER_STEP, Trial};
use super::window::Lookahead;
use crate::drive::Fork;
use crate::lex::Tokens;
use crate::tables::TokenId;

/// How many tokens `error` can take after the wrong one, once it has run to the end of input in
/// vain. To do that at every mistake would take quadratic time.
const SHORT_REACH: usize = 128;

/// Puts `error` in place of the innermost unfinished part that allows it, up to a token that fits.
pub(super) fn repair<T: Tokens + Clone>(
    trial: &mut Trial,
    scene: &Scene<'_, '_, T>,
    has_failed: &mut bool,
) -> Option<Repair> {
    let error = trial.hints.error?;
    let start = starts::innermost(trial, scene, error)?;
    let mut place = scene.start.clone();
    place.go_to(trial.tables, start);
    trial.takes(&mut place.fork, error);

    let (mut ahead, mut scratch) = (Lookahead::new(trial.tables, scene.here), place.fork.clone());
    let mut skipped = 0;
    while !resumes(trial, scratch.copy(&place.fork), ahead.kinds) {
        let is_too_far = *has_failed && skipped == SHORT_REACH || trial.is_overdrawn();
        if ahead.kinds[0] == TokenId::END || is_too_far {
            *has_failed = true;
            return None;
        }
        ahead.skip();
        skipped += 1;
    }
    trial.earn(skipped);
    Some(Repair::new(start, &[Move::Swallow(error, scene.here.index - start + skipped)]))
}

/// Whether `fork`, which has just taken `error`, can go on with `tokens`.
fn resumes(trial: &mut Trial, fork: &mut Fork<'_>, tokens: [TokenId; CONFIRMATION]) -> bool {
    let mut reductions = 0;
    let is_taken = fork.take(trial.tables, tokens[0], |_| reductions += 1).is_ok();
    trial.spend(reductions / REDUCTIONS_PER_STEP);
    // The token after `error` in its own alternative is meant to end it. Any other may fit by luck.
    let invalid = trial.tables.invalid_token();
    let mut rest = tokens[1..].iter().take_while(|&&it| it != TokenId::END && it != invalid);
    is_taken && (reductions == 0 || rest.all(|&token| trial.takes_on_credit(fork, token)))
}
