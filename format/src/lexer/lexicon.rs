//! The description of a grammar's tokens.

use super::{Choices, Dfa, Ending};
use crate::{Integers, Stored, Substring, TokenId};

/// A lexer's tables.
#[derive(Clone, Debug)]
pub struct Lexicon {
    /// The automaton.
    pub dfa: Dfa,
    /// Its first state in each mode.
    pub starts: Integers,
    /// Its first state at the very start of the input.
    pub first_start: u32,
    /// The mode at the start of the input.
    pub first_mode: u8,
    /// For each state, an [encoded](Hint::encode) hint.
    pub hints: Integers,
    /// Each kind of token.
    pub kinds: Stored<[Kind]>,
    /// The text of their nouns.
    pub nouns: Stored<str>,
    /// The tokens that do not simply end where the automaton does.
    pub endings: Stored<[(TokenId, Ending)]>,
    /// The tokens that have a `#[max_length]`.
    pub limits: Stored<[(TokenId, u32)]>,
    /// The tokens that indentation makes.
    pub layout: Option<LayoutTokens>,
    /// The tokens that need the parser's help.
    pub choices: Choices,
    /// Whether the input is UTF-8.
    pub is_text: bool,
    /// Whether a byte-order mark at the start of the input is trivia.
    pub skips_byte_order_mark: bool,
}

/// What the lexer knows of a kind of token.
#[derive(Clone, Debug)]
pub struct Kind {
    /// What lexical errors call it, as a part of [`Lexicon::nouns`].
    pub noun: Substring,
    /// The part that it plays.
    pub part: Part,
    /// What it does to the mode.
    pub then: ModeChange,
}

/// The part that a token plays in lexing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// The parser gets it.
    Plain,
    /// The parser gets it, and indentation is suspended.
    Opens,
    /// The parser gets it, and indentation is resumed.
    Closes,
    /// It is skipped.
    Skipped,
    /// It is skipped, and its line breaks end no line.
    JoinsLines,
}

/// What a token does to the mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    /// Nothing.
    Stay,
    /// It enters this mode, and the current one is remembered.
    Push(u8),
    /// It goes back to the mode that was remembered last, if there is one.
    Pop,
    /// It enters this mode in place of the current one.
    Switch(u8),
}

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

/// What a match that fails in some state, before it has matched any token, was meant to be.
#[derive(Clone, Copy, Debug)]
pub struct Hint {
    /// A token that the state leads to, or [`TokenId::END`] if it has matched one already.
    pub token: TokenId,
    /// Whether that token is a pattern.
    pub is_pattern: bool,
    /// Whether it is a pattern that waits to be closed.
    pub is_open: bool,
}

impl Hint {
    /// The token, shifted left by two bits, and the flags.
    pub fn encode(self) -> u32 {
        self.token.0 << 2 | u32::from(self.is_open) << 1 | u32::from(self.is_pattern)
    }
}

impl Lexicon {
    /// The kind that stands for a lexical error.
    #[inline(always)]
    pub fn invalid_token(&self) -> TokenId {
        TokenId(self.kinds.len() as u32)
    }

    /// What lexical errors call `token`.
    #[inline(always)]
    pub fn noun(&self, token: TokenId) -> &str {
        self.kinds.get(token.0 as usize).map_or("", |kind| kind.noun.of(&self.nouns))
    }

    /// The part that `token` plays. A lexical error is a plain token.
    #[inline(always)]
    pub fn part(&self, token: TokenId) -> Part {
        self.kinds.get(token.0 as usize).map_or(Part::Plain, |kind| kind.part)
    }

    /// What `token` does to the mode.
    #[inline(always)]
    pub fn mode_change(&self, token: TokenId) -> ModeChange {
        self.kinds.get(token.0 as usize).map_or(ModeChange::Stay, |kind| kind.then)
    }

    /// Whether the parser never sees `token`.
    #[inline(always)]
    pub fn is_skipped(&self, token: TokenId) -> bool {
        matches!(self.part(token), Part::Skipped | Part::JoinsLines)
    }

    /// What a match that fails in `state` was meant to be.
    #[inline(always)]
    pub fn hint(&self, state: u32) -> Hint {
        let number = self.hints.at(state as usize);
        Hint { token: TokenId(number >> 2), is_pattern: number & 1 != 0, is_open: number & 2 != 0 }
    }

    /// How `token` goes on, unless it ends where the automaton does.
    #[inline(always)]
    pub fn ending(&self, token: TokenId) -> Option<&Ending> {
        entry(&self.endings, token)
    }

    /// The `#[max_length]` of `token`, if `length` is over it.
    #[inline(always)]
    pub fn broken_limit(&self, token: TokenId, length: usize) -> Option<usize> {
        entry(&self.limits, token).map(|&limit| limit as usize).filter(|&limit| length > limit)
    }
}

#[inline(always)]
fn entry<T>(entries: &[(TokenId, T)], token: TokenId) -> Option<&T> {
    entries.iter().find(|entry| entry.0 == token).map(|entry| &entry.1)
}
