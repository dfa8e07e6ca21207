//! Where the symbols on the stack start.

use crate::stack::{Room, Size};
use crate::text::{Lexeme, Span};
use tablature_format::{AltId, TokenId};

/// The room in the outline of a parse that has one. A symbol is forgotten under so many others.
pub type Outlined = Room<128>;

#[derive(Clone, Copy)]
struct Symbol {
    /// The number of symbols under it.
    depth: usize,
    /// For a rule, the kind is [`TokenId::END`] and only the start counts.
    lexeme: Lexeme,
}

/// The newest symbols on the stack that an LR parser would have, whatever the algorithm.
///
/// It gives a known mistake its span, and recovery the bracket that a missing one would close.
pub struct Outline<N: Size> {
    symbols: N::Array<Symbol>,
    depth: usize,
    last_end: usize,
    /// The known mistake at which the parse has halted.
    mistake: Option<(AltId, Span)>,
}

impl<N: Size> Outline<N> {
    #[inline(always)]
    pub(super) fn new() -> Self {
        let forgotten = Symbol { depth: usize::MAX, lexeme: Lexeme::empty(TokenId::END, 0) };
        Self { symbols: N::filled(forgotten), depth: 0, last_end: 0, mistake: None }
    }

    #[inline(always)]
    pub(super) fn shift(&mut self, lexeme: Lexeme) {
        if N::LENGTH > 0 {
            self.symbols.as_mut()[self.depth % N::LENGTH] = Symbol { depth: self.depth, lexeme };
            (self.depth, self.last_end) = (self.depth + 1, lexeme.span.end);
        }
    }

    /// Makes the top `length` symbols one. The next token starts at `next`.
    #[inline]
    pub(super) fn reduce(&mut self, length: usize, next: usize) {
        if length == 0 {
            return self.shift(Lexeme::new(TokenId::END, next, self.last_end));
        }
        self.depth -= length - 1;
        self.symbols.as_mut()[(self.depth - 1) % N::LENGTH].lexeme.token = TokenId::END;
    }

    /// The top `count` symbols, as far as they are remembered, newest first.
    pub(crate) fn top(&self, count: usize) -> impl Iterator<Item = Lexeme> {
        let symbol = |depth: usize| self.symbols.as_ref()[depth % N::LENGTH];
        let depths = (0..self.depth).rev().take(count);
        depths.map_while(move |depth| (symbol(depth).depth == depth).then(|| symbol(depth).lexeme))
    }

    /// The span of the top `count` symbols.
    pub(super) fn span(&self, count: usize) -> Span {
        let start = self.top(count).last().map_or(self.last_end, |first| first.span.start);
        Span { start, end: self.last_end }
    }

    pub(super) fn halt_at(&mut self, mistake: AltId, span: Span) {
        self.mistake = Some((mistake, span));
    }

    #[inline(always)]
    pub(super) fn mistake(&self) -> Option<(AltId, Span)> {
        self.mistake.filter(|_| N::LENGTH > 0)
    }
}
