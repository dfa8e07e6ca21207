//! Running the user's actions on their own tokens.

use super::actions::TokenGrammar;
use super::dropped::Dropped;
use super::window::Window;
use crate::drive::{Halt, Reducer, Semantics};
use crate::error::{Failure, TokenSet};
use crate::text::{Lexeme, Span};
use core::cell::RefCell;
use core::convert::Infallible;
use tablature_format::{AltId, inconsistent};

/// The [`Semantics`] that moves tokens from a [`Window`] into the actions of `G`.
pub(super) struct Evaluator<'a, 'm, G: TokenGrammar, Items, D, const N: usize> {
    pub window: &'a RefCell<Window<G, Items, N>>,
    pub reducer: Reducer<'m, G::Value, G::Location>,
    pub dropped: D,
    pub state: &'a mut G::State,
    /// Whether an inserted token had no value to give. From then on only the syntax is checked.
    pub has_lost_value: bool,
}

impl<G: TokenGrammar, Items, D, const N: usize> Evaluator<'_, '_, G, Items, D, N> {
    /// The caller's span for the action that failed at `span`, as positions of tokens.
    #[cold]
    fn note_failure(&self, span: Span<G::Location>) -> Span {
        let mut window = self.window.borrow_mut();
        let start = window.position(&span.clone().range().start);
        window.failed_at = span;
        Span { start, end: start }
    }
}

impl<G, Items, D, const N: usize> Semantics for Evaluator<'_, '_, G, Items, D, N>
where
    G: TokenGrammar,
    D: Dropped<G::Token, G::Location>,
{
    type Error = G::Error;

    #[inline(always)]
    fn shift(&mut self, Lexeme { token: kind, span }: Lexeme) -> Result<(), Halt<G::Error>> {
        if self.has_lost_value {
            return Ok(());
        }
        let mut window = self.window.borrow_mut();
        window.passed = span.end;
        let slot = window.at(span.start);
        let Some(Ok(token)) = slot.item.take() else { inconsistent() };
        G::place(kind, slot.span(), &mut self.reducer)?;
        Ok(G::push(kind, token, &mut self.reducer.values)?)
    }

    #[inline(always)]
    fn reduce(&mut self, alternative: AltId, next: usize) -> Result<(), Halt<G::Error>> {
        if self.has_lost_value {
            return Ok(());
        }
        if G::READS_SPANS {
            self.reducer.next = self.window.borrow_mut().at(next).start.clone();
        }
        match G::reduce(alternative, &mut self.reducer, &mut self.dropped, self.state) {
            Ok(()) => Ok(()),
            Err(Halt::Action(error, span)) => Err(Halt::Action(error, self.note_failure(span))),
            Err(_) => Err(Halt::TooDeep),
        }
    }

    fn insert(&mut self, Lexeme { token: kind, span }: Lexeme) -> Result<(), Halt<G::Error>> {
        if !self.has_lost_value {
            G::place(kind, self.window.borrow().locate(span), &mut self.reducer)?;
            self.has_lost_value = !G::push_stand_in(kind, &mut self.reducer.values)?;
        }
        Ok(())
    }

    fn skip(&mut self, lexeme: Lexeme) {
        self.window.borrow_mut().passed = lexeme.span.end;
    }

    fn take_error(
        &mut self,
        symbol: Lexeme,
        _: usize,
        failure: &Failure<Infallible, impl TokenSet>,
    ) -> Result<(), Halt<G::Error>> {
        if self.has_lost_value {
            return Ok(());
        }
        let mut window = self.window.borrow_mut();
        window.passed = symbol.span.end;
        let mut error = window.describe(failure.recast(G::TABLES));
        error.error.span = symbol.span;
        for position in symbol.span.range().filter(|_| G::SEES_DROPPED) {
            let slot = window.at(position);
            // The lexer's errors are left for the reports.
            if let Some(Ok(token)) = slot.item.take_if(|item| item.is_ok()) {
                self.dropped.keep(position, token, slot.span().range());
            }
        }
        G::place(symbol.token, window.locate(symbol.span), &mut self.reducer)?;
        Ok(G::error_value(error).map_or(Ok(()), |value| self.reducer.values.push(value))?)
    }
}
