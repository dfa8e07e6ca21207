//! Indentation, by the rules of Python's tokenizer.
//!
//! The tokens that it makes are empty. NEWLINE and DEDENT stand at the end of the last real token
//! and INDENT at the start of the next, so that no span takes in a blank line or a comment.

use super::{Cursor, Lexeme, LexicalError, Lexicon, Part, Scanner};
use crate::tables::TokenId;

/// The tokens that indentation makes.
#[derive(Clone, Copy, Debug)]
pub struct LayoutTokens {
    /// The end of a line that has tokens.
    pub newline: TokenId,
    /// The start of a block.
    pub indent: TokenId,
    /// The end of a block.
    pub dedent: TokenId,
}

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
#[derive(Clone, Copy, Debug)]
struct Pending {
    newline: bool,
    dedents: usize,
    indent: Option<Result<(), LexicalError>>,
    next: Lexeme,
    /// The cause of `next`, if that is an error.
    fault: LexicalError,
}

/// The open blocks, up to `DEPTH` of them, and brackets.
#[derive(Clone, Copy, Debug)]
pub struct Layout<const DEPTH: usize> {
    levels: [Level; DEPTH],
    depth: usize,
    brackets: usize,
    /// The end of the last real token, or 0 before the first.
    pub(super) last_end: usize,
    pending: Option<Pending>,
}

impl<const DEPTH: usize> Layout<DEPTH> {
    /// The start of the input.
    pub const START: Self = Self {
        levels: [Level { columns: 0, characters: 0 }; DEPTH],
        depth: 0,
        brackets: 0,
        last_end: 0,
        pending: None,
    };

    /// Like [`Cursor::next`], but with the tokens that indentation makes.
    pub fn next<S: Scanner, const TRAILS: usize, const MODES: usize>(
        &mut self,
        cursor: &mut Cursor<TRAILS, MODES>,
        scanner: S,
        input: &S::Text,
        keep_skipped: bool,
        fault: &mut LexicalError,
    ) -> Lexeme {
        let lexicon = scanner.lexicon();
        let Some(tokens) = lexicon.layout else {
            return cursor.next(scanner, input, keep_skipped, fault);
        };
        let mut pending = match self.pending.take() {
            Some(pending) => pending,
            None if keep_skipped => self.look_ahead(&mut cursor.clone(), scanner, input),
            None => self.look_ahead(cursor, scanner, input),
        };
        let (next, empty) = (pending.next, |token: TokenId, at| Lexeme::new(token.0, at, at));
        let due = if core::mem::take(&mut pending.newline) {
            empty(tokens.newline, self.last_end)
        } else if pending.dedents > 0 {
            pending.dedents -= 1;
            empty(tokens.dedent, self.last_end)
        } else if keep_skipped && cursor.at < next.span.start {
            cursor.next(scanner, input, true, fault)
        } else if let Some(indent) = pending.indent.take() {
            *fault = indent.err().unwrap_or(*fault);
            empty(indent.map_or(lexicon.invalid_token(), |()| tokens.indent), next.span.start)
        } else {
            if cursor.at < next.span.end {
                cursor.next(scanner, input, false, fault);
            }
            *fault = pending.fault;
            self.pass(lexicon, next);
            return next;
        };
        self.pending = Some(pending);
        due
    }

    /// Moves `cursor` past the next real token, and works out what comes before it.
    fn look_ahead<S: Scanner, const TRAILS: usize, const MODES: usize>(
        &mut self,
        cursor: &mut Cursor<TRAILS, MODES>,
        scanner: S,
        text: &S::Text,
    ) -> Pending {
        let (input, mut fault) = (text.as_ref(), LexicalError::External);
        let mut line = (self.last_end == 0).then_some(0);
        let next = loop {
            let next = cursor.next(scanner, text, true, &mut fault);
            match scanner.lexicon().kind(next.token).part {
                Part::Skipped => {
                    let found = input[next.span.range()].iter().rposition(|&byte| byte == b'\n');
                    line = found.map(|offset| next.span.start + offset + 1).or(line);
                }
                Part::JoinsLines => {}
                Part::Plain | Part::Opens | Part::Closes => break next,
            }
        };
        let mut pending = Pending { newline: false, dedents: 0, indent: None, next, fault };
        let line = if next.token == TokenId::END { Some(next.span.start) } else { line };
        if let Some(line) = line.filter(|_| self.brackets == 0) {
            pending.newline = self.last_end > 0;
            let depth = self.depth;
            pending.indent = self.enter(Level::of(&input[line..next.span.start]));
            pending.dedents = depth.saturating_sub(self.depth);
        }
        pending
    }

    /// Closes blocks, or opens one, for a line at `level`. Gives its INDENT or its error.
    fn enter(&mut self, level: Level) -> Option<Result<(), LexicalError>> {
        let at = |levels: &[Level]| levels.last().copied().unwrap_or_default();
        while self.depth > 0 && level.columns <= at(&self.levels[..self.depth - 1]).columns {
            self.depth -= 1;
        }
        let block = at(&self.levels[..self.depth]);
        if level.columns < block.columns {
            // The block goes on at the new column, so that its other lines are no errors too.
            self.levels[self.depth - 1] = level;
            Some(Err(LexicalError::InconsistentDedent))
        } else if level.columns.cmp(&block.columns) != level.characters.cmp(&block.characters) {
            Some(Err(LexicalError::InconsistentTabs))
        } else if level == block {
            None
        } else if self.depth == DEPTH {
            Some(Err(LexicalError::TooDeep))
        } else {
            self.levels[self.depth] = level;
            self.depth += 1;
            Some(Ok(()))
        }
    }

    fn pass(&mut self, lexicon: &Lexicon, lexeme: Lexeme) {
        self.last_end = if lexeme.token == TokenId::END { 0 } else { lexeme.span.end };
        match lexicon.kind(lexeme.token).part {
            Part::Opens => self.brackets += 1,
            Part::Closes => self.brackets = self.brackets.saturating_sub(1),
            _ => {}
        }
    }
}
