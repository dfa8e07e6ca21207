//! The caller's latest tokens, which the drivers know only by their positions.

use super::IntoToken;
use super::actions::{ErrorOf, TokenGrammar};
use crate::error::{Cause, ErrorKind, Failure, Fault};
use crate::source::{Source, Supply};
use crate::text::{Lexeme, Span};
use core::cell::RefCell;
use tablature_format::TokenId;

/// A token or an error of the caller's lexer.
pub(super) type Item<G> =
    Result<<G as super::actions::TokenActions>::Token, <G as TokenGrammar>::LexerError>;

/// The last `N` items that were taken from `Items`. The end of input counts as one.
pub(super) struct Window<G: TokenGrammar, Items, const N: usize> {
    /// `None` after the last.
    items: Option<Items>,
    slots: [Slot<G>; N],
    /// How many have been taken.
    count: usize,
    /// How many of them the actions have no more use for.
    pub passed: usize,
    /// The span of the action that failed last.
    pub failed_at: Span<G::Location>,
}

/// The two locations are kept apart. Side by side they are copied with one wide load, which stalls
/// until the lexer's two stores are done, and that took a quarter of a parse.
#[repr(C)]
pub(super) struct Slot<G: TokenGrammar> {
    pub start: G::Location,
    /// `None` once it has been moved out.
    pub item: Option<Item<G>>,
    end: G::Location,
}

impl<G: TokenGrammar> Slot<G> {
    #[inline(always)]
    fn new(item: Option<Item<G>>, Span { start, end }: Span<G::Location>) -> Self {
        Self { start, item, end }
    }

    #[inline(always)]
    pub fn span(&self) -> Span<G::Location> {
        Span { start: self.start.clone(), end: self.end.clone() }
    }
}

impl<G: TokenGrammar, Items, const N: usize> Window<G, Items, N> {
    #[inline(always)]
    pub fn new(items: Items) -> Self {
        let slots = core::array::from_fn(|_| Slot::new(None, Span::default()));
        Self { items: Some(items), slots, count: 0, passed: 0, failed_at: Span::default() }
    }

    /// Whether it still has the token at `position`.
    pub fn holds(&self, position: usize) -> bool {
        position + N >= self.count
    }

    /// The token at `position`, which it holds.
    #[inline(always)]
    pub fn at(&mut self, position: usize) -> &mut Slot<G> {
        &mut self.slots[position % N]
    }

    /// The caller's span for these `positions`, or for as many of them as it holds.
    pub fn locate(&self, positions: Span) -> Span<G::Location> {
        let span = |position: usize| &self.slots[position.max(self.count.saturating_sub(N)) % N];
        let end = positions.end.checked_sub(1).map(|last| span(last).end.clone());
        Span { start: span(positions.start).start.clone(), end: end.unwrap_or_default() }
    }

    /// The position of the first token that it holds at or after `location`.
    pub fn position(&self, location: &G::Location) -> usize {
        let mut held = self.count.saturating_sub(N)..self.count;
        held.find(|it| self.slots[it % N].start >= *location).unwrap_or(self.count)
    }

    /// The public form of `failure`, without the token or the lexer's error.
    pub fn describe<E>(&self, mut failure: Failure<E, G::Set>) -> ErrorOf<G, E> {
        let span = match failure.cause {
            Cause::Other(ErrorKind::Action(_)) => self.failed_at.clone(),
            _ => self.locate(failure.span),
        };
        let position = failure.span.start;
        let is_error =
            self.holds(position) && matches!(self.slots[position % N].item, Some(Err(_)));
        if matches!(failure.cause, Cause::Lexical(_)) && !is_error {
            // No pattern matches the token.
            failure.cause = Cause::Other(ErrorKind::UnexpectedToken);
        }
        ErrorOf::<G, E>::new(G::error(failure), span.range())
    }

    /// The public form of `failure`. It takes the item at fault, unless an action may yet want it.
    #[cold]
    pub fn error<E>(&mut self, failure: Failure<E, G::Set>) -> ErrorOf<G, E> {
        let position = failure.span.start;
        let has_item = matches!(failure.cause, Cause::WrongToken(_) | Cause::Lexical(_));
        let mut error = self.describe(failure);
        if has_item && self.holds(position) {
            let is_passed = position < self.passed;
            error.item = self.at(position).item.take_if(|item| is_passed || item.is_err());
        }
        error
    }
}

impl<G: TokenGrammar, Items, const N: usize> Window<G, Items, N>
where
    Items: Iterator<Item: IntoToken<G::Token, G::Location, G::LexerError>>,
{
    /// Takes the next item that is not skipped.
    #[inline(always)]
    fn advance(&mut self) -> Lexeme {
        let position = self.count;
        let Some(items) = &mut self.items else {
            return Lexeme::empty(TokenId::END, position - 1);
        };
        let (kind, item, range) = loop {
            let Some((item, range)) = items.next().map(IntoToken::into_token) else {
                self.items = None;
                break (TokenId::END, None, None);
            };
            if let Some(kind) = item.as_ref().map_or(Some(G::TABLES.invalid_token()), G::kind) {
                break (kind, Some(item), range);
            }
        };
        let span = match range {
            Some(range) => Span { start: range.start, end: range.end },
            None => {
                let end = &self.slots[position.checked_sub(1).map_or(0, |it| it % N)].end;
                Span { start: end.clone(), end: end.clone() }
            }
        };
        (*self.at(position), self.count) = (Slot::new(item, span), position + 1);
        Lexeme::new(kind, position, position + usize::from(kind != TokenId::END))
    }
}

impl<G: TokenGrammar, Items, const N: usize> Source for &RefCell<Window<G, Items, N>>
where
    Items: Iterator<Item: IntoToken<G::Token, G::Location, G::LexerError>>,
{
    #[inline(always)]
    fn next(&mut self) -> Lexeme {
        self.borrow_mut().advance()
    }

    fn fault(&self) -> Fault {
        Fault::NONE
    }
}

impl<G: TokenGrammar, Items, const N: usize> Supply for &RefCell<Window<G, Items, N>>
where
    Items: Iterator<Item: IntoToken<G::Token, G::Location, G::LexerError>>,
{
    fn next_or_skipped(&mut self) -> Lexeme {
        self.next()
    }

    fn is_hidden(&self, _: TokenId) -> bool {
        false
    }
}
