//! What generated code implements for a grammar with `input tokens`.

use super::TokenError;
use super::dropped::Dropped;
use crate::drive::{Grammar, Halt, Reducer, Rule};
use crate::stack::{Stack, TooDeep};
use crate::text::Span;
use core::convert::Infallible;
use tablature_format::{AltId, TokenId};

/// A grammar's actions over the caller's tokens.
pub trait TokenActions {
    /// The caller's type of token.
    type Token;
    /// Where a token starts or ends.
    type Location: Clone + Default;
    /// What `state` is, or a tuple of the arguments.
    type State;
    /// What a failed action gives.
    type Error;
    /// The value of any symbol.
    type Value;

    /// Whether any symbol's span is put on the stack.
    const KEEPS_SPANS: bool;

    /// Whether any reduction reads a span.
    const READS_SPANS: bool;

    /// The kind of the first pattern that matches `token`, or else the kind after the grammar's
    /// last. There is none if the token is skipped.
    fn kind(token: &Self::Token) -> Option<TokenId>;

    /// Whether a reduction needs the span of `token` after a later token has been shifted.
    fn keeps(token: TokenId) -> bool;

    /// Pushes the value of `token`, which is of this `kind`, if some action takes such values.
    fn push(
        kind: TokenId,
        token: Self::Token,
        values: &mut Stack<'_, Self::Value>,
    ) -> Result<(), TooDeep>;

    /// Replaces the values and spans of an alternative's symbols with those of its rule.
    fn reduce(
        alternative: AltId,
        reducer: &mut Reducer<'_, Self::Value, Self::Location>,
        dropped: &mut impl Dropped<Self::Token, Self::Location>,
        state: &mut Self::State,
    ) -> Result<(), Halt<Self::Error, Self::Location>>;

    /// Notes the `span` of a token of this `kind`, which is being shifted.
    #[inline(always)]
    fn place(
        kind: TokenId,
        span: Span<Self::Location>,
        reducer: &mut Reducer<'_, Self::Value, Self::Location>,
    ) -> Result<(), TooDeep> {
        if Self::keeps(kind) {
            reducer.spans.push(span.clone())?;
        }
        if Self::READS_SPANS {
            reducer.last = span;
        }
        Ok(())
    }
}

/// A grammar with `input tokens`.
pub trait TokenGrammar: TokenActions<Location: PartialOrd> + Grammar<Text = str> {
    /// What the caller's lexer fails with.
    type LexerError;

    /// Whether any action mentions `dropped`.
    const SEES_DROPPED: bool;

    /// Pushes a value for an inserted token of this `kind`, if some action takes such values. Says
    /// whether there was one to be had.
    fn push_stand_in(kind: TokenId, values: &mut Stack<'_, Self::Value>) -> Result<bool, TooDeep>;

    /// The value of the `error` symbol, if some action takes it.
    fn error_value(_error: ErrorSymbol<Self>) -> Option<Self::Value> {
        None
    }
}

/// The value of a `pub` rule of a grammar with `input tokens`.
pub trait TokenEntry: Rule<Grammar: TokenActions> {
    /// The rule's type.
    type Output;

    /// Takes the rule's value, once the input is accepted.
    fn take(values: &mut Stack<'_, <Self::Grammar as TokenActions>::Value>) -> Self::Output;
}

/// What a parse by the grammar `G` fails with, if its actions fail with `E`.
pub type ErrorOf<G, E> = TokenError<
    <G as TokenActions>::Token,
    <G as TokenActions>::Location,
    <G as TokenGrammar>::LexerError,
    E,
    <G as Grammar>::Set,
>;

/// What the `error` symbol of the grammar `G` gives to an action.
pub type ErrorSymbol<G> = ErrorOf<G, Infallible>;
