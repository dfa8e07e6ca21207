//! Running the user's actions.

use super::{Halt, Hook, Semantics};
use crate::error::{Error, TokenSet};
use crate::grammar::{Actions, wrong_value};
use crate::lex::{Lexeme, Span, Text};
use crate::stack::Stack;
use crate::tables::AltId;
use core::convert::Infallible;

/// Where the text of a token on the stack is found.
pub trait Texts<'input, T: ?Sized> {
    /// The text of the token at `span`.
    fn text(&self, span: Span) -> &'input T;

    /// The same for a token of a known kind, which recovery may have inserted.
    #[inline(always)]
    fn token(&self, _token: u32, span: Span) -> &'input T {
        self.text(span)
    }

    /// The error that the `error` symbol at `span` stands for. Only recovery makes that symbol.
    fn error<Set: TokenSet>(&self, _span: Span) -> Error<Infallible, Set> {
        wrong_value()
    }
}

impl<'input, T: Text + ?Sized> Texts<'input, T> for &'input T {
    #[inline(always)]
    fn text(&self, span: Span) -> &'input T {
        T::slice(self, span)
    }
}

/// What a reduction works on. Only symbols that some action needs have a place on these stacks.
pub struct Reducer<'m, Value> {
    /// The values of rules.
    pub values: Stack<'m, Value>,
    /// The spans of tokens and rules.
    pub spans: Stack<'m, Span>,
    /// The span of the token that was shifted last.
    pub last: Span,
    /// Where the next token starts.
    pub next: usize,
}

/// The [`Semantics`] that runs the actions of `G`.
pub struct Evaluator<'m, 's, 'input, G: Actions<'input>, Input> {
    /// The stacks.
    pub reducer: Reducer<'m, G::Value>,
    /// The text of tokens.
    pub input: Input,
    /// The user's state.
    pub state: &'s mut G::State,
}

impl<'m, Value> Reducer<'m, Value> {
    /// The start of a parse, on empty stacks.
    #[inline(always)]
    pub fn new(values: Stack<'m, Value>, spans: Stack<'m, Span>) -> Self {
        Self { values, spans, last: Span::default(), next: 0 }
    }
}

impl<'input, G: Actions<'input>, Input: Texts<'input, G::Text>> Semantics
    for Evaluator<'_, '_, 'input, G, Input>
{
    type Error = G::Error;
    const HOOKS: &'static [Hook] = G::HOOKS;

    #[inline]
    fn is(&mut self, lexeme: Lexeme) -> bool {
        G::is(lexeme.token, self.input.text(lexeme.span), self.state)
    }

    #[inline(always)]
    fn shift(&mut self, lexeme: Lexeme) -> Result<(), Halt<G::Error>> {
        self.reducer.last = lexeme.span;
        if G::keeps(lexeme.token) {
            self.reducer.spans.push(lexeme.span)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn reduce(&mut self, alternative: AltId, next: usize) -> Result<(), Halt<G::Error>> {
        self.reducer.next = next;
        G::reduce(alternative, &mut self.reducer, &self.input, self.state)
    }
}
