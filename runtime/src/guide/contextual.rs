//! Tokens that match only where the parser can take them, after the context-aware scanning of Van
//! Wyk and Schwerdfeger (2007).
//!
//! Each has a start of its own in the automaton, so where it cannot come it reads nothing.

use super::Guided;
use crate::error::TokenSet;
use crate::lex::{Lexeme, LexicalError, Move, Part, Relex, Span, Trails};
use crate::tables::TokenId;

/// A `contextual` token.
#[derive(Clone, Copy, Debug)]
pub struct Contextual {
    /// Its kind.
    pub token: TokenId,
    /// The state of the automaton that finds only this token.
    pub start: u32,
    /// The modes in which it matches.
    pub modes: &'static [u8],
    /// Whether it is a literal.
    pub is_literal: bool,
}

impl Contextual {
    /// Whether it could start where `lexeme` does, which `lexer` has just given.
    #[inline(always)]
    pub(super) fn may_replace(&self, lexeme: Lexeme, lexer: &impl Relex) -> bool {
        let (lexicon, Span { start, end }) = (lexer.lexicon(), lexeme.span);
        let kind = lexicon.kind(lexeme.token);
        start < end
            && lexicon.dfa.next(self.start, lexer.bytes()[start]) != 0
            && (kind.part, kind.then) == (Part::Plain, Move::Stay)
            && self.modes.contains(&lexer.mode())
    }
}

/// How good a match is. Earlier fields count for more.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Merit {
    /// False for what is chosen only to give a better error than a stray character.
    is_eligible: bool,
    end: usize,
    is_taken: bool,
    rank: u32,
}

impl<L: Relex, Set: TokenSet + Clone> Guided<L, Set> {
    /// The best of `plain`, which the lexer has just given, and the contextual tokens there.
    pub(super) fn rematch(&mut self, plain: Lexeme, takes: &dyn Fn(TokenId) -> bool) -> Lexeme {
        let (lexicon, start) = (self.lexer.lexicon(), plain.span.start);
        let is_stray = self.is_stray(plain);
        let mut best: Option<(Merit, Lexeme, Option<LexicalError>)> = None;
        let mut read = plain.span.end;
        for rival in self.choices.contextual.iter().filter(|it| it.may_replace(plain, &self.lexer))
        {
            let is_taken = takes(rival.token);
            if !is_taken && !is_stray {
                continue;
            }
            let found =
                lexicon.dfa.longest(self.lexer.bytes(), start, rival.start, Trails::<0>::NONE);
            read = read.max(found.stop);
            let Some(token) = found.token else { continue };
            let (token, end, fault) = match self.lexer.finish(token, Span { start, end: found.end })
            {
                Ok(lexeme) => (token, lexeme.span.end, None),
                Err((end, fault)) => (lexicon.invalid_token(), end, Some(fault)),
            };
            let merit =
                Merit { is_eligible: is_taken, end, is_taken, rank: self.rank(rival.token) };
            if best.is_none_or(|(known, ..)| merit > known) {
                best = Some((merit, Lexeme::new(token.0, start, end), fault));
            }
        }
        let best = best.filter(|&(merit, ..)| is_stray || merit > self.merit(plain, takes));
        let (mut chosen, mut fault) =
            best.map_or((plain, None), |(_, lexeme, fault)| (lexeme, fault));

        // As in the lexer, what overshoots by less has gone round no loop.
        let wasted = read.saturating_sub(chosen.span.end);
        if wasted > lexicon.dfa.states && !self.spend(wasted) {
            chosen = Lexeme::new(lexicon.invalid_token().0, start, self.lexer.bytes().len());
            fault = Some(LexicalError::TooMuchBacktracking);
        }
        self.lexer.resume(chosen.span.end, fault);
        chosen
    }

    /// Whether `plain` only says that no ordinary token matches.
    fn is_stray(&self, plain: Lexeme) -> bool {
        use LexicalError::{Incomplete, UnexpectedByte, UnexpectedCharacter};
        plain.token == self.lexer.lexicon().invalid_token()
            && matches!(
                self.lexer.fault(plain),
                UnexpectedCharacter(_) | UnexpectedByte(_) | Incomplete { .. }
            )
    }

    fn merit(&self, plain: Lexeme, takes: &dyn Fn(TokenId) -> bool) -> Merit {
        let kinds = [Some(plain.token), self.choices.name(plain.token)];
        let taken = kinds.into_iter().flatten().find(|&token| takes(token));
        let rank = taken.map_or(0, |token| self.rank(token));
        Merit { is_eligible: true, end: plain.span.end, is_taken: taken.is_some(), rank }
    }

    fn rank(&self, token: TokenId) -> u32 {
        self.choices.ranks.get(token.0 as usize).unwrap_or(0)
    }
}
