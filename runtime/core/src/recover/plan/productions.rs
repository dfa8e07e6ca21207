//! Error productions, as yacc has them (Johnson, 1975), but with nothing to pop: no action has run
//! on the tokens that `error` takes the place of.

use super::repair::{Move, Repair};
use super::site::ErrorSite;
use super::starts;
use super::trial::{CONFIRMATION, REDUCTIONS_PER_STEP, Trial};
use super::window::Lookahead;
use crate::source::Rewind;
use crate::stack::Fork;
use tablature_format::{Hints, TokenId};

/// How many tokens `error` can take after the wrong one, once it has run to the end of input in
/// vain. To do that at every mistake would take quadratic time.
const SHORT_REACH: usize = 128;

/// Puts `error` in place of the innermost unfinished part that allows it, up to a token that fits.
pub(super) fn repair<T: Rewind>(
    trial: &mut Trial<'_>,
    site: &ErrorSite<'_, '_, T>,
    has_failed: &mut bool,
) -> Option<Repair> {
    let error = trial.hints.error?;
    let start = starts::innermost(trial, site, error)?;
    let mut place = site.start.clone();
    place.go_to(start);
    let (mut mended, mut open) = (place.fork.clone(), 0);
    trial.takes(&mut mended, error);
    while place.index < site.here.index {
        open = brackets_after(trial.hints, open, place.take().token);
    }

    let (mut ahead, mut scratch) = (Lookahead::new(site.here), mended.clone());
    let mut skipped = 0;
    while !resumes(trial, scratch.copy(&mended), ahead.kinds, open) {
        let is_too_far = *has_failed && skipped == SHORT_REACH || trial.is_overdrawn();
        if ahead.kinds[0] == TokenId::END || is_too_far {
            *has_failed = true;
            return None;
        }
        open = brackets_after(trial.hints, open, ahead.kinds[0]);
        ahead.skip();
        skipped += 1;
    }
    trial.earn(skipped);
    Some(Repair::new(start, &[Move::TakeError(error, site.here.index - start + skipped)]))
}

/// Whether `fork`, which has just taken `error` for tokens that leave `open` brackets unclosed, can go
/// on with `tokens`.
fn resumes(
    trial: &mut Trial<'_>,
    fork: &mut Fork<'_>,
    tokens: [TokenId; CONFIRMATION],
    open: usize,
) -> bool {
    if trial.is_pending(tokens[0]) {
        return true;
    }
    let mut reductions = 0;
    let is_taken = fork.takes(tokens[0], |_| reductions += 1);
    trial.spend(reductions / REDUCTIONS_PER_STEP);
    // The token after `error` in its own alternative is meant to end it, and so is the bracket that
    // closes the part around it. Any other may fit by luck.
    if !is_taken || reductions == 0 || open == 0 && has_any(trial.hints, tokens[0], b")]}") {
        return is_taken;
    }
    let (invalid, error) = (trial.tables.invalid_token(), trial.hints.error);
    for &token in tokens[1..].iter().take_while(|&&it| it != TokenId::END && it != invalid) {
        let mut before = fork.clone();
        if !trial.takes_on_credit(fork, token) {
            // Where `error` can come again, a wrong token is the next mistake.
            return error.is_some_and(|error| trial.takes(&mut before, error));
        }
    }
    true
}

/// How many brackets are unclosed after `token`, if `open` are before it.
fn brackets_after(hints: &Hints, open: usize, token: TokenId) -> usize {
    let has = |marks| usize::from(has_any(hints, token, marks));
    (open + has(b"([{")).saturating_sub(has(b")]}"))
}

/// Whether `token` is a literal that has one of `marks`.
fn has_any(hints: &Hints, token: TokenId, marks: &[u8; 3]) -> bool {
    hints.is(token, Hints::LITERAL) && hints.text(token).iter().any(|byte| marks.contains(byte))
}
