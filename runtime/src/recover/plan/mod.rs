//! Finding the next mistake, and deciding what to do about it. Nothing here moves the real parse.

mod likelihood;
mod panic;
mod productions;
mod ranking;
mod repair;
mod scout;
mod search;
mod starts;
mod trial;
mod window;

pub(super) use repair::{Move, Phrase, Repair};
pub(super) use scout::{BEHIND, Reader, read};

use super::hints::Hints;
use super::options::Strategy;
use crate::drive::{Fork, Sight, rejection};
use crate::error::{Error, ErrorKind, TokenSet};
use crate::lex::Tokens;
use crate::tables::Tables;
use core::convert::Infallible;
use scout::{Place, Scene};
use trial::Trial;

/// What the real parse does next.
#[expect(clippy::large_enum_variant, reason = "there is no heap, and only one plan at a time")]
pub(super) enum Plan<Set> {
    /// It takes this many tokens, all of which fit.
    Take(usize),
    /// It carries out a repair, and reports this error.
    Repair(Repair, Error<Infallible, Set>),
}

/// What lasts from one mistake to the next.
pub(super) struct Planner<'a> {
    trial: Trial,
    strategies: &'a [Option<Strategy>],
    text: &'a [u8],
    /// Whether an error production has found no token to go on with.
    has_failed: bool,
}

impl<'a> Planner<'a> {
    pub fn new(
        tables: &'static Tables,
        hints: &'static Hints,
        strategies: &'a [Option<Strategy>],
        text: &'a [u8],
    ) -> Self {
        Self { trial: Trial::new(tables, hints), strategies, text, has_failed: false }
    }

    /// The plan for a parse that has the states of `fork`, and `tokens` still to take.
    pub fn plan<T: Tokens + Clone, Set: TokenSet>(
        &mut self,
        fork: Fork<'_>,
        tokens: T,
        is_at_cap: bool,
    ) -> Plan<Set> {
        let start = Place { fork, tokens, index: 0 };
        let (mut behind, mut here) = (start.clone(), start.clone());
        if let Some(count) = scout::run(self.trial.tables, &mut behind, &mut here) {
            self.trial.earn(count);
            return Plan::Take(count);
        }
        self.trial.earn(here.index);
        let scene = Scene { start: &start, behind: &behind, here: &here };
        let error = self.error(&here);
        let is_at_end = matches!(error.kind(), ErrorKind::UnexpectedEnd);
        let with = |moves: &[Move]| Repair::new(here.index, moves);
        let repair = match self.trial.tokens_owed() {
            _ if is_at_cap => with(&[Move::Skip(usize::MAX), Move::COMPLETE]),
            owed @ 1.. if !is_at_end => with(&[Move::Skip(owed)]),
            _ => self
                .by_strategy(&scene)
                .unwrap_or_else(|| with(&[if is_at_end { Move::COMPLETE } else { Move::GiveUp }])),
        };
        Plan::Repair(repair, error)
    }

    fn by_strategy<T: Tokens + Clone>(&mut self, scene: &Scene<'_, '_, T>) -> Option<Repair> {
        let Self { trial, strategies, text, has_failed } = self;
        strategies.iter().flatten().find_map(|strategy| match strategy {
            Strategy::Productions => productions::repair(trial, scene, has_failed),
            Strategy::Phrase => search::repair(trial, scene, text, 1),
            Strategy::LeastCost => search::repair(trial, scene, text, search::MOST_EDITS),
            Strategy::Panic => Some(panic::repair(trial, scene.here)),
        })
    }

    /// The error that a plain parse would give for the token at `here`.
    fn error<T: Tokens + Clone, Set: TokenSet>(
        &mut self,
        here: &Place<'_, T>,
    ) -> Error<Infallible, Set> {
        let (tables, mut tokens, mut fork) =
            (self.trial.tables, here.tokens.clone(), here.fork.clone());
        let wrong = read(&mut tokens, Some(Sight { tables, stack: &fork }));
        rejection(tables, wrong, &tokens, |token| self.trial.takes(fork.copy(&here.fork), token))
    }
}
