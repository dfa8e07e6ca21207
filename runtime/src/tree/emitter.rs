//! From shifts and reductions to events.

use super::gap::Between;
use super::{Events, Kind};
use crate::drive::{Halt, Semantics};
use crate::lex::{Lexeme, Span};
use crate::stack::{Memory, Shares, Stack, TooDeep};
use crate::tables::{AltId, StateId, TokenId};
use core::convert::Infallible;

/// A move that takes no input.
#[derive(Clone, Copy)]
enum Hollow {
    Reduce(AltId),
    Missing(TokenId),
}

/// Turns a parser's moves into [`Events`], and fills in the input that the parser did not take.
///
/// No node starts or ends with trivia. So a symbol that has no input waits: it goes before the
/// trivia if a node ends with it, and otherwise after.
pub struct Emitter<'m, K: Kind, E: Events<K>> {
    /// Where the events go.
    pub events: E,
    root: E::Mark,
    /// The start of each symbol on the parser's stack, but for those that wait.
    marks: Stack<'m, E::Mark>,
    waiting: Stack<'m, Hollow>,
    /// The number of symbols that `waiting` makes.
    hollow: usize,
    /// How much of the input has been given.
    at: usize,
    /// The end of the tokens that recovery has dropped.
    dropped: usize,
}

impl<'m, K: Kind, E: Events<K>> Emitter<'m, K, E> {
    /// The start of a parse, and the share of `memory` that is left for the automaton.
    pub fn new(mut events: E, memory: Memory<'m>) -> (Self, Stack<'m, StateId>) {
        let mut shares = Shares::new::<(E::Mark, Hollow, StateId)>(memory);
        let (marks, waiting, root) = (shares.stack(), shares.stack(), events.mark());
        (Self { events, root, marks, waiting, hollow: 0, at: 0, dropped: 0 }, shares.stack())
    }

    /// The number of symbols that have been shifted or reduced to, and are in no other yet.
    pub fn symbols(&self) -> usize {
        self.marks.len() + self.hollow
    }

    /// The parser took `lexeme`. Any earlier token that it passed over goes into an error node.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shift(
        &mut self,
        lexeme: Lexeme,
        input: &mut impl Between<K::Text>,
    ) -> Result<(), TooDeep> {
        self.catch_up(lexeme.span.start, input);
        self.settle()?;
        self.marks.push(self.events.mark())?;
        self.token(lexeme, input);
        Ok(())
    }

    /// The parser finished `alternative`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reduce(&mut self, alternative: AltId) -> Result<(), TooDeep> {
        let length = K::SHAPES.symbols(alternative).1;
        if length <= self.hollow && self.waiting.push(Hollow::Reduce(alternative)).is_ok() {
            self.hollow = self.hollow - length + 1;
            return Ok(());
        }
        self.settle()?;
        self.close(alternative)
    }

    /// The parser took a `token` that recovery made up.
    pub fn missing(&mut self, token: TokenId) -> Result<(), TooDeep> {
        if self.waiting.push(Hollow::Missing(token)).is_err() {
            self.settle()?;
            return self.make(Hollow::Missing(token));
        }
        self.hollow += 1;
        Ok(())
    }

    /// Recovery dropped the tokens up to `end`. They will share one error node, which stands where
    /// trivia would.
    pub fn discard(&mut self, end: usize) {
        self.dropped = end;
    }

    /// Recovery gave up the last `count` symbols, and the tokens up to `end`: they make an error
    /// node. With `is_symbol` that counts as a symbol, for a parser that has shifted `error`.
    pub fn abandon(
        &mut self,
        count: usize,
        end: usize,
        is_symbol: bool,
        input: &mut impl Between<K::Text>,
    ) -> Result<(), TooDeep> {
        self.settle()?;
        let kept = self.marks.len().saturating_sub(count);
        let mut start = self.marks.as_slice().get(kept).copied();
        self.marks.truncate(kept);
        while self.at < end {
            let lexeme = self.next_before(end, input);
            if start.is_none() && !kind::<K>(lexeme.token).is_trivia() {
                start = Some(self.events.mark());
            }
            self.token(lexeme, input);
        }
        let Some(start) = start.or_else(|| is_symbol.then(|| self.events.mark())) else {
            return Ok(());
        };
        self.events.node(K::IN_ORDER[K::SHAPES.error as usize], start);
        if is_symbol { self.marks.push(start) } else { Ok(()) }
    }

    /// Gives the rest of the input, which ends at `end`, and then the root.
    ///
    /// If the input was not accepted, [`abandon`](Self::abandon) all the symbols first.
    pub fn finish(&mut self, end: usize, input: &mut impl Between<K::Text>) -> Result<(), TooDeep> {
        self.settle()?;
        self.catch_up(end, input);
        self.events.node(K::IN_ORDER[0], self.root);
        Ok(())
    }

    /// Gives the input before `end`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn catch_up(&mut self, end: usize, input: &mut impl Between<K::Text>) {
        while self.at < end {
            let lexeme = self.next_before(end, input);
            if kind::<K>(lexeme.token).is_trivia() {
                self.token(lexeme, input);
            } else {
                self.error(lexeme, end, input);
            }
        }
    }

    #[cold]
    #[inline(never)]
    fn error(&mut self, first: Lexeme, end: usize, input: &mut impl Between<K::Text>) {
        let start = self.events.mark();
        self.token(first, input);
        while self.at < self.dropped.min(end) {
            let lexeme = self.next_before(end, input);
            self.token(lexeme, input);
        }
        self.events.node(K::IN_ORDER[K::SHAPES.error as usize], start);
    }

    /// The token that goes on from what has been given, cut off at `end`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_before(&self, end: usize, input: &mut impl Between<K::Text>) -> Lexeme {
        loop {
            let Lexeme { token, span } = input.next();
            if span.end > self.at {
                return Lexeme { token, span: Span { start: self.at, end: span.end.min(end) } };
            }
            assert!(token != TokenId::END, "a token lies beyond the end of the input");
        }
    }

    #[inline(always)]
    fn token(&mut self, Lexeme { token, span }: Lexeme, input: &impl Between<K::Text>) {
        self.events.token(kind(token), input.text(span), span.start..span.end);
        self.at = span.end;
    }

    /// Gives the symbols that wait.
    #[inline(always)]
    fn settle(&mut self) -> Result<(), TooDeep> {
        if self.hollow == 0 { Ok(()) } else { self.make_waiting() }
    }

    #[inline(never)]
    fn make_waiting(&mut self) -> Result<(), TooDeep> {
        for position in 0..self.waiting.len() {
            self.make(self.waiting.as_slice()[position])?;
        }
        self.waiting.truncate(0);
        self.hollow = 0;
        Ok(())
    }

    fn make(&mut self, hollow: Hollow) -> Result<(), TooDeep> {
        match hollow {
            Hollow::Reduce(alternative) => self.close(alternative),
            Hollow::Missing(token) => {
                self.marks.push(self.events.mark())?;
                self.events.missing(kind(token), self.at);
                Ok(())
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn close(&mut self, alternative: AltId) -> Result<(), TooDeep> {
        let (slots, length) = K::SHAPES.symbols(alternative);
        let first = self.marks.len() - length;
        if length == 0 {
            self.marks.push(self.events.mark())?;
        } else {
            let slot = |position| K::SHAPES.slots.at(slots + position) as u16;
            self.events.symbols(&self.marks.as_slice()[first..], slot);
            self.marks.truncate(first + 1);
        }
        match K::SHAPES.kinds.at(alternative.0 as usize) {
            0 => {}
            kind => self.events.node(K::IN_ORDER[kind as usize], self.marks.as_slice()[first]),
        }
        Ok(())
    }
}

#[inline(always)]
fn kind<K: Kind>(token: TokenId) -> K {
    K::IN_ORDER[token.0 as usize]
}

/// An [`Emitter`] and its input, as the [`Semantics`] of a parse.
pub struct Emitting<'e, 'm, K: Kind, E: Events<K>, Input> {
    /// The emitter.
    pub emitter: &'e mut Emitter<'m, K, E>,
    /// Its input.
    pub input: Input,
}

impl<K: Kind, E: Events<K>, Input: Between<K::Text>> Semantics for Emitting<'_, '_, K, E, Input> {
    type Error = Infallible;

    #[inline(always)]
    fn shift(&mut self, lexeme: Lexeme) -> Result<(), Halt<Infallible>> {
        Ok(self.emitter.shift(lexeme, &mut self.input)?)
    }

    #[inline(always)]
    fn reduce(&mut self, alternative: AltId, _: usize) -> Result<(), Halt<Infallible>> {
        Ok(self.emitter.reduce(alternative)?)
    }
}
