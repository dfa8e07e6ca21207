//! From shifts and reductions to events.

use super::{Events, Kind};
use crate::drive::{Halt, Semantics};
use crate::error::{Failure, TokenSet};
use crate::source::{Input, Scanner, Trivia};
use crate::stack::{Memory, Shares, Stack, TooDeep};
use crate::text::Lexeme;
use core::convert::Infallible;
use tablature_format::{AltId, StateId, TokenId};

/// A move that takes no input.
#[derive(Clone, Copy)]
enum EmptyMove {
    Reduce(AltId),
    Missing(TokenId),
}

/// Turns a parser's moves into [`Events`], and fills in the input that the parser did not take.
///
/// No node starts or ends with trivia. So a symbol that has no input waits: it goes before the
/// trivia if a node ends with it, and otherwise after.
pub struct Emitter<'m, S: Scanner, K: Kind, E: Events<K>> {
    /// Where the events go.
    pub events: E,
    scanner: S,
    root: E::Mark,
    /// The start of each symbol on the parser's stack, but for those that wait.
    marks: Stack<'m, E::Mark>,
    waiting: Stack<'m, EmptyMove>,
    /// The number of symbols that `waiting` makes.
    empty: usize,
    /// At the end of the input that has been given.
    behind: Trivia<S>,
    /// The end of the tokens that recovery has dropped.
    dropped: usize,
}

impl<'m, S: Scanner, K: Kind<Text = S::Text>, E: Events<K>> Emitter<'m, S, K, E> {
    /// The start of a parse, and the share of `memory` that is left for the automaton.
    #[inline]
    pub fn new(scanner: S, mut events: E, memory: Memory<'m>) -> (Self, Stack<'m, StateId>) {
        let mut shares = Shares::new::<(E::Mark, EmptyMove, StateId)>(memory);
        let (marks, waiting, root) = (shares.stack(), shares.stack(), events.mark());
        let behind = Trivia::new(scanner);
        (
            Self { events, scanner, root, marks, waiting, empty: 0, behind, dropped: 0 },
            shares.stack(),
        )
    }

    /// The [`Semantics`] of a parse of `input`.
    #[inline(always)]
    pub fn on(&mut self, input: impl Input<K::Text>) -> impl Semantics<Error = Infallible> {
        Emitting { emitter: self, input }
    }

    /// How much of the input has been given.
    pub(crate) fn offset(&self) -> usize {
        self.behind.offset()
    }

    /// Gives the rest of `input`, which has been accepted, and then the root.
    pub fn finish(&mut self, input: impl Input<K::Text>) -> Result<(), TooDeep> {
        self.settle()?;
        self.catch_up(input, input.end());
        self.events.node(K::IN_ORDER[0], self.root);
        Ok(())
    }

    /// Makes an error node of all the symbols and the rest of `input`, and then gives the root.
    pub(crate) fn give_up(&mut self, input: impl Input<K::Text>) -> Result<(), TooDeep> {
        self.settle()?;
        let first = self.marks.as_slice().first().copied();
        self.marks.truncate(0);
        if let Some(start) = self.unparsed(input, input.end(), first) {
            self.events.node(K::IN_ORDER[K::SHAPES.error as usize], start);
        }
        self.finish(input)
    }

    /// Gives the input before `end`. Returns `start`, or else a mark before its first real token.
    fn unparsed(
        &mut self,
        input: impl Input<K::Text>,
        end: usize,
        mut start: Option<E::Mark>,
    ) -> Option<E::Mark> {
        while let Some(lexeme) = self.behind.next_before(input, end) {
            if start.is_none() && !is_trivia::<K>(lexeme.token) {
                start = Some(self.events.mark());
            }
            self.token(input, lexeme);
        }
        start
    }

    /// Gives the input before `end`: trivia, and error nodes for the tokens that recovery dropped.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn catch_up(&mut self, input: impl Input<K::Text>, end: usize) {
        while let Some(lexeme) = self.behind.next_before(input, end) {
            if K::SHAPES.is_trivia(lexeme.token) {
                self.events.token(kind(lexeme.token), input.text(lexeme.span), lexeme.span.range());
            } else {
                self.unusual(input, lexeme, end);
            }
        }
    }

    /// Gives a byte-order mark, or the error node that starts with `first`.
    #[cold]
    #[inline(never)]
    fn unusual(&mut self, input: impl Input<K::Text>, first: Lexeme, end: usize) {
        if first.token == TokenId::BYTE_ORDER_MARK {
            return self.token(input, first);
        }
        let start = self.events.mark();
        self.token(input, first);
        self.unparsed(input, self.dropped.min(end), Some(start));
        self.events.node(K::IN_ORDER[K::SHAPES.error as usize], start);
    }

    fn token(&mut self, input: impl Input<K::Text>, Lexeme { token, span }: Lexeme) {
        if token == TokenId::BYTE_ORDER_MARK {
            let kind = K::IN_ORDER[K::SHAPES.byte_order_mark as usize];
            self.events.byte_order_mark(kind, input.text(span), span.range());
        } else {
            self.events.token(kind(token), input.text(span), span.range());
        }
    }

    /// Gives the symbols that wait.
    #[inline(always)]
    fn settle(&mut self) -> Result<(), TooDeep> {
        if self.empty == 0 { Ok(()) } else { self.make_waiting() }
    }

    #[inline(never)]
    fn make_waiting(&mut self) -> Result<(), TooDeep> {
        for position in 0..self.waiting.len() {
            self.make(self.waiting.as_slice()[position])?;
        }
        self.waiting.truncate(0);
        self.empty = 0;
        Ok(())
    }

    fn make(&mut self, empty: EmptyMove) -> Result<(), TooDeep> {
        match empty {
            EmptyMove::Reduce(alternative) => self.close(alternative),
            EmptyMove::Missing(token) => {
                self.marks.push(self.events.mark())?;
                self.events.missing(kind(token), self.behind.offset());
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

fn is_trivia<K: Kind>(token: TokenId) -> bool {
    K::SHAPES.is_trivia(token) || token == TokenId::BYTE_ORDER_MARK
}

/// An [`Emitter`] and its input.
struct Emitting<'e, 'm, S: Scanner, K: Kind, E: Events<K>, I> {
    emitter: &'e mut Emitter<'m, S, K, E>,
    input: I,
}

impl<S, K, E, I> Semantics for Emitting<'_, '_, S, K, E, I>
where
    S: Scanner,
    K: Kind<Text = S::Text>,
    E: Events<K>,
    I: Input<K::Text>,
{
    type Error = Infallible;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shift(&mut self, lexeme: Lexeme) -> Result<(), Halt<Infallible>> {
        let (emitter, input, Lexeme { token, span }) = (&mut *self.emitter, self.input, lexeme);
        emitter.catch_up(input, span.start);
        emitter.settle()?;
        emitter.marks.push(emitter.events.mark())?;
        emitter.events.token(kind(token), input.text(span), span.start..span.end);
        emitter.behind.pass(input, lexeme);
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce(&mut self, alternative: AltId, _: usize) -> Result<(), Halt<Infallible>> {
        let (emitter, length) = (&mut *self.emitter, K::SHAPES.symbols(alternative).1);
        if length <= emitter.empty && emitter.waiting.push(EmptyMove::Reduce(alternative)).is_ok() {
            emitter.empty = emitter.empty - length + 1;
            return Ok(());
        }
        emitter.settle()?;
        Ok(emitter.close(alternative)?)
    }

    fn insert(&mut self, lexeme: Lexeme) -> Result<(), Halt<Infallible>> {
        // Nothing is missing before a byte-order mark.
        let origin = self.input.origin(self.emitter.scanner.lexicon());
        self.emitter.catch_up(self.input, origin);
        if lexeme.token.0 == u32::from(K::SHAPES.error) {
            return self.error_symbol(lexeme.span.end);
        }
        let (emitter, missing) = (&mut *self.emitter, EmptyMove::Missing(lexeme.token));
        if emitter.waiting.push(missing).is_err() {
            emitter.settle()?;
            return Ok(emitter.make(missing)?);
        }
        emitter.empty += 1;
        Ok(())
    }

    /// Dropped tokens share one error node, which stands where trivia would.
    fn skip(&mut self, lexeme: Lexeme) {
        self.emitter.dropped = lexeme.span.end;
    }

    fn take_error(
        &mut self,
        symbol: Lexeme,
        _: usize,
        _: &Failure<Infallible, impl TokenSet>,
    ) -> Result<(), Halt<Infallible>> {
        self.error_symbol(symbol.span.end)
    }
}

impl<S: Scanner, K: Kind<Text = S::Text>, E: Events<K>, I: Input<K::Text>>
    Emitting<'_, '_, S, K, E, I>
{
    /// Makes an error node of the tokens before `end`, which counts as a symbol.
    fn error_symbol(&mut self, end: usize) -> Result<(), Halt<Infallible>> {
        let emitter = &mut *self.emitter;
        emitter.settle()?;
        let start =
            emitter.unparsed(self.input, end, None).unwrap_or_else(|| emitter.events.mark());
        emitter.events.node(K::IN_ORDER[K::SHAPES.error as usize], start);
        Ok(emitter.marks.push(start)?)
    }
}
