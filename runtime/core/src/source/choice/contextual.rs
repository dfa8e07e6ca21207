//! Tokens that match only where the parser can take them, after the context-aware scanning of Van
//! Wyk and Schwerdfeger (2007).
//!
//! Each has a start of its own in the automaton, so where it cannot come it reads nothing.

use super::Chooser;
use crate::error::{Fault, LexicalError, TokenSet};
use crate::source::cursor::Cursor;
use crate::source::longest::FailedMatches;
use crate::source::lookup::search;
use crate::source::{Input, Scanner};
use crate::stack::Room;
use crate::text::{Lexeme, Span};
use tablature_format::{Choices, Contextual, ModeChange, Part, TokenId};

/// Says whether the parser can take a token.
type Takes<'a> = &'a dyn Fn(TokenId) -> bool;

impl<S: Scanner> Cursor<S> {
    /// Whether `rival` could start where `lexeme` does, which it has just passed.
    #[inline(always)]
    pub(super) fn may_replace(
        &self,
        input: impl Input<S::Text>,
        rival: &Contextual,
        lexeme: Lexeme,
    ) -> bool {
        let (lexicon, Span { start, end }) = (self.scanner.lexicon(), lexeme.span);
        start < end
            && input.byte(start).is_some_and(|byte| lexicon.dfa.next(rival.start, byte) != 0)
            && lexicon.part(lexeme.token) == Part::Plain
            && lexicon.mode_change(lexeme.token) == ModeChange::Stay
            && rival.modes.contains(&self.mode())
    }
}

/// How good a match is. Earlier fields count for more.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Merit {
    /// False for what is chosen only to give a better error than a stray character.
    is_eligible: bool,
    end: usize,
    is_taken: bool,
    rank: u32,
}

impl Merit {
    /// The merit of the ordinary token `plain`.
    fn of(choices: &Choices, plain: Lexeme, takes: Takes<'_>) -> Self {
        let kinds = [Some(plain.token), choices.name(plain.token)];
        let taken = kinds.into_iter().flatten().find(|&token| takes(token));
        let rank = taken.map_or(0, |token| choices.rank(token));
        Self { is_eligible: true, end: plain.span.end, is_taken: taken.is_some(), rank }
    }
}

impl<Set: TokenSet> Chooser<Set> {
    /// The best of `plain`, which `cursor` has just passed, and the contextual tokens there, unless
    /// more input is needed. Each comes with its cause, in case it is an error.
    pub(super) fn rematch<S: Scanner>(
        &mut self,
        cursor: &Cursor<S>,
        input: impl Input<S::Text>,
        (plain, fault): (Lexeme, Fault),
        takes: Takes<'_>,
    ) -> Option<(Lexeme, Fault)> {
        let (lexicon, start) = (cursor.scanner.lexicon(), plain.span.start);
        let (choices, invalid) = (&lexicon.choices, lexicon.invalid_token());
        let is_stray = plain.token == invalid && is_stray(fault);
        let mut best: Option<(Merit, Lexeme, Fault)> = None;
        let mut read = plain.span.end;
        for rival in choices.contextual.iter().filter(|it| cursor.may_replace(input, it, plain)) {
            let is_taken = takes(rival.token);
            if !is_taken && !is_stray {
                continue;
            }
            let none = FailedMatches::<Room<0>>::none();
            let (longest, found) = search(cursor.scanner, input, start, rival.start, none)?;
            read = read.max(longest.stop);
            let (lexeme, fault) = match found {
                None => continue,
                Some(Ok(lexeme)) => (lexeme, fault),
                Some(Err((end, fault))) => (Lexeme::new(invalid, start, end), fault),
            };
            let (end, rank) = (lexeme.span.end, choices.rank(rival.token));
            let merit = Merit { is_eligible: is_taken, end, is_taken, rank };
            if best.is_none_or(|(known, ..)| merit > known) {
                best = Some((merit, lexeme, fault));
            }
        }
        let best = best.filter(|&(merit, ..)| is_stray || merit > Merit::of(choices, plain, takes));
        let chosen = best.map_or((plain, fault), |(_, lexeme, fault)| (lexeme, fault));

        // As in the lexer, what overshoots by less has gone round no loop.
        let wasted = read.saturating_sub(chosen.0.span.end);
        if wasted > lexicon.dfa.states && !self.spend(wasted, input.end()) {
            let fault = Fault::Plain(LexicalError::TooMuchBacktracking);
            return Some((Lexeme::new(invalid, start, input.end()), fault));
        }
        Some(chosen)
    }
}

/// Whether `fault` only says that no ordinary token matches.
fn is_stray(fault: Fault) -> bool {
    use LexicalError::{UnexpectedByte, UnexpectedCharacter};
    matches!(
        fault,
        Fault::Plain(UnexpectedCharacter(_) | UnexpectedByte(_)) | Fault::Incomplete(..)
    )
}
