//! A position between two tokens.

use super::lookup::look_up;
use super::modes::Modes;
use super::{Lexeme, LexicalError, Lexicon, Scanner, Span, Trails};

/// Where a lexer is and in what mode, apart from its input. `MODES` is 0 if there is only one.
#[derive(Clone, Copy, Debug)]
pub struct Cursor<const TRAILS: usize, const MODES: usize> {
    /// Where the next token, skipped or not, starts.
    pub at: usize,
    trails: Trails<TRAILS>,
    modes: Modes<MODES>,
}

impl<const TRAILS: usize, const MODES: usize> Cursor<TRAILS, MODES> {
    /// The start of the input.
    #[inline(always)]
    pub fn new(lexicon: &Lexicon) -> Self {
        Self { at: 0, trails: Trails::NONE, modes: Modes::new(lexicon.first_mode) }
    }

    /// The mode of the next token.
    #[inline(always)]
    pub fn mode(&self) -> u8 {
        if MODES == 0 { 0 } else { self.modes.current }
    }

    /// Moves past `byte` if it is next, unless modes or trails would have to follow.
    #[inline(always)]
    pub fn next_if_byte(&mut self, input: &[u8], byte: u8) -> Option<Span> {
        let start = self.at;
        if MODES > 0 || !self.trails.is_empty() || input.get(start) != Some(&byte) {
            return None;
        }
        self.at += 1;
        Some(Span { start, end: self.at })
    }

    /// Goes to `at`, in the same mode.
    pub(super) fn move_to(&mut self, at: usize, lexicon: &Lexicon, input: &[u8]) {
        match input.get(self.at..at) {
            Some(passed) => self.trails.follow(&lexicon.dfa, passed),
            None => self.trails = Trails::NONE,
        }
        self.at = at;
    }

    /// Moves past the next token. If that is a lexical error, its cause is put in `fault`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next<S: Scanner>(
        &mut self,
        scanner: S,
        input: &S::Text,
        keep_skipped: bool,
        fault: &mut LexicalError,
    ) -> Lexeme {
        self.advance::<S, true>(scanner, input, keep_skipped, fault)
    }

    /// The same, by the tables alone unless `DIRECT`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn advance<S: Scanner, const DIRECT: bool>(
        &mut self,
        scanner: S,
        input: &S::Text,
        keep_skipped: bool,
        fault: &mut LexicalError,
    ) -> Lexeme {
        let lexicon = scanner.lexicon();
        loop {
            // Only the tables can follow trails.
            let scanned = if DIRECT && self.trails.is_empty() {
                scanner.scan(input.as_ref(), self.at, self.mode(), keep_skipped)
            } else {
                Err(self.at)
            };
            let (lexeme, is_dropped) = match scanned {
                Ok(lexeme) => (lexeme, false),
                Err(start) => {
                    cold();
                    let (found, trails) = look_up(scanner, input, start, self.mode(), self.trails);
                    self.trails = trails;
                    let lexeme = found.unwrap_or_else(|(end, cause)| {
                        *fault = cause;
                        Lexeme::new(lexicon.invalid_token().0, start, end)
                    });
                    (lexeme, !keep_skipped && lexicon.is_skipped(lexeme.token))
                }
            };
            self.at = lexeme.span.end;
            if MODES > 0 && !self.modes.make(lexicon.kind(lexeme.token).then) {
                *fault = LexicalError::TooDeep;
                return Lexeme { token: lexicon.invalid_token(), ..lexeme };
            }
            if !is_dropped {
                return lexeme;
            }
        }
    }
}

/// Marks a path as rare.
#[cold]
#[inline]
pub(super) fn cold() {}
