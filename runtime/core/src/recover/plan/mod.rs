//! Finding the next mistake, and deciding what to do about it. Nothing here moves the real parse.

mod likelihood;
mod panic;
mod productions;
mod ranking;
mod repair;
mod search;
mod site;
mod starts;
mod trial;
mod window;

pub(super) use repair::{Move, Phrase, Repair};
pub(super) use site::{BEHIND, Reader, lex, read};

use super::options::{Recovery, Strategy};
use crate::drive::wrong_token;
use crate::error::{Cause, Failure, TokenSet};
use crate::source::Rewind;
use crate::stack::Fork;
use core::convert::Infallible;
use site::{Configuration, ErrorSite, Found};
use tablature_format::{Hints, TokenId};
use trial::{MAX_STEPS, Trial};

/// What the real parse does next.
#[expect(clippy::large_enum_variant, reason = "there is no heap, and only one plan at a time")]
pub(super) enum Plan<Set> {
    /// It takes this many tokens, all of which fit.
    Take(usize),
    /// This many tokens fit, and then more input is needed.
    Pending(usize),
    /// It carries out a repair, and reports a failure.
    Repair {
        repair: Repair,
        failure: Failure<Infallible, Set>,
        /// Whether more input might lead to another repair.
        is_provisional: bool,
    },
}

/// What lasts from one mistake to the next.
#[derive(Clone, Copy)]
pub(super) struct Planner {
    /// What is left of the budget.
    steps: isize,
    /// Whether an error production has found no token to go on with.
    has_failed: bool,
}

impl Planner {
    pub fn new() -> Self {
        Self { steps: MAX_STEPS, has_failed: false }
    }

    /// The plan for a parse that has the states of `fork`, and `source` still to take. At the cap on
    /// errors, it skips the wrong token or finishes the sentence.
    pub fn plan<T: Rewind, Set: TokenSet>(
        &mut self,
        hints: &Hints,
        options: &Recovery,
        fork: Fork<'_>,
        source: T,
        is_at_cap: bool,
    ) -> Plan<Set> {
        let mut trial = Trial::new(fork.tables, hints, &mut self.steps);
        let start = Configuration { fork, source, index: 0 };
        let (mut behind, mut here) = (start.clone(), start.clone());
        let found = site::find(hints, &mut behind, &mut here);
        trial.earn(if let Found::Fitting(count) = found { count } else { here.index });
        match found {
            Found::Fitting(count) => return Plan::Take(count),
            Found::Pending(count) => return Plan::Pending(count),
            Found::Wrong => {}
        }
        let site = ErrorSite { start: &start, behind: &behind, here: &here };
        let failure = failure(&mut trial, &here);
        let is_at_end = matches!(failure.cause, Cause::WrongToken(TokenId::END));
        let with = |step| Repair::new(here.index, &[step]);
        let repair = match trial.tokens_owed() {
            _ if is_at_cap => with(if is_at_end { Move::COMPLETE } else { Move::Skip(usize::MAX) }),
            owed @ 1.. if !is_at_end => with(Move::Skip(owed)),
            _ => {
                let by_strategy = options.strategies().find_map(|strategy| match strategy {
                    Strategy::Productions => {
                        productions::repair(&mut trial, &site, &mut self.has_failed)
                    }
                    Strategy::Phrase => search::repair(&mut trial, &site, 1),
                    Strategy::LeastCost => search::repair(&mut trial, &site, search::MOST_EDITS),
                    Strategy::Panic => Some(panic::repair(&mut trial, &here)),
                });
                by_strategy
                    .unwrap_or_else(|| with(if is_at_end { Move::COMPLETE } else { Move::GiveUp }))
            }
        };
        let repair = Repair { wrong: here.index, ..repair };
        Plan::Repair { repair, failure, is_provisional: trial.has_met_pending }
    }
}

/// What a plain parse would say of the token at `here`.
fn failure<T: Rewind, Set: TokenSet>(
    trial: &mut Trial<'_>,
    here: &Configuration<'_, T>,
) -> Failure<Infallible, Set> {
    let mut after = here.clone();
    let wrong = after.read();
    let Configuration { mut fork, source, .. } = after;
    wrong_token(trial.tables, wrong, &source, |token| trial.takes(fork.copy(&here.fork), token))
}
