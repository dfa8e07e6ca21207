//! Changing one's mind about the token that a lexer has just given.

use super::lookup::{Found, finish};
use super::{Lexer, LexicalError, Lexicon, Scanner, Span, Tokens};
use crate::tables::TokenId;

/// A lexer whose last token can be replaced, unless that was a bracket or changed the mode.
pub trait Relex: Tokens + Clone {
    /// Its tables.
    fn lexicon(&self) -> &'static Lexicon;

    /// Its input.
    fn bytes(&self) -> &[u8];

    /// Its mode.
    fn mode(&self) -> u8;

    /// The whole `token` whose start the automaton has matched at `span`.
    fn finish(&self, token: TokenId, span: Span) -> Found;

    /// Goes on as if the last token had ended at `end`, and had been the error `fault`, if any.
    fn resume(&mut self, end: usize, fault: Option<LexicalError>);
}

impl<S: Scanner, const TRAILS: usize, const MODES: usize, const BLOCKS: usize> Relex
    for Lexer<'_, S, TRAILS, MODES, BLOCKS>
{
    #[inline(always)]
    fn lexicon(&self) -> &'static Lexicon {
        self.scanner.lexicon()
    }

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self.input.as_ref()
    }

    #[inline(always)]
    fn mode(&self) -> u8 {
        self.cursor.mode()
    }

    fn finish(&self, token: TokenId, span: Span) -> Found {
        finish(self.scanner, self.input, token, span)
    }

    fn resume(&mut self, end: usize, fault: Option<LexicalError>) {
        self.fault = fault.unwrap_or(self.fault);
        if end != self.cursor.at {
            self.cursor.move_to(end, self.scanner.lexicon(), self.input.as_ref());
            self.layout.last_end = end;
        }
    }
}
