//! The input between the tokens that a parser takes.
//!
//! Trivia belongs after the nodes that end with the token before it, and those are known only once
//! the token after it has been read. So the parser's lexer skips it, and it is read again here.

use super::choice::Chooser;
use super::cursor::Cursor;
use super::{Input, Match, Scanner};
use crate::error::Fault;
use crate::stack::Size;
use crate::text::{BYTE_ORDER_MARK, Lexeme};
use tablature_format::TokenId;

/// A lexer that follows behind a parser, and reads all that the parser did not take.
#[derive(Clone)]
pub struct Trivia<S: Scanner> {
    cursor: Cursor<S>,
    chooser: Chooser<S::Set>,
    /// The kind of one space, if that is skipped in every mode. It is most of all trivia.
    space: Option<TokenId>,
}

impl<S: Scanner> Trivia<S> {
    /// The start of the input.
    #[inline]
    pub fn new(scanner: S) -> Self {
        let lexicon = scanner.lexicon();
        let space = Match::longest(&lexicon.dfa, lexicon.starts.at(0), b" ", 0).token;
        let is_plain = S::Modes::LENGTH == 0 && lexicon.ending(space).is_none();
        let space = (is_plain && lexicon.is_skipped(space)).then_some(space);
        Self { cursor: Cursor::new(scanner), chooser: Chooser::new(), space }
    }

    /// How much of the input it has passed.
    #[inline(always)]
    pub fn offset(&self) -> usize {
        self.cursor.at
    }

    /// The next token, skipped or not, if one starts before `end`. It is cut off there.
    #[inline(always)]
    pub fn next_before(&mut self, input: impl Input<S::Text>, end: usize) -> Option<Lexeme> {
        let start = self.cursor.at;
        if start >= end {
            return None;
        }
        match self.space {
            Some(space)
                if end - start == 1
                    && start > BYTE_ORDER_MARK.len()
                    && input.byte(start) == Some(b' ') =>
            {
                self.cursor.move_to(input, end);
                Some(Lexeme::new(space, start, end))
            }
            _ => Some(self.read(input, end)),
        }
    }

    /// Moves past `lexeme`, which the parser has taken. All the input before it has been read.
    #[inline(always)]
    pub fn pass(&mut self, input: impl Input<S::Text>, lexeme: Lexeme) {
        self.cursor.pass(input, lexeme);
    }

    #[inline]
    fn read(&mut self, input: impl Input<S::Text>, end: usize) -> Lexeme {
        let mut fault = Fault::NONE;
        let mut lexeme = self.cursor.next_before(input, end, &mut fault);
        // Only what recovery has dropped is not skipped.
        if S::CHOOSES && self.cursor.has_choice(input, lexeme) {
            lexeme = self.chooser.usual(&self.cursor, input, (lexeme, fault));
            lexeme.span.end = lexeme.span.end.min(end);
            self.cursor.move_to(input, lexeme.span.end);
        }
        lexeme
    }
}
