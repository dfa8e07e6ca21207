//! Panic mode, as Röhrich has it (1980): the synchronising tokens are those that fit somewhere on
//! the shortest way to the end of the sentence, and what comes before them on that way is inserted.

use super::repair::{Move, Repair};
use super::site::Configuration;
use super::trial::{CONFIRMATION, Trial};
use super::window::Lookahead;
use crate::recover::escape;
use crate::source::Rewind;
use crate::stack::{Fork, List, Room};
use tablature_format::{Hints, TokenId};

/// How much of that way is looked at.
const ROUTE: usize = 48;

/// Skips from `here` to the first token at which the parse can go on.
pub(super) fn repair<T: Rewind>(trial: &mut Trial<'_>, here: &Configuration<'_, T>) -> Repair {
    let (hints, route) = (trial.hints, route(trial, &here.fork));
    let mut ahead = Lookahead::new(here);
    let (mut skipped, mut is_after_sync) = (0, false);
    let escape = loop {
        let is_sync = hints.is(ahead.kinds[0], Hints::SYNC);
        if ahead.kinds[0] == TokenId::END {
            break Move::COMPLETE;
        }
        if trial.is_pending(ahead.kinds[0]) {
            break Move::Escape(0);
        }
        if (is_sync || is_after_sync || !hints.has_sync) && !trial.is_overdrawn() {
            // A token that the grammar's author trusts needs no others to confirm it.
            let tokens = &ahead.kinds[..if is_sync { 1 } else { CONFIRMATION }];
            if let Some(count) = way_to(trial, &here.fork, &route, tokens) {
                break Move::Escape(count);
            }
        }
        ahead.skip();
        trial.earn(1);
        (skipped, is_after_sync) = (skipped + 1, is_sync);
    };
    Repair::new(here.index, &[Move::Skip(skipped), escape])
}

fn route(trial: &mut Trial<'_>, start: &Fork<'_>) -> List<TokenId, Room<ROUTE>> {
    let (mut route, mut fork) = (List::new(TokenId::END), start.clone());
    while let Some(token) = escape::next_token(trial.hints, &fork) {
        if !trial.takes(&mut fork, token) || token == TokenId::END || !route.push(token) {
            break;
        }
    }
    route
}

/// How many tokens of `route` must be inserted at `start` for `tokens` to fit.
fn way_to(
    trial: &mut Trial<'_>,
    start: &Fork<'_>,
    route: &[TokenId],
    tokens: &[TokenId],
) -> Option<usize> {
    let (mut fork, mut scratch) = (start.clone(), start.clone());
    (0..=route.len()).find(|&count| {
        (count == 0 || trial.takes(&mut fork, route[count - 1]))
            && trial.confirm(scratch.copy(&fork), tokens.iter().copied()).is_some()
    })
}
