//! What a lexer gives a parser.

use super::LexicalError;
use crate::drive::Sight;
use crate::tables::TokenId;
use core::ops::Range;

/// A range of bytes in the input. Unlike a `Range`, it is `Copy`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    /// The first byte.
    pub start: usize,
    /// One past the last.
    pub end: usize,
}

impl Span {
    /// The bytes covered. The span of a rule that took no token has the start of the next token
    /// and the end of the last one, and is empty at that end.
    #[inline(always)]
    pub fn range(self) -> Range<usize> {
        self.start.min(self.end)..self.end
    }
}

/// One token of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    /// Its kind.
    pub token: TokenId,
    /// Where it is.
    pub span: Span,
}

impl Lexeme {
    /// The token numbered `token`, at `start..end`.
    #[inline(always)]
    pub fn new(token: u32, start: usize, end: usize) -> Self {
        Self { token: TokenId(token), span: Span { start, end } }
    }
}

/// A source of tokens.
pub trait Tokens {
    /// The next token that is not skipped.
    ///
    /// After the last it is [`TokenId::END`], empty and at the end of the input, again and again. A
    /// lexical error is a token of the kind after the grammar's last, and lexing can go on past it.
    fn next(&mut self) -> Lexeme;

    /// The next token, skipped or not. These tokens cover the input, in order and with no gaps.
    // `Sized` keeps it out of the vtable, where it would be one more copy of the whole lexer.
    fn next_or_skipped(&mut self) -> Lexeme
    where
        Self: Sized,
    {
        self.next()
    }

    /// The same token as `next`, more slowly, for rare paths that should not copy the direct code.
    fn next_by_tables(&mut self) -> Lexeme {
        self.next()
    }

    /// Takes `byte` if it is next, and if that is quicker than `next`. It must be a whole token
    /// wherever it stands in a lexer that has one mode and no indentation.
    fn next_if_byte(&mut self, _byte: u8) -> Option<Span> {
        None
    }

    /// The cause of the lexical error that `next` has just given as `lexeme`.
    fn fault(&self, lexeme: Lexeme) -> LexicalError;

    /// Settles the kind and the length of `lexeme`, which it has just given, with the help of the
    /// `parser` that is to take it. With none, it makes the usual choice.
    #[inline(always)]
    fn choose(&mut self, lexeme: Lexeme, _parser: Option<Sight<'_>>) -> Lexeme {
        lexeme
    }

    /// [`next`](Self::next), and then [`choose`](Self::choose).
    #[inline(always)]
    fn next_for(&mut self, parser: Option<Sight<'_>>) -> Lexeme
    where
        Self: Sized,
    {
        let lexeme = self.next();
        self.choose(lexeme, parser)
    }

    /// Whether `choose` can change anything.
    #[inline(always)]
    fn is_guided(&self) -> bool {
        false
    }

    /// Settles the token that it has just given as a clone of it has.
    fn adopt(&mut self, _chosen: Lexeme) {}

    /// Whether a reading that it did not choose got as far as `wrong`, and could take `token` there.
    fn also_expects(&self, _wrong: Lexeme, _token: TokenId) -> bool {
        false
    }
}

/// What can be parsed: `str` or `[u8]`.
pub trait Text: AsRef<[u8]> + 'static {
    /// The text of a token.
    fn slice(&self, span: Span) -> &Self;

    /// Whether `span` can be sliced out.
    fn has(&self, span: Span) -> bool;

    /// `bytes` as such a text, or the empty one if they are none.
    fn from_bytes(bytes: &[u8]) -> &Self;
}

impl Text for str {
    #[inline]
    fn from_bytes(bytes: &[u8]) -> &Self {
        core::str::from_utf8(bytes).unwrap_or_default()
    }

    fn has(&self, span: Span) -> bool {
        self.get(span.start..span.end).is_some()
    }

    #[inline(always)]
    fn slice(&self, span: Span) -> &Self {
        &self[span.start..span.end]
    }
}

impl Text for [u8] {
    #[inline]
    fn from_bytes(bytes: &[u8]) -> &Self {
        bytes
    }

    fn has(&self, span: Span) -> bool {
        self.get(span.start..span.end).is_some()
    }

    #[inline(always)]
    fn slice(&self, span: Span) -> &Self {
        &self[span.start..span.end]
    }
}
