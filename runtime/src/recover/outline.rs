//! Where the symbols on the stack start.

use super::hints::Hints;
use crate::lex::{Lexeme, Span};
use crate::tables::{AltId, Tables, TokenId};

/// How many symbols are remembered. One is forgotten when so many others lie above it.
const SYMBOLS: usize = 128;

#[derive(Clone, Copy)]
struct Symbol {
    /// The number of symbols under it.
    depth: usize,
    /// For a rule, the kind is [`TokenId::END`] and only the start counts.
    lexeme: Lexeme,
}

/// The newest symbols on the stack that an LR parser would have, whatever the algorithm.
pub(super) struct Outline {
    symbols: [Symbol; SYMBOLS],
    depth: usize,
    last_end: usize,
}

impl Outline {
    pub fn new() -> Self {
        let forgotten = Symbol { depth: usize::MAX, lexeme: Lexeme::new(0, 0, 0) };
        Self { symbols: [forgotten; SYMBOLS], depth: 0, last_end: 0 }
    }

    #[inline]
    pub fn shift(&mut self, lexeme: Lexeme) {
        self.symbols[self.depth % SYMBOLS] = Symbol { depth: self.depth, lexeme };
        self.depth += 1;
        self.last_end = lexeme.span.end;
    }

    #[inline]
    pub fn reduce(&mut self, tables: &Tables, alternative: AltId, next: usize) {
        match tables.lengths.at(alternative.0 as usize) as usize {
            0 => self.shift(Lexeme::new(0, next, self.last_end)),
            length => {
                self.depth -= length - 1;
                self.symbols[(self.depth - 1) % SYMBOLS].lexeme.token = TokenId::END;
            }
        }
    }

    /// Those of the top `count` symbols that are remembered, newest first.
    fn top(&self, count: usize) -> impl Iterator<Item = Lexeme> {
        let depths = (0..self.depth).rev().take(count);
        let known =
            |depth: usize| Some(self.symbols[depth % SYMBOLS]).filter(|it| it.depth == depth);
        depths.map_while(known).map(|symbol| symbol.lexeme)
    }

    /// The span of `alternative`, which is about to be reduced.
    pub fn span(&self, tables: &Tables, alternative: AltId) -> Span {
        let first = self.top(tables.lengths.at(alternative.0 as usize) as usize).last();
        Span { start: first.map_or(self.last_end, |first| first.span.start), end: self.last_end }
    }

    /// Whether recovery put in one of that alternative's own tokens.
    pub fn has_inserted(&self, tables: &Tables, hints: &Hints, alternative: AltId) -> bool {
        self.top(tables.lengths.at(alternative.0 as usize) as usize)
            .any(|symbol| symbol.span.range().is_empty() && !hints.text(symbol.token).is_empty())
    }

    /// The bracket or keyword that the token on top closes, if it is in the input.
    pub fn opening(&self, hints: &Hints) -> Option<Lexeme> {
        let mut symbols = self.top(SYMBOLS);
        let closer = symbols.next().filter(|closer| hints.is(closer.token, Hints::CLOSES))?;
        let pairs = [(b')', b'('), (b']', b'['), (b'}', b'{'), (b'>', b'<')];
        let pair = pairs.into_iter().find(|pair| hints.text(closer.token).contains(&pair.0));
        let opens = |token| match pair {
            Some((_, mark)) => hints.is(token, Hints::LITERAL) && hints.text(token).contains(&mark),
            None => hints.is(token, Hints::OPENS),
        };
        symbols.find(|symbol| opens(symbol.token)).filter(|found| !found.span.range().is_empty())
    }
}
