//! A grammar's parser, with someone else's lexer.

use super::{Lexeme, LexicalError, Span, Text, Tokens};
use crate::drive::parse_once;
use crate::error::{Error, TokenInfo, TokenKind};
use crate::grammar::{Actions, Entry, Grammar, Rule};
use crate::guide::Unguided;
use crate::parser::{Parser, StateArgument, with_memory};
use core::iter::Fuse;
use core::ops::Range;

impl<R: Rule, State> Parser<'_, R, State> {
    /// The kind of token whose [name](TokenKind::name) is `name`.
    ///
    /// # Panics
    /// If the grammar has none. Call this in a `const`, and that is a compile error.
    pub const fn token_kind(&self, name: &str) -> TokenKind {
        let mut kinds = R::Grammar::TABLES.tokens.split_at(1).1;
        while let [kind, rest @ ..] = kinds {
            if is_same(kind.name.as_bytes(), name.as_bytes()) {
                return TokenKind(kind);
            }
            kinds = rest;
        }
        panic!("the grammar has no token of this name")
    }

    /// Parses `tokens`, which your own lexer has found in `input`, and gives the rule's value.
    ///
    /// Each is a kind from [`token_kind`](Self::token_kind), or `None` for a lexical error, and a
    /// range of bytes. Kinds that the grammar skips are skipped.
    ///
    /// # Errors
    /// As [`parse`](Self::parse). A kind of another grammar, or a range that is no slice of `input`,
    /// is a lexical error.
    pub fn parse_tokens<'input, G>(
        &mut self,
        input: &'input G::Text,
        tokens: impl IntoIterator<Item = (impl Into<Option<TokenKind>>, Range<usize>)>,
    ) -> Result<R::Output, Error<G::Error, G::Set>>
    where
        R: Entry<'input, Grammar = G>,
        G: Actions<'input> + Unguided,
        State: StateArgument<G::State>,
    {
        let tokens = tokens.into_iter().map(|(kind, range)| (kind.into(), range)).fuse();
        let mut tokens = External { kinds: G::TABLES.tokens, input, tokens, last_end: 0 };
        let state = self.state.lend_state();
        with_memory::<G, _>(&mut self.memory, |memory| {
            parse_once::<G, R>(input, &mut tokens, state, memory)
        })
    }
}

const fn is_same(mut one: &[u8], mut other: &[u8]) -> bool {
    while let ([first, rest @ ..], [same, others @ ..]) = (one, other) {
        if *first != *same {
            return false;
        }
        (one, other) = (rest, others);
    }
    one.is_empty() && other.is_empty()
}

struct External<'input, T: ?Sized, Items> {
    kinds: &'static [TokenInfo],
    input: &'input T,
    tokens: Fuse<Items>,
    last_end: usize,
}

impl<T: Text + ?Sized, Items> External<'_, T, Items> {
    /// The position of `kind` among this grammar's, if it is one of them.
    fn position(&self, TokenKind(kind): TokenKind) -> Option<usize> {
        let offset = core::ptr::from_ref(kind).addr().checked_sub(self.kinds.as_ptr().addr())?;
        Some(offset / size_of::<TokenInfo>())
            .filter(|position| (1..self.kinds.len()).contains(position))
    }
}

impl<T, Items> Tokens for External<'_, T, Items>
where
    T: Text + ?Sized,
    Items: Iterator<Item = (Option<TokenKind>, Range<usize>)>,
{
    fn next(&mut self) -> Lexeme {
        let (invalid, length) = (self.kinds.len(), self.input.as_ref().len());
        while let Some((kind, Range { start, end })) = self.tokens.next() {
            if !self.input.has(Span { start, end }) {
                return Lexeme::new(invalid as u32, self.last_end, self.last_end);
            }
            self.last_end = end;
            let position = kind.and_then(|kind| self.position(kind));
            if position.is_none_or(|position| self.kinds[position].is_terminal) {
                return Lexeme::new(position.unwrap_or(invalid) as u32, start, end);
            }
        }
        Lexeme::new(0, length, length)
    }

    fn fault(&self, _: Lexeme) -> LexicalError {
        LexicalError::External
    }
}
