//! Passing on the moves of a repaired parse, and its errors.

use super::report::Diagnosis;
use crate::drive::{Halt, Semantics};
use crate::error::{Cause, ErrorKind, Failure, TokenSet};
use crate::text::{Lexeme, Span};
use core::convert::Infallible;
use tablature_format::{AltId, Hints, Tables};

/// What a [`Reporter`] remembers from one chunk of input to the next.
#[derive(Clone, Copy)]
pub(super) struct Tally {
    /// How many more errors the sink takes.
    pub allowance: usize,
    /// Whether an action has failed. Its value is lost, so from then on only the syntax is checked.
    pub has_lost_value: bool,
    /// Where the newest edit or known mistake is.
    pub repaired_at: Option<usize>,
}

/// What the next token that is taken is.
pub(super) enum Shift<'a, Set> {
    /// One of the input's.
    Real,
    /// One that the input lacks.
    Inserted,
    /// The `error` symbol, in place of so many tokens and for this failure.
    Error(usize, &'a Failure<Infallible, Set>),
}

/// What stands between the automaton and the caller. It reports what would halt a plain parse.
pub(super) struct Reporter<'a, S: Semantics, Set> {
    pub tables: &'a Tables,
    pub hints: &'a Hints,
    pub semantics: &'a mut S,
    pub sink: &'a mut dyn FnMut(Diagnosis<S::Error, Set>),
    pub tally: &'a mut Tally,
}

impl<'a, S: Semantics, Set: TokenSet> Reporter<'a, S, Set> {
    pub fn report(&mut self, diagnosis: Diagnosis<S::Error, Set>) {
        if self.tally.allowance > 0 {
            self.tally.allowance -= 1;
            (self.sink)(diagnosis);
        }
    }

    pub fn report_cause(&mut self, cause: Cause<S::Error>, span: Span) {
        self.report(Diagnosis::new(Failure::new(self.tables, cause, span)));
    }

    pub fn skip(&mut self, lexeme: Lexeme) {
        self.tally.repaired_at = Some(lexeme.span.start);
        if !self.tally.has_lost_value {
            self.semantics.skip(lexeme);
        }
    }

    /// The [`Semantics`] for taking a token that is `shift`.
    pub fn taking<'r>(&'r mut self, shift: Shift<'r, Set>) -> Taking<'r, 'a, S, Set> {
        Taking { reporter: self, shift }
    }

    #[inline]
    fn pass(
        &mut self,
        call: impl FnOnce(&mut S) -> Result<(), Halt<S::Error>>,
    ) -> Result<(), Halt<Infallible>> {
        if self.tally.has_lost_value {
            return Ok(());
        }
        call(self.semantics).or_else(|halt| self.fail(halt))
    }

    #[cold]
    fn fail(&mut self, halt: Halt<S::Error>) -> Result<(), Halt<Infallible>> {
        let Halt::Action(error, span) = halt else { return Err(Halt::TooDeep) };
        self.tally.has_lost_value = true;
        // An action that fails on repaired text would report one mistake twice.
        if self.tally.repaired_at.is_none_or(|at| at < span.range().start) {
            self.report_cause(Cause::Other(ErrorKind::Action(error)), span);
        }
        Ok(())
    }
}

/// A [`Reporter`], during the moves for one token.
pub(super) struct Taking<'r, 'a, S: Semantics, Set> {
    reporter: &'r mut Reporter<'a, S, Set>,
    shift: Shift<'r, Set>,
}

impl<S: Semantics, Set: TokenSet> Semantics for Taking<'_, '_, S, Set> {
    type Error = Infallible;

    fn shift(&mut self, lexeme: Lexeme) -> Result<(), Halt<Infallible>> {
        if !matches!(self.shift, Shift::Real) {
            self.reporter.tally.repaired_at = Some(lexeme.span.start);
        }
        self.reporter.pass(|semantics| match self.shift {
            Shift::Real => semantics.shift(lexeme),
            Shift::Inserted => semantics.insert(lexeme),
            Shift::Error(count, failure) => semantics.take_error(lexeme, count, failure),
        })
    }

    #[inline(never)]
    fn reduce(&mut self, alternative: AltId, next: usize) -> Result<(), Halt<Infallible>> {
        self.reporter.pass(|semantics| semantics.reduce(alternative, next))
    }

    fn is(&mut self, lexeme: Lexeme) -> bool {
        self.reporter.semantics.is(lexeme)
    }

    /// A mistake that recovery has put one of the tokens into is not reported.
    #[cold]
    fn admits(
        &mut self,
        mistake: AltId,
        span: Span,
        mut symbols: impl Iterator<Item = Lexeme>,
    ) -> bool {
        let Reporter { hints, tally, .. } = self.reporter;
        if !symbols.any(|it| it.span.range().is_empty() && !hints.text(it.token).is_empty()) {
            tally.repaired_at = tally.repaired_at.max(Some(span.range().start));
            self.reporter.report_cause(Cause::Mistake(mistake), span);
        }
        true
    }
}
