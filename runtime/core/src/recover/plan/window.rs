//! The tokens around a mistake.

use super::site::{BEHIND, Configuration, Reader, read};
use super::trial::CONFIRMATION;
use crate::source::Rewind;
use crate::text::Lexeme;
use tablature_format::TokenId;

/// How many tokens from the wrong one on a search can see.
const AHEAD: usize = 24;

/// The tokens that a search can change, and the source of those after them.
pub(super) struct Window<T> {
    pub lexemes: [Lexeme; BEHIND + AHEAD],
    /// Their kinds with no choice made: here a soft keyword is a keyword, and not a name.
    pub plain: [TokenId; BEHIND + AHEAD],
    /// The wrong token's position.
    pub wrong: usize,
    pub rest: T,
    invalid: TokenId,
}

impl<T: Rewind> Window<T> {
    pub fn new(from: &Configuration<'_, T>, wrong: usize) -> Self {
        let (both, rest) = read_on(from);
        Self {
            lexemes: both.map(|it| it.1),
            plain: both.map(|it| it.0),
            wrong,
            rest,
            invalid: from.fork.tables.invalid_token(),
        }
    }

    /// What an edit at `at` removes, and the position after it. Lexical errors that touch are one.
    pub fn unit(&self, at: usize) -> Option<(Lexeme, usize)> {
        let (mut unit, mut after) = (*self.lexemes.get(at)?, at + 1);
        let joins = |unit: Lexeme, next: &Lexeme| {
            [unit.token, next.token] == [self.invalid; 2] && unit.span.end == next.span.start
        };
        while let Some(next) = self.lexemes.get(after).filter(|next| joins(unit, next)) {
            (unit.span.end, after) = (next.span.end, after + 1);
        }
        Some((unit, after))
    }

    /// The kinds of the tokens from `at` on, for ever.
    pub fn kinds(&self, at: usize) -> impl Iterator<Item = TokenId> {
        let mut rest = self.rest.clone();
        let later = core::iter::repeat_with(move || read(&mut rest, || None));
        self.lexemes[at..].iter().copied().chain(later).map(|lexeme| lexeme.token)
    }
}

/// The next few tokens, for a strategy that skips any number.
pub(super) struct Lookahead<T> {
    pub kinds: [TokenId; CONFIRMATION],
    rest: T,
}

impl<T: Rewind> Lookahead<T> {
    pub fn new(from: &Configuration<'_, T>) -> Self {
        let (both, rest) = read_on(from);
        Self { kinds: both.map(|(_, lexeme)| lexeme.token), rest }
    }

    pub fn skip(&mut self) {
        self.kinds.rotate_left(1);
        self.kinds[CONFIRMATION - 1] = read(&mut self.rest, || None).token;
    }
}

/// The next `N` tokens, which take in the wrong one, and the source of those after them.
fn read_on<T: Rewind, const N: usize>(from: &Configuration<'_, T>) -> ([(TokenId, Lexeme); N], T) {
    let (mut reader, mut rest) = (Reader::new::<T>(|| from.fork.clone()), from.source.clone());
    (core::array::from_fn(|_| reader.read(&mut rest)), rest)
}
