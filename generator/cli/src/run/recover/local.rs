//! Mending an input with the runtime's own recovery.

use super::{Mended, RecoveryOptions, Step, Strategy};
use crate::run::{Input, InputError};
use std::cell::RefCell;
use std::convert::Infallible;
use tablature::__private::{
    self as runtime, AltId, Engine, Hints, Lexeme, Recovering, Recovery, Semantics, Source, Tokens,
};
use tablature::Report;

type Halted = Result<(), runtime::Halt<Infallible>>;

pub(super) fn mend(
    engine: Engine<'_>,
    hints: &'static Hints,
    options: &RecoveryOptions,
    (tokens, input): (impl Tokens + Clone, &Input),
) -> Mended {
    let mended = RefCell::new(Mended::default());
    let mut reported = 0;
    let mut sink = |report: Report<Infallible, Vec<u32>>| {
        let Mended { steps, errors, .. } = &mut *mended.borrow_mut();
        let first_edit = (reported..steps.len()).find(|&at| !matches!(steps[at], Step::Keep(_)));
        errors.push((first_edit.unwrap_or(steps.len()), InputError::from(&report)));
        reported = steps.len();
    };
    let mut notes = Notes { mended: &mended, unread: tokens.clone(), error: hints.error };
    let source = Source { tokens, text: &input.bytes };
    let is_sentence =
        runtime::recover(engine, hints, recovery(options), source, &mut notes, &mut sink);
    Mended { is_sentence, ..mended.into_inner() }
}

fn recovery(options: &RecoveryOptions) -> Recovery {
    let chosen = options.recover.iter().flatten().filter_map(|strategy| match strategy {
        Strategy::Productions => Some(tablature::Strategy::Productions),
        Strategy::Phrase => Some(tablature::Strategy::Phrase),
        Strategy::LeastCost => Some(tablature::Strategy::LeastCost),
        Strategy::Panic => Some(tablature::Strategy::Panic),
        Strategy::Global => None,
    });
    let recovery = match &chosen.collect::<Vec<_>>()[..] {
        [] => Recovery::DEFAULT,
        chosen => Recovery::DEFAULT.with_strategies(chosen),
    };
    options.max_errors.map_or(recovery, |count| recovery.with_max_errors(count.get()))
}

/// Writes down what happens to each token.
struct Notes<'a, T> {
    mended: &'a RefCell<Mended>,
    unread: T,
    error: Option<runtime::TokenId>,
}

impl<T: Tokens> Notes<'_, T> {
    fn note(&mut self, step: Step) -> Halted {
        step.pass(&mut self.unread);
        self.mended.borrow_mut().steps.push(step);
        Ok(())
    }
}

impl<T: Tokens> Semantics for Notes<'_, T> {
    type Error = Infallible;

    fn shift(&mut self, lexeme: Lexeme) -> Halted {
        let is_error = Some(lexeme.token) == self.error;
        self.note(if is_error { Step::Swallow(lexeme) } else { Step::Keep(lexeme) })
    }

    fn reduce(&mut self, _: AltId, _: usize) -> Halted {
        Ok(())
    }
}

impl<T: Tokens> Recovering<Vec<u32>> for Notes<'_, T> {
    fn insert(&mut self, lexeme: Lexeme) -> Halted {
        let is_error = Some(lexeme.token) == self.error;
        self.note(if is_error { Step::Swallow(lexeme) } else { Step::Insert(lexeme) })
    }

    fn skip(&mut self, lexeme: Lexeme) -> Halted {
        self.note(Step::Skip(lexeme))
    }

    fn blame(
        &mut self,
        _: runtime::Span,
        count: usize,
        _: &tablature::Error<Infallible, Vec<u32>>,
    ) {
        let swallowed = (0..count).map(|_| self.unread.next_for(None));
        self.mended
            .borrow_mut()
            .steps
            .extend(swallowed.filter(|it| it.token != runtime::TokenId::END).map(Step::Skip));
    }
}
