//! A grammar's lexer, without its parser.

use super::{Text, Tokens};
use crate::error::{Error, ErrorKind, TokenKind};
use crate::grammar::{Grammar, Rule};
use crate::parser::Parser;
use crate::tables::TokenId;
use core::convert::Infallible;
use core::iter::FusedIterator;
use core::ops::Range;

/// A token of the input, as [`Parser::tokens`] gives it. `T` is `str` or `[u8]`.
#[derive(Debug, PartialEq, Eq)]
pub struct Token<'input, T: ?Sized = str> {
    kind: TokenKind,
    start: usize,
    text: &'input T,
}

impl<T: ?Sized> Clone for Token<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Token<'_, T> {}

impl<'input, T: AsRef<[u8]> + ?Sized> Token<'input, T> {
    /// What kind of token it is.
    pub fn kind(&self) -> TokenKind {
        self.kind
    }

    /// Its bytes in the input.
    pub fn span(&self) -> Range<usize> {
        self.start..self.start + self.text.as_ref().len()
    }

    /// Its text.
    pub fn text(&self) -> &'input T {
        self.text
    }

    /// Whether the grammar skips it, as it does whitespace and comments.
    pub fn is_skipped(&self) -> bool {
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
        iterate::<G, false>(input)
    }

    /// The same, with the skipped tokens too. With the errors, they cover all of `input`.
    pub fn tokens_with_skipped<'input>(
        &self,
        input: &'input G::Text,
    ) -> impl FusedIterator<Item = Item<'input, G>> + Clone + use<'input, R, G, State> {
        iterate::<G, true>(input)
    }
}

#[inline]
fn iterate<G: Grammar, const KEEP_SKIPPED: bool>(
    input: &G::Text,
) -> impl FusedIterator<Item = Item<'_, G>> + Clone {
    let mut tokens = G::tokens(input);
    let next = move || {
        let next = if KEEP_SKIPPED { tokens.next_or_skipped() } else { tokens.next() };
        let (start, kind) = (next.span.start, G::TABLES.tokens.get(next.token.0 as usize));
        (next.token != TokenId::END).then(|| match kind {
            Some(kind) => Ok(Token { kind: TokenKind(kind), start, text: input.slice(next.span) }),
            None => {
                Err(Error::new(G::TABLES, ErrorKind::Lexical(tokens.fault(next)), next.span, None))
            }
        })
    };
    core::iter::from_fn(next).fuse()
}
