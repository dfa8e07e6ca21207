//! Passing the moves of a repaired parse on, and its errors.

use super::hints::Hints;
use super::outline::Outline;
use super::report::Report;
use crate::drive::{Halt, Semantics};
use crate::error::{Error, ErrorKind, TokenSet};
use crate::lex::{Lexeme, Span};
use crate::tables::{AltId, Tables};
use core::convert::Infallible;

/// A [`Semantics`] that can follow a repaired parse.
///
/// The `error` symbol is shifted with the span of the tokens that it stands for, or inserted if
/// there are none.
pub trait Recovering<Set>: Semantics {
    /// A token that the input lacks was taken. Its span is like that of an empty rule.
    fn insert(&mut self, lexeme: Lexeme) -> Result<(), Halt<Self::Error>> {
        self.shift(lexeme)
    }

    /// A token of the input, or a lexical error, was passed over.
    fn skip(&mut self, _lexeme: Lexeme) -> Result<(), Halt<Self::Error>> {
        Ok(())
    }

    /// The next `error` symbol, in place of `count` tokens at `span`, stands for `error`.
    fn blame(&mut self, _span: Span, _count: usize, _error: &Error<Infallible, Set>) {}
}

impl<Set> Recovering<Set> for () {}

/// What stands between the automaton and the caller.
pub(super) struct Relay<'a, S: Semantics, Set> {
    pub tables: &'static Tables,
    pub hints: &'static Hints,
    /// `None` once an action has failed: its value is lost, so only the syntax is checked.
    pub semantics: Option<&'a mut S>,
    pub sink: &'a mut dyn FnMut(Report<S::Error, Set>),
    /// How many more errors the sink takes.
    pub allowance: usize,
    pub outline: Outline,
    /// Whether the token that is being taken is missing from the input.
    pub is_inserting: bool,
    /// Where the newest edit or known mistake is.
    pub mended_at: Option<usize>,
}

impl<S: Recovering<Set>, Set: TokenSet> Relay<'_, S, Set> {
    pub fn report(&mut self, report: Report<S::Error, Set>) {
        if self.allowance > 0 {
            self.allowance -= 1;
            (self.sink)(report);
        }
    }

    pub fn report_kind(&mut self, kind: ErrorKind<S::Error>, span: Span) {
        self.report(Report::new(Error::new(self.tables, kind, span, None)));
    }

    pub fn skip(&mut self, lexeme: Lexeme) -> Result<(), Halt<Infallible>> {
        self.pass(|semantics| semantics.skip(lexeme))
    }

    #[inline]
    fn pass(
        &mut self,
        call: impl FnOnce(&mut S) -> Result<(), Halt<S::Error>>,
    ) -> Result<(), Halt<Infallible>> {
        match self.semantics.as_deref_mut().map(call) {
            None | Some(Ok(())) => Ok(()),
            Some(Err(halt)) => self.fail(halt),
        }
    }

    #[cold]
    fn fail(&mut self, halt: Halt<S::Error>) -> Result<(), Halt<Infallible>> {
        let Halt::Action(cause, span) = halt else { return Err(Halt::TooDeep) };
        self.semantics = None;
        // An action that fails on repaired text would report one mistake twice.
        if self.mended_at.is_none_or(|at| at < span.range().start) {
            self.report_kind(ErrorKind::Action(cause), span);
        }
        Ok(())
    }

    #[cold]
    fn admit(&mut self, alternative: AltId, message: &'static str) {
        if !self.outline.has_inserted(self.tables, self.hints, alternative) {
            let span = self.outline.span(self.tables, alternative);
            self.mended_at = self.mended_at.max(Some(span.range().start));
            self.report_kind(ErrorKind::Mistake(message), span);
        }
    }
}

impl<S: Recovering<Set>, Set: TokenSet> Semantics for Relay<'_, S, Set> {
    type Error = Infallible;

    fn shift(&mut self, lexeme: Lexeme) -> Result<(), Halt<Infallible>> {
        self.outline.shift(lexeme);
        if core::mem::take(&mut self.is_inserting) {
            self.mended_at = Some(lexeme.span.start);
            return self.pass(|semantics| semantics.insert(lexeme));
        }
        self.pass(|semantics| semantics.shift(lexeme))
    }

    #[inline(never)]
    fn reduce(&mut self, alternative: AltId, next: usize) -> Result<(), Halt<Infallible>> {
        if let Some(message) = self.tables.mistake(alternative) {
            self.admit(alternative, message);
        }
        self.outline.reduce(self.tables, alternative, next);
        self.pass(|semantics| semantics.reduce(alternative, next))
    }
}
