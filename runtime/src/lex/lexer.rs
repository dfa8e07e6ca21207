//! A grammar's lexer, on some input.

use super::{Cursor, Layout, Lexeme, LexicalError, Lexicon, Span, Text, Tokens};
use crate::tables::TokenId;

/// A `with` function. From a token's opening and all that follows, it gives how many more bytes
/// the token has, or `None` if it is never closed.
pub type Function<T> = fn(&T, &T) -> Option<usize>;

/// A lexer's tables and code. It has no state.
pub trait Scanner: Copy {
    /// What it reads.
    type Text: Text + ?Sized;

    /// Its tables.
    fn lexicon(self) -> &'static Lexicon;

    /// The next token from `at`, or the start of one that is left to the tables.
    #[inline(always)]
    fn scan(
        self,
        _input: &[u8],
        at: usize,
        _mode: u8,
        _keep_skipped: bool,
    ) -> Result<Lexeme, usize> {
        Err(at)
    }

    /// The function that finishes `token`.
    fn function(self, _token: TokenId) -> Option<Function<Self::Text>> {
        None
    }
}

/// Tables alone.
impl Scanner for &'static Lexicon {
    type Text = [u8];

    fn lexicon(self) -> &'static Lexicon {
        self
    }
}

/// The tokens of some input.
///
/// The numbers are the room for failed matches, for modes and for indented blocks. Each is 0 unless
/// the grammar needs it, and then all of the state is one position.
pub struct Lexer<'i, S: Scanner, const TRAILS: usize, const MODES: usize, const BLOCKS: usize> {
    pub(super) scanner: S,
    pub(super) input: &'i S::Text,
    pub(super) cursor: Cursor<TRAILS, MODES>,
    pub(super) layout: Layout<BLOCKS>,
    pub(super) fault: LexicalError,
}

impl<'i, S: Scanner, const TRAILS: usize, const MODES: usize, const BLOCKS: usize>
    Lexer<'i, S, TRAILS, MODES, BLOCKS>
{
    /// The lexer at the start of `input`.
    #[inline(always)]
    pub fn new(scanner: S, input: &'i S::Text) -> Self {
        let cursor = Cursor::new(scanner.lexicon());
        Self { scanner, input, cursor, layout: Layout::START, fault: LexicalError::External }
    }

    #[inline(always)]
    fn advance(&mut self, keep_skipped: bool) -> Lexeme {
        let Self { scanner, input, cursor, layout, fault } = self;
        if BLOCKS == 0 {
            cursor.next(*scanner, input, keep_skipped, fault)
        } else {
            layout.next(cursor, *scanner, input, keep_skipped, fault)
        }
    }
}

impl<S: Scanner, const TRAILS: usize, const MODES: usize, const BLOCKS: usize> Clone
    for Lexer<'_, S, TRAILS, MODES, BLOCKS>
{
    #[inline(always)]
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<S: Scanner, const TRAILS: usize, const MODES: usize, const BLOCKS: usize> Tokens
    for Lexer<'_, S, TRAILS, MODES, BLOCKS>
{
    #[inline(always)]
    fn next(&mut self) -> Lexeme {
        self.advance(false)
    }

    #[inline(always)]
    fn next_or_skipped(&mut self) -> Lexeme {
        self.advance(true)
    }

    fn next_by_tables(&mut self) -> Lexeme {
        let Self { scanner, input, cursor, layout, fault } = self;
        if BLOCKS == 0 {
            cursor.advance::<S, false>(*scanner, input, false, fault)
        } else {
            // This is not inlined, so it copies nothing.
            layout.next(cursor, *scanner, input, false, fault)
        }
    }

    #[inline(always)]
    fn next_if_byte(&mut self, byte: u8) -> Option<Span> {
        if BLOCKS == 0 { self.cursor.next_if_byte(self.input.as_ref(), byte) } else { None }
    }

    #[inline(always)]
    fn fault(&self, _: Lexeme) -> LexicalError {
        self.fault
    }
}
