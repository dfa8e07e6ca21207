//! The tokens of the caller's own lexer.

use super::{Source, Supply};
use crate::error::{Fault, TokenKind};
use crate::text::{Lexeme, Span, Text};
use core::iter::Fuse;
use core::ops::Range;
use tablature_format::{Role, TokenId, TokenInfo};

/// The tokens that `Items` has found in some input: a kind, or none for an error, and a range.
pub struct Supplied<'input, T: ?Sized, Items> {
    kinds: &'static [TokenInfo],
    input: &'input T,
    items: Fuse<Items>,
}

impl<'input, T, Items> Supplied<'input, T, Items>
where
    T: Text + ?Sized,
    Items: Iterator<Item = (Option<TokenKind>, Range<usize>)>,
{
    /// The `items` of `input`, for a grammar that has these `kinds`.
    #[inline(always)]
    pub fn new(kinds: &'static [TokenInfo], input: &'input T, items: Items) -> Self {
        Self { kinds, input, items: items.fuse() }
    }

    /// The position of `kind` among this grammar's, if it is one of them.
    #[inline(always)]
    fn position(&self, kind: TokenKind) -> Option<usize> {
        let offset =
            core::ptr::from_ref(kind.info).addr().checked_sub(self.kinds.as_ptr().addr())?;
        Some(offset / size_of::<TokenInfo>()).filter(|it| (1..self.kinds.len()).contains(it))
    }
}

impl<T, Items> Supply for Supplied<'_, T, Items>
where
    T: Text + ?Sized,
    Items: Iterator<Item = (Option<TokenKind>, Range<usize>)>,
{
    /// A kind of another grammar, or a range that is no slice of the input, is a lexical error.
    #[inline(always)]
    fn next_or_skipped(&mut self) -> Lexeme {
        let Some((kind, Range { start, end })) = self.items.next() else {
            return Lexeme::empty(TokenId::END, self.input.as_ref().len());
        };
        let kind = kind.filter(|_| self.input.has(Span { start, end }));
        let position = kind.and_then(|kind| self.position(kind)).unwrap_or(self.kinds.len());
        Lexeme::new(TokenId(position as u32), start, end)
    }

    #[inline(always)]
    fn is_hidden(&self, token: TokenId) -> bool {
        self.kinds.get(token.0 as usize).is_some_and(|kind| kind.role == Role::Hidden)
    }
}

impl<T, Items> Source for Supplied<'_, T, Items>
where
    T: Text + ?Sized,
    Items: Iterator<Item = (Option<TokenKind>, Range<usize>)>,
{
    #[inline(always)]
    fn next(&mut self) -> Lexeme {
        loop {
            let lexeme = self.next_or_skipped();
            if !self.is_hidden(lexeme.token) {
                return lexeme;
            }
        }
    }

    fn fault(&self) -> Fault {
        Fault::NONE
    }
}
