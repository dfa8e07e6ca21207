//! A grammar's lexer, without its parser.

use super::cursor::cold;
use super::{Span, Tokens};
use crate::error::{Error, ErrorKind, TokenKind};
use crate::grammar::{Grammar, Rule};
use crate::parser::Parser;
use crate::tables::TokenId;
use core::convert::Infallible;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Index, Range};

/// A token of the input, as [`Parser::tokens`] gives it. `T` is `str` or `[u8]`.
pub struct Token<'input, T: ?Sized = str> {
    kind: TokenKind,
    span: Span,
    input: &'input T,
}

impl<T: ?Sized> Clone for Token<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Token<'_, T> {}

impl<T: Index<Range<usize>, Output = T> + fmt::Debug + ?Sized> fmt::Debug for Token<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Token").field(&self.kind).field(&self.text()).field(&self.span()).finish()
    }
}

impl<T: Index<Range<usize>, Output = T> + PartialEq + ?Sized> PartialEq for Token<'_, T> {
    fn eq(&self, other: &Self) -> bool {
        (self.kind, self.span, self.text()) == (other.kind, other.span, other.text())
    }
}

impl<T: Index<Range<usize>, Output = T> + Eq + ?Sized> Eq for Token<'_, T> {}

impl<'input, T: ?Sized> Token<'input, T> {
    /// What kind of token it is.
    pub fn kind(&self) -> TokenKind {
        self.kind
    }

    /// Its bytes in the input.
    pub fn span(&self) -> Range<usize> {
        self.span.start..self.span.end
    }

    /// Its text.
    pub fn text(&self) -> &'input T
    where
        T: Index<Range<usize>, Output = T>,
    {
        &self.input[self.span()]
    }

    /// Whether the grammar skips it, as it does whitespace and comments.
    pub fn is_trivia(&self) -> bool {
        !self.kind.0.is_terminal
    }
}

type Item<'input, G> =
    Result<Token<'input, <G as Grammar>::Text>, Error<Infallible, <G as Grammar>::Set>>;

impl<R: Rule<Grammar = G>, G: Grammar, State> Parser<'_, R, State> {
    /// The tokens of `input` that the parser would get. After an error, lexing goes on.
    pub fn tokens<'input>(
        &self,
        input: &'input G::Text,
    ) -> impl FusedIterator<Item = Item<'input, G>> + Clone + use<'input, R, G, State> {
        Iter::<G, _, false> { input, tokens: G::tokens(input) }
    }

    /// The same, with the trivia too: the tokens that the grammar skips. With the errors, they
    /// cover all of `input`.
    pub fn tokens_with_trivia<'input>(
        &self,
        input: &'input G::Text,
    ) -> impl FusedIterator<Item = Item<'input, G>> + Clone + use<'input, R, G, State> {
        Iter::<G, _, true> { input, tokens: G::tokens(input) }
    }
}

/// The tokens of `input`, from the lexer `L` of the grammar `G`.
struct Iter<'input, G: Grammar, L, const KEEP_SKIPPED: bool> {
    input: &'input G::Text,
    tokens: L,
}

impl<G: Grammar, L: Clone, const KEEP_SKIPPED: bool> Clone for Iter<'_, G, L, KEEP_SKIPPED> {
    fn clone(&self) -> Self {
        Self { input: self.input, tokens: self.tokens.clone() }
    }
}

impl<'input, G: Grammar, L: Tokens, const KEEP_SKIPPED: bool> Iterator
    for Iter<'input, G, L, KEEP_SKIPPED>
{
    type Item = Item<'input, G>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let next = if KEEP_SKIPPED { self.tokens.next_or_skipped() } else { self.tokens.next() };
        let next = self.tokens.choose(next, None);
        match G::TABLES.tokens.get(next.token.0 as usize) {
            _ if next.token == TokenId::END => None,
            Some(kind) => {
                Some(Ok(Token { kind: TokenKind(kind), span: next.span, input: self.input }))
            }
            None => {
                cold();
                let kind = ErrorKind::Lexical(self.tokens.fault(next));
                Some(Err(Error::new(G::TABLES, kind, next.span, None)))
            }
        }
    }
}

impl<G: Grammar, L: Tokens, const KEEP_SKIPPED: bool> FusedIterator
    for Iter<'_, G, L, KEEP_SKIPPED>
{
}
