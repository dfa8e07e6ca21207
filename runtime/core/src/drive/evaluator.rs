//! Running the user's actions.

use super::{Actions, Halt, Semantics, StateArgument};
use crate::error::{Error, Failure, TokenSet};
use crate::stack::{Stack, TooDeep};
use crate::text::{Lexeme, Span, Text};
use core::convert::Infallible;
use tablature_format::{AltId, TokenId, inconsistent};

/// What a reduction works on. Only symbols that some action needs have a place on these stacks.
pub struct Reducer<'m, Value, L = usize> {
    /// The values of rules.
    pub values: Stack<'m, Value>,
    /// The spans of tokens and rules.
    pub spans: Stack<'m, Span<L>>,
    /// The span of the token that was shifted last.
    pub last: Span<L>,
    /// Where the next token starts.
    pub next: L,
}

impl<'m, Value, L: Default> Reducer<'m, Value, L> {
    /// The start of a parse, on empty stacks.
    #[inline(always)]
    pub fn new(values: Stack<'m, Value>, spans: Stack<'m, Span<L>>) -> Self {
        Self { values, spans, last: Span::default(), next: L::default() }
    }

    /// The end of the span on top of the stack.
    #[inline(always)]
    pub fn previous_end(&self) -> L
    where
        L: Clone,
    {
        self.spans.as_slice().last().map_or_else(L::default, |span| span.end.clone())
    }
}

/// Where the text of a token on the stack is found.
pub trait TokenTexts<'input, T: ?Sized> {
    /// The text of the token at `span`.
    fn text(&self, span: Span) -> &'input T;

    /// Notes that the span above `depth` others is a token's, whose text may be asked for later.
    #[inline(always)]
    fn keep(&mut self, _depth: usize, _span: Span) -> Result<(), TooDeep> {
        Ok(())
    }
}

impl<'input, T: Text + ?Sized> TokenTexts<'input, T> for &'input T {
    #[inline(always)]
    fn text(&self, span: Span) -> &'input T {
        T::slice(self, span)
    }
}

/// What recovery has added to the input. Without recovery it is `()`.
pub trait Repairs {
    /// Notes that a token has been inserted.
    fn note_insertion(&mut self) {}

    /// Notes that the `error` symbol at `span` stands for `failure`.
    fn note_error(&mut self, _span: Span, _failure: &Failure<Infallible, impl TokenSet>) {}

    /// The text of `token` at `span`, if that was inserted.
    #[inline(always)]
    fn inserted(&self, _token: TokenId, _span: Span) -> Option<&'static [u8]> {
        None
    }

    /// The error that the `error` symbol at `span` stands for.
    fn error<Set: TokenSet>(&self, _span: Span) -> Error<Infallible, Set> {
        inconsistent()
    }
}

impl Repairs for () {}

/// What a reduction can ask of the tokens that it takes.
pub trait Texts<'input, T: ?Sized> {
    /// The text of the token at `span`, whose kind has the number `token`.
    fn token(&self, token: u32, span: Span) -> &'input T;

    /// The error that the `error` symbol at `span` stands for.
    fn error<Set: TokenSet>(&self, span: Span) -> Error<Infallible, Set>;
}

impl<'input, T: Text + ?Sized, I: TokenTexts<'input, T>, P: Repairs> Texts<'input, T> for (I, P) {
    #[inline(always)]
    fn token(&self, token: u32, span: Span) -> &'input T {
        match self.1.inserted(TokenId(token), span) {
            Some(text) => T::from_bytes(text),
            None => self.0.text(span),
        }
    }

    fn error<Set: TokenSet>(&self, span: Span) -> Error<Infallible, Set> {
        self.1.error(span)
    }
}

/// The [`Semantics`] that runs the actions of `G` on the stacks of `reducer`.
#[inline(always)]
pub fn evaluator<'input, G: Actions<'input>>(
    reducer: &mut Reducer<'_, G::Value>,
    input: impl TokenTexts<'input, G::Text>,
    repairs: impl Repairs,
    state: &mut impl StateArgument<G::State>,
) -> impl Semantics<Error = G::Error> {
    Evaluator::<G, _, _, _> { reducer, texts: (input, repairs), state }
}

struct Evaluator<'a, 'b, 'm, 'input, G: Actions<'input>, I, P, State> {
    reducer: &'a mut Reducer<'m, G::Value>,
    texts: (I, P),
    state: &'b mut State,
}

impl<'input, G, I, P, State> Semantics for Evaluator<'_, '_, '_, 'input, G, I, P, State>
where
    G: Actions<'input>,
    I: TokenTexts<'input, G::Text>,
    P: Repairs,
    State: StateArgument<G::State>,
{
    type Error = G::Error;
    const CLASSIFIES: bool = G::CLASSIFIES;

    #[inline(always)]
    fn shift(&mut self, lexeme: Lexeme) -> Result<(), Halt<G::Error>> {
        if G::READS_SPANS {
            self.reducer.last = lexeme.span;
        }
        if G::keeps(lexeme.token) {
            self.texts.0.keep(self.reducer.spans.len(), lexeme.span)?;
            self.reducer.spans.push(lexeme.span)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn reduce(&mut self, alternative: AltId, next: usize) -> Result<(), Halt<G::Error>> {
        if G::READS_SPANS {
            self.reducer.next = next;
        }
        G::reduce(alternative, self.reducer, &self.texts, self.state.lend_state())
    }

    #[inline]
    fn is(&mut self, lexeme: Lexeme) -> bool {
        G::is(lexeme.token, self.texts.0.text(lexeme.span), self.state.lend_state())
    }

    fn insert(&mut self, lexeme: Lexeme) -> Result<(), Halt<G::Error>> {
        self.texts.1.note_insertion();
        self.shift(lexeme)
    }

    fn take_error(
        &mut self,
        symbol: Lexeme,
        _: usize,
        failure: &Failure<Infallible, impl TokenSet>,
    ) -> Result<(), Halt<G::Error>> {
        self.texts.1.note_error(symbol.span, failure);
        self.shift(symbol)
    }
}
