//! A recovering parse: it plans, and then follows the plan, until the input is used up.

use super::classified::Classified;
use super::options::Recovery;
use super::plan::{BEHIND, Plan, Planner};
use super::repairing::{Ended, Repairing};
use super::report::Diagnosis;
use super::reporter::{Reporter, Shift, Tally};
use crate::drive::{Driver, Outlined, Semantics};
use crate::error::{Cause, ErrorKind, TokenSet};
use crate::source::Rewind;
use crate::stack::TableRef;
use crate::text::{Lexeme, Span};
use core::cell::RefCell;
use tablature_format::{Hints, TokenId};

/// The driver of a recovering parse.
pub type RecoveringDriver<'m, T> = Driver<'m, T, Outlined>;

/// What to do where the source needs more input. A source that has all of it never does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Patience {
    /// Wait for it, so that the repairs are those for the whole input.
    Wait,
    /// Take some of the tokens that have been held back, or make a repair, as there is no room for it.
    MakeRoom,
    /// Take all the tokens that there are, and repair with what is known.
    Flush,
}

/// How far a recovering parse has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    /// The semantics has seen a whole sentence.
    Finished,
    /// It will never see one. The sink has had a report.
    Failed,
    /// The source needs more input.
    MoreInput,
}

/// What a recovering parse remembers from one chunk of input to the next.
pub struct Recoverer {
    options: Recovery,
    planner: Planner,
    tally: Tally,
    /// The span of the token that was read last.
    last: Span,
    /// Whether a mistake has come after the last report, so that the rest of the input is skipped.
    is_skipping: bool,
}

impl Recoverer {
    /// The start of a parse.
    pub fn new(options: Recovery) -> Self {
        let tally =
            Tally { allowance: options.max_errors, has_lost_value: false, repaired_at: None };
        Self { options, planner: Planner::new(), tally, last: Span::default(), is_skipping: false }
    }

    /// The end of the token that was read last.
    pub(crate) fn last_end(&self) -> usize {
        self.last.end
    }

    /// Parses as much of `source` as it can, and hands each error to `sink`.
    #[inline(never)]
    pub fn run<S: Semantics, Set: TokenSet>(
        &mut self,
        driver: &mut RecoveringDriver<'_, impl TableRef>,
        hints: &Hints,
        (source, patience): (&mut impl Rewind, Patience),
        semantics: &mut S,
        sink: &mut dyn FnMut(Diagnosis<S::Error, Set>),
    ) -> Progress {
        let Self { options, planner, tally, last, is_skipping } = self;
        let tables = driver.tables;
        let reporter = Reporter { tables: tables.get(), hints, semantics, sink, tally };
        let mut parse = Repairing::new(driver, source, reporter, last);
        let ended = loop {
            if let Err(ended) = step(&mut parse, (planner, options), is_skipping, patience) {
                break ended;
            }
        };
        let ended = match ended {
            Ended::MoreInput if patience == Patience::Flush => parse.flush(),
            other => other,
        };
        match ended {
            Ended::MoreInput => return Progress::MoreInput,
            Ended::Accepted if !parse.reporter.tally.has_lost_value => return Progress::Finished,
            Ended::Accepted | Ended::GaveUp => {}
            Ended::TooDeep => {
                parse.reporter.report_cause(Cause::Other(ErrorKind::TooDeep), *parse.last);
            }
        }
        Progress::Failed
    }

    /// Parses all of `source`, which waits only when it cannot look further ahead. Says whether
    /// `semantics` has seen a whole sentence.
    pub(crate) fn run_to_end<S: Semantics, Set: TokenSet>(
        mut self,
        driver: &mut RecoveringDriver<'_, impl TableRef>,
        hints: &Hints,
        mut source: impl Rewind,
        semantics: &mut S,
        sink: &mut dyn FnMut(Diagnosis<S::Error, Set>),
    ) -> bool {
        loop {
            match self.run(driver, hints, (&mut source, Patience::MakeRoom), semantics, sink) {
                Progress::MoreInput => {}
                progress => return progress == Progress::Finished,
            }
        }
    }
}

/// Takes the parse up to the next mistake and past it, or some of the way.
fn step<T: TableRef, Tokens: Rewind, S: Semantics, Set: TokenSet>(
    parse: &mut Repairing<'_, '_, T, Tokens, S, Set>,
    (planner, options): (&mut Planner, &Recovery),
    is_skipping: &mut bool,
    patience: Patience,
) -> Result<(), Ended> {
    if *is_skipping {
        parse.skip_all()?;
    }
    let failure = if S::CLASSIFIES { parse.act_before_next()? } else { None };

    let (hints, before) = (parse.reporter.hints, *planner);
    let is_at_cap = parse.reporter.tally.allowance == 0;
    let (fork, source) = (parse.driver.fork(), parse.source.clone());
    let plan = if S::CLASSIFIES {
        let (tables, actions) = (fork.tables, RefCell::new(parse.reporter.taking(Shift::Real)));
        let classify = |Lexeme { token: base, span }| {
            let is = |&token: &TokenId| actions.borrow_mut().is(Lexeme { token, span });
            tables.refinements(base).find(is).unwrap_or(base)
        };
        planner.plan(hints, options, fork, Classified { source, classify: &classify }, is_at_cap)
    } else {
        planner.plan(hints, options, fork, source, is_at_cap)
    };

    // The tokens that no repair of a mistake after `count` of them would change.
    let settled = |count: usize| match patience {
        _ if !options.reaches_far(hints) => count.saturating_sub(BEHIND),
        Patience::MakeRoom if count > 2 * BEHIND => count / 2,
        _ => 0,
    };
    match plan {
        Plan::Take(count) => parse.keep(count),
        Plan::Pending(count) => {
            // With none, the real source still moves past the trivia that is complete.
            parse.keep(match patience {
                Patience::Wait if count > 0 => settled(count),
                Patience::Wait | Patience::MakeRoom => settled(count).max(1),
                Patience::Flush => count + 1,
            })?;
            Err(Ended::MoreInput)
        }
        Plan::Repair { repair, is_provisional: true, .. }
            if patience == Patience::Wait
                || patience == Patience::MakeRoom && settled(repair.wrong) > 0 =>
        {
            *planner = before;
            parse.keep(settled(repair.wrong)).and(Err(Ended::MoreInput))
        }
        Plan::Repair { repair, failure: planned, .. } => {
            *is_skipping = is_at_cap;
            parse.repair(&repair, &failure.unwrap_or(planned))
        }
    }
}
