//! Indentation, by the rules of Python's tokenizer.
//!
//! The tokens that it makes are empty. NEWLINE and DEDENT stand at the end of the last real token
//! and INDENT at the start of the next, so that no span takes in a blank line or a comment.

use super::cursor::Cursor;
use super::lexer::Producer;
use super::{Input, Scanner};
use crate::error::{Fault, LexicalError};
use crate::stack::Size;
use crate::text::Lexeme;
use tablature_format::{LayoutTokens, Part, TokenId};

/// The indentation of a line, measured two ways. Lines must compare alike in both.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Level {
    /// With a tab stop at every eighth column.
    columns: u32,
    /// With a tab as one column.
    characters: u32,
}

impl Level {
    fn of(line: &[u8]) -> Self {
        let mut level = Self::default();
        for byte in line {
            let columns = match byte {
                b' ' => level.columns,
                b'\t' => level.columns | 7,
                b'\x0C' => {
                    level = Self::default();
                    continue;
                }
                _ => break,
            };
            level.columns = columns.saturating_add(1);
            level.characters = level.characters.saturating_add(1);
        }
        level
    }
}

/// What is due before the next real token, in order.
#[derive(Clone, Copy)]
struct Due {
    newline: bool,
    dedents: usize,
    indent: Option<Result<(), LexicalError>>,
    next: Lexeme,
    /// The cause of `next`, if that is an error.
    fault: Fault,
}

/// The open blocks and brackets.
#[derive(Clone, Copy)]
pub struct Layout<S: Scanner> {
    levels: <S::Blocks as Size>::Array<Level>,
    depth: usize,
    brackets: usize,
    /// At the end of the last real token that was given.
    behind: Cursor<S>,
    /// Whether a real token has been given, and the end of input has not.
    is_in_line: bool,
    due: Option<Due>,
}

impl<S: Scanner> Producer<S> for Layout<S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(
        &mut self,
        cursor: &mut Cursor<S>,
        input: impl Input<S::Text>,
        is_direct: bool,
        fault: &mut Fault,
    ) -> Lexeme {
        let tokens = if S::Blocks::LENGTH == 0 { None } else { cursor.scanner.lexicon().layout };
        if let Some(tokens) = tokens.filter(|_| self.due.is_some()) {
            return self.next_due(tokens, cursor, fault);
        }
        let next = cursor.next(input, is_direct, false, fault);
        let Some(tokens) = tokens.filter(|_| next.token != TokenId::PENDING) else { return next };
        let gap = next.span.start - self.behind.at;
        let may_break = gap > 1 || gap == 1 && input.byte(self.behind.at) != Some(b' ');
        if self.brackets == 0 && (may_break || !self.is_in_line || next.token == TokenId::END) {
            self.start_line(next, input, *fault);
            return self.next_due(tokens, cursor, fault);
        }
        self.pass(next, cursor)
    }

    #[inline]
    fn follow(&mut self, cursor: &Cursor<S>) {
        self.behind = *cursor;
    }
}

impl<S: Scanner> Layout<S> {
    /// The start of the input.
    #[inline(always)]
    pub(super) fn new(scanner: S) -> Self {
        let (levels, behind) = (S::Blocks::filled(Level::default()), Cursor::new(scanner));
        Self { levels, depth: 0, brackets: 0, behind, is_in_line: false, due: None }
    }

    /// Where the input starts that it has yet to measure, if the grammar has indentation.
    pub(super) fn unmeasured(&self) -> Option<usize> {
        (S::Blocks::LENGTH > 0).then_some(self.behind.at)
    }

    /// Works out what is due before `next`, which may be the first token of its line.
    #[inline(never)]
    fn start_line(&mut self, next: Lexeme, input: impl Input<S::Text>, fault: Fault) {
        let line = match next.token {
            TokenId::END => Some(next.span.start),
            _ => self.line_start(input, next.span.start),
        };
        let mut due = Due { newline: false, dedents: 0, indent: None, next, fault };
        if let Some(line) = line {
            let depth = self.depth;
            due.newline = self.is_in_line;
            due.indent = self.enter(Level::of(input.between(line, next.span.start)));
            due.dedents = depth.saturating_sub(self.depth);
        }
        self.due = Some(due);
    }

    /// Where the indentation of the token at `end` starts, if that is the first of its line.
    #[inline]
    fn line_start(&self, input: impl Input<S::Text>, end: usize) -> Option<usize> {
        let mut behind = self.behind;
        let mut line = (!self.is_in_line).then_some(behind.at);
        while behind.at < end {
            let Lexeme { token, span } = behind.next_before(input, end, &mut { Fault::NONE });
            let is_break = |byte: &u8| matches!(byte, b'\n' | b'\r');
            let found = input.between(span.start, span.end).iter().rposition(is_break);
            let is_unindented =
                |line| input.between(line, span.start).last().is_none_or(|&byte| byte == b'\x0C');
            match behind.scanner.lexicon().part(token) {
                _ if token == TokenId::BYTE_ORDER_MARK => line = Some(span.end),
                // A line that is joined before it has any indentation takes that of the next.
                Part::JoinsLines if !line.is_some_and(is_unindented) => {}
                _ => line = found.map(|offset| span.start + offset + 1).or(line),
            }
        }
        line
    }

    /// The next of the tokens that are due.
    #[inline(never)]
    fn next_due(&mut self, tokens: LayoutTokens, cursor: &Cursor<S>, fault: &mut Fault) -> Lexeme {
        let Some(due) = &mut self.due else { unreachable!("a token is due") };
        if core::mem::take(&mut due.newline) {
            return Lexeme::empty(tokens.newline, self.behind.at);
        }
        if due.dedents > 0 {
            due.dedents -= 1;
            return Lexeme::empty(tokens.dedent, self.behind.at);
        }
        let next = due.next;
        match due.indent.take() {
            Some(Ok(())) => Lexeme::empty(tokens.indent, next.span.start),
            Some(Err(error)) => {
                *fault = Fault::Plain(error);
                Lexeme::empty(cursor.scanner.lexicon().invalid_token(), next.span.start)
            }
            None => {
                (*fault, self.due) = (due.fault, None);
                self.pass(next, cursor)
            }
        }
    }

    /// Closes blocks, or opens one, for a line at `level`. Gives its INDENT or its error.
    fn enter(&mut self, level: Level) -> Option<Result<(), LexicalError>> {
        let levels = self.levels.as_mut();
        let at = |levels: &[Level]| levels.last().copied().unwrap_or_default();
        while self.depth > 0 && level.columns <= at(&levels[..self.depth - 1]).columns {
            self.depth -= 1;
        }
        let block = at(&levels[..self.depth]);
        if level.columns < block.columns {
            // The block goes on at the new column, so that its other lines are no errors too.
            levels[self.depth - 1] = level;
            Some(Err(LexicalError::InconsistentDedent))
        } else if level.columns.cmp(&block.columns) != level.characters.cmp(&block.characters) {
            Some(Err(LexicalError::InconsistentTabs))
        } else if level == block {
            None
        } else if self.depth == S::Blocks::LENGTH {
            Some(Err(LexicalError::TooDeep))
        } else {
            levels[self.depth] = level;
            self.depth += 1;
            Some(Ok(()))
        }
    }

    /// Gives the real token `lexeme`, which `cursor` has just passed.
    #[inline(always)]
    fn pass(&mut self, lexeme: Lexeme, cursor: &Cursor<S>) -> Lexeme {
        (self.behind, self.is_in_line) = (*cursor, lexeme.token != TokenId::END);
        let part = cursor.scanner.lexicon().part(lexeme.token);
        self.brackets = (self.brackets + usize::from(part == Part::Opens))
            .saturating_sub(usize::from(part == Part::Closes));
        lexeme
    }
}
