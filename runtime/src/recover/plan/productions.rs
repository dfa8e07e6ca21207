//! Error productions, as yacc has them (Johnson, 1975), but with nothing to pop: no action has run
//! on the tokens that `error` takes the place of.

use super::repair::{Move, Repair};
use super::scout::Scene;
use super::trial::{CONFIRMATION, REDUCTIONS_PER_STEP, Trial};
use super::window::Lookahead;
use crate::drive::Fork;
use crate::lex::Tokens;
use crate::recover::escape;
use crate::recover::list::List;
use crate::tables::{AltId, Tables, TokenId};

/// How many nested places for `error` are remembered.
const NESTING: usize = 32;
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
    let start = innermost_start(trial, scene, error)?;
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

/// The last token, up to the wrong one, that starts a symbol on the stack and could be `error`.
fn innermost_start<T: Tokens + Clone>(
    trial: &mut Trial,
    scene: &Scene<'_, '_, T>,
    error: TokenId,
) -> Option<usize> {
    let (tables, mut place) = (trial.tables, scene.start.clone());
    let mut scratch = place.fork.clone();
    let mut starts = Starts { tables, open: List::new((0, 0)), depth: 0 };
    for index in 0..scene.here.index {
        let is_allowed =
            !trial.is_overdrawn() && trial.takes_on_credit(scratch.copy(&place.fork), error);
        let next = place.read(tables);
        _ = place.fork.take(tables, next.token, |it| starts.reduce(it));
        starts.shift(is_allowed.then_some(index));
    }
    if trial.takes(scratch.copy(&place.fork), error) {
        return Some(scene.here.index);
    }
    // What is complete stays so, though no token has come to make the parser reduce it.
    let next = escape::next_token(tables, trial.hints, &place.fork)?;
    _ = place.fork.take(tables, next, |it| starts.reduce(it));
    starts.open.last().map(|&(index, _)| index)
}

/// The tokens that `error` could have stood for, and that still start a symbol on the stack.
struct Starts {
    tables: &'static Tables,
    /// Each one's position, and the `depth` before it.
    open: List<(usize, isize), NESTING>,
    /// How many more symbols are on the stack than on that of the real parse.
    depth: isize,
}

impl Starts {
    fn shift(&mut self, start: Option<usize>) {
        let start = start.map(|index| (index, self.depth));
        if let Some(start) = start.filter(|&start| !self.open.push(start)) {
            self.open.rotate_left(1);
            self.open[NESTING - 1] = start;
        }
        self.depth += 1;
    }

    fn reduce(&mut self, alternative: AltId) {
        self.depth -= self.tables.lengths.at(alternative.0 as usize) as isize;
        while self.open.last().is_some_and(|&(_, under)| under > self.depth) {
            self.open.pop();
        }
        self.depth += 1;
    }
}
