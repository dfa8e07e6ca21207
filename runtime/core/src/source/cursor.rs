//! A position between two tokens.

use super::longest::FailedMatches;
use super::lookup::look_up;
use super::modes::Modes;
use super::{Input, Scanner};
use crate::error::{Fault, LexicalError};
use crate::stack::Size;
use crate::text::{Lexeme, Span};
use tablature_format::TokenId;

/// Where a lexer is and in what mode, apart from its input.
#[derive(Clone, Copy)]
pub struct Cursor<S: Scanner> {
    pub(super) scanner: S,
    /// Where the next token, skipped or not, starts.
    pub(super) at: usize,
    failed: FailedMatches<S::FailedMatches>,
    modes: Modes<S::Modes>,
}

impl<S: Scanner> Cursor<S> {
    /// The start of the input.
    #[inline(always)]
    pub(super) fn new(scanner: S) -> Self {
        let modes = Modes::new(scanner.lexicon().first_mode);
        Self { scanner, at: 0, failed: FailedMatches::none(), modes }
    }

    /// The mode of the next token.
    #[inline(always)]
    pub(super) fn mode(&self) -> u8 {
        self.modes.current()
    }

    /// Moves past the next token. If that is a lexical error, its cause is put in `fault`.
    ///
    /// Unless it `is_direct`, only the tables are used: a rare path then has no copy of the code.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next(
        &mut self,
        input: impl Input<S::Text>,
        mut is_direct: bool,
        keep_skipped: bool,
        fault: &mut Fault,
    ) -> Lexeme {
        let scanner = self.scanner;
        let (lexicon, base) = (scanner.lexicon(), input.base());
        loop {
            // Only the tables can follow failed matches.
            let scanned = if is_direct
                && self.failed.is_empty()
                && input.chunk().is_none_or(|chunk| self.at >= chunk.direct_from)
            {
                match scanner.scan(input.bytes(), self.at - base, self.mode(), keep_skipped) {
                    // More input may make this token longer, or one that was skipped before it.
                    Ok(last) if input.chunk().is_some() && last.span.end == input.bytes().len() => {
                        is_direct = false;
                        Err(self.at)
                    }
                    Ok(Lexeme { token, span }) => {
                        Ok(Lexeme::new(token, span.start + base, span.end + base))
                    }
                    Err(start) => Err(start + base),
                }
            } else {
                Err(self.at)
            };
            let (lexeme, is_dropped) = match scanned {
                Ok(lexeme) => (lexeme, false),
                Err(start) => {
                    cold();
                    let (found, failed) = look_up(scanner, input, start, self.mode(), self.failed);
                    self.failed = failed;
                    let lexeme = found.unwrap_or_else(|(end, cause)| {
                        *fault = cause;
                        Lexeme::new(lexicon.invalid_token(), start, end)
                    });
                    (lexeme, !keep_skipped && lexicon.is_skipped(lexeme.token))
                }
            };
            self.at = lexeme.span.end;
            if !self.change_mode(lexeme.token) {
                *fault = Fault::Plain(LexicalError::TooDeep);
                return Lexeme { token: lexicon.invalid_token(), ..lexeme };
            }
            if !is_dropped {
                return lexeme;
            }
        }
    }

    /// Reads again the next token, skipped or not, of the input before `end` that a parser has passed.
    #[inline(never)]
    pub(super) fn next_before(
        &mut self,
        input: impl Input<S::Text>,
        end: usize,
        fault: &mut Fault,
    ) -> Lexeme {
        let origin = input.origin(self.scanner.lexicon());
        let mut lexeme = if self.at < origin {
            Lexeme::new(TokenId::BYTE_ORDER_MARK, 0, origin)
        } else {
            self.next(input, true, true, fault)
        };
        assert!(
            lexeme.span.end > self.at.min(lexeme.span.start),
            "a token lies beyond the end of the input"
        );
        lexeme.span.end = lexeme.span.end.min(end);
        self.at = lexeme.span.end;
        lexeme
    }

    /// Moves past `byte` if it is next, unless modes or failed matches would have to follow.
    #[inline(always)]
    pub(super) fn next_if_byte(&mut self, input: impl Input<S::Text>, byte: u8) -> Option<Span> {
        let start = self.at;
        if S::Modes::LENGTH > 0 || !self.failed.is_empty() || input.byte(start) != Some(byte) {
            return None;
        }
        self.at += 1;
        Some(Span { start, end: self.at })
    }

    /// Moves past `lexeme`, which has been found by other means.
    #[inline(always)]
    pub(super) fn pass(&mut self, input: impl Input<S::Text>, lexeme: Lexeme) {
        self.move_to(input, lexeme.span.end);
        self.change_mode(lexeme.token);
    }

    /// Goes to `at`, in the same mode.
    #[inline(always)]
    pub(super) fn move_to(&mut self, input: impl Input<S::Text>, at: usize) {
        if !self.failed.is_empty() {
            let base = input.base();
            match input.bytes().get(self.at.wrapping_sub(base)..at.wrapping_sub(base)) {
                Some(passed) => self.failed.follow(&self.scanner.lexicon().dfa, passed),
                None => self.failed = FailedMatches::none(),
            }
        }
        self.at = at;
    }

    /// Makes the change of mode that `token` asks for, and says whether there was room for it.
    #[inline(always)]
    fn change_mode(&mut self, token: TokenId) -> bool {
        S::Modes::LENGTH == 0 || self.modes.make(self.scanner.lexicon().mode_change(token))
    }
}

/// Marks a path as rare.
#[cold]
#[inline]
pub(crate) fn cold() {}
