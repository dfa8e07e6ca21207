//! What lies between the tokens that a parser takes.
//!
//! It belongs after the nodes that end with the first token, and those are known only once the
//! second has been read. So it is read again, or remembered.

use super::Kind;
use crate::drive::Sight;
use crate::lex::{Lexeme, LexicalError, Span, Text, Tokens};
use crate::tables::TokenId;
use core::cell::{Cell, RefCell};

/// The input, as an [`Emitter`](super::emitter::Emitter) reads it behind the parser.
pub trait Between<T: ?Sized> {
    /// The next token, skipped or not. It may leave out those that the parser took.
    fn next(&mut self) -> Lexeme;

    /// The parser has taken `lexeme`, and all the input before it has been read.
    fn pass(&mut self, _lexeme: Lexeme) {}

    /// The text at `span`.
    fn text(&self, span: Span) -> &T;
}

/// A second lexer, which lets the parser's own look ahead and drop tokens as it likes.
pub struct Relexed<'i, T: ?Sized, L> {
    /// The input.
    pub input: &'i T,
    /// A lexer at its start.
    pub tokens: L,
}

impl<T: Text + ?Sized, L: Tokens> Between<T> for Relexed<'_, T, L> {
    fn next(&mut self) -> Lexeme {
        let lexeme = self.tokens.next_or_skipped();
        self.tokens.choose(lexeme, None)
    }

    /// The parser may have chosen another length than this lexer would.
    fn pass(&mut self, lexeme: Lexeme) {
        if self.tokens.is_guided() && lexeme.span.start < lexeme.span.end {
            let is_before =
                |it: Lexeme| it.span.end <= lexeme.span.start && it.token != TokenId::END;
            while is_before(self.tokens.next_or_skipped()) {}
            self.tokens.adopt(lexeme);
        }
    }

    fn text(&self, span: Span) -> &T {
        self.input.slice(span)
    }
}

/// How many skipped tokens in a row are remembered. Any more are read twice.
const REMEMBERED: usize = 16;

/// The skipped tokens before the parser's next one. A [`Recorder`] writes what the emitter reads.
pub(super) struct Gap<'i, K: Kind, L> {
    input: &'i K::Text,
    first: [Cell<Lexeme>; REMEMBERED],
    read: Cell<usize>,
    /// The lexer as it was after the last of `first`.
    rest: RefCell<L>,
}

impl<'i, K: Kind, L: Tokens + Clone> Gap<'i, K, L> {
    pub fn new(input: &'i K::Text, tokens: L) -> Self {
        let first = core::array::from_fn(|_| Cell::new(Lexeme::new(0, 0, 0)));
        Self { input, first, read: Cell::new(0), rest: RefCell::new(tokens) }
    }

    /// The tokens for the parser.
    pub fn recorder(&self) -> Recorder<'_, 'i, K, L> {
        Recorder { gap: self, tokens: self.rest.borrow().clone() }
    }

    #[cold]
    #[inline(never)]
    fn read_again(&self) -> Lexeme {
        self.rest.borrow_mut().next_or_skipped()
    }
}

impl<K: Kind, L: Tokens + Clone> Between<K::Text> for &Gap<'_, K, L> {
    #[inline(always)]
    fn next(&mut self) -> Lexeme {
        let position = self.read.replace(self.read.get() + 1);
        self.first.get(position).map_or_else(|| self.read_again(), Cell::get)
    }

    #[inline(always)]
    fn text(&self, span: Span) -> &K::Text {
        self.input.slice(span)
    }
}

/// A lexer that leaves its skipped tokens in a [`Gap`].
pub(super) struct Recorder<'g, 'i, K: Kind, L> {
    gap: &'g Gap<'i, K, L>,
    tokens: L,
}

impl<K: Kind, L: Tokens + Clone> Tokens for Recorder<'_, '_, K, L> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Lexeme {
        self.gap.read.set(0);
        let mut count = 0;
        loop {
            let lexeme = self.tokens.next_or_skipped();
            if K::SHAPES.trivia.get(lexeme.token.0 as usize) != Some(1) {
                return lexeme;
            }
            if let Some(place) = self.gap.first.get(count) {
                place.set(lexeme);
                count += 1;
                if count == REMEMBERED {
                    self.gap.rest.replace(self.tokens.clone());
                }
            }
        }
    }

    fn fault(&self, lexeme: Lexeme) -> LexicalError {
        self.tokens.fault(lexeme)
    }

    #[inline(always)]
    fn choose(&mut self, lexeme: Lexeme, parser: Option<Sight<'_>>) -> Lexeme {
        self.tokens.choose(lexeme, parser)
    }
}
