//! Mending an input with the runtime's own recovery.

use super::{Mended, RecoveryOptions, Step, Strategy};
use crate::run::{Input, Parser, Tokens, driver};
use std::cell::RefCell;
use std::convert::Infallible;
use tablature::__private::{self as runtime, AltId, Failure, Hints, Lexeme, Patience, Progress};
use tablature::__private::{Recoverer, Recovery, Semantics, Source, Tables, TokenSet};

type Halted = Result<(), runtime::Halt<Infallible>>;

pub(super) fn mend(
    parser: &Parser<'_>,
    (tables, hints): (&Tables, &Hints),
    options: &RecoveryOptions,
    input: &Input,
) -> Mended {
    let mended = RefCell::new(Mended::default());
    let mut reported = 0;
    let sink = &mut |diagnosis| {
        let Mended { steps, errors, .. } = &mut *mended.borrow_mut();
        let first_edit = (reported..steps.len()).find(|&at| !matches!(steps[at], Step::Keep(_)));
        errors.push((first_edit.unwrap_or(steps.len()), parser.diagnosed(tables, &diagnosis)));
        reported = steps.len();
    };
    let mut notes = Notes { mended: &mended, unread: parser.tokens(input), error: hints.error };
    let source = (&mut parser.tokens(input), Patience::Wait);
    let progress =
        Recoverer::new(recovery(options)).run(&mut driver(tables), hints, source, &mut notes, sink);
    Mended { is_sentence: progress == Progress::Finished, ..mended.into_inner() }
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
struct Notes<'a> {
    mended: &'a RefCell<Mended>,
    unread: Tokens<'a>,
    error: Option<runtime::TokenId>,
}

impl Notes<'_> {
    fn note(&mut self, step: Step) -> Halted {
        step.pass(&mut self.unread);
        self.mended.borrow_mut().steps.push(step);
        Ok(())
    }
}

impl Semantics for Notes<'_> {
    type Error = Infallible;

    fn shift(&mut self, lexeme: Lexeme) -> Halted {
        self.note(Step::Keep(lexeme))
    }

    fn reduce(&mut self, _: AltId, _: usize) -> Halted {
        Ok(())
    }

    fn insert(&mut self, lexeme: Lexeme) -> Halted {
        let is_error = Some(lexeme.token) == self.error;
        self.note(if is_error { Step::TakeError(lexeme) } else { Step::Insert(lexeme) })
    }

    fn skip(&mut self, lexeme: Lexeme) {
        _ = self.note(Step::Skip(lexeme));
    }

    fn take_error(
        &mut self,
        symbol: Lexeme,
        count: usize,
        _: &Failure<Infallible, impl TokenSet>,
    ) -> Halted {
        let taken = (0..count).map(|_| self.unread.read(|| None));
        let steps = taken.filter(|it| it.token != runtime::TokenId::END).map(Step::Skip);
        self.mended.borrow_mut().steps.extend(steps);
        self.note(Step::TakeError(symbol))
    }
}
