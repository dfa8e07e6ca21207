//! The static description of a grammar's tokens.

use super::{Delimiter, Dfa, LayoutTokens, Move};
use crate::tables::{Integers, TokenId};

/// A lexer's tables. Like a parser's, they are plain data, and no `unsafe` code relies on them.
#[derive(Clone, Copy, Debug)]
pub struct Lexicon {
    /// The automaton.
    pub dfa: Dfa,
    /// Its first state in each mode.
    pub starts: Integers,
    /// Its first state at the very start of the input.
    pub first_start: u32,
    /// The mode at the start of the input.
    pub first_mode: u8,
    /// For a state on the way to a first match: a token that it leads to, times 4, plus 1 if that
    /// is a pattern, or 2 if it is a pattern that waits to be closed.
    pub hints: Integers,
    /// Each kind of token.
    pub kinds: &'static [Kind],
    /// The tokens that do not simply end where the automaton does.
    pub endings: &'static [(TokenId, Ending)],
    /// The tokens that have a `#[max_length]`.
    pub limits: &'static [(TokenId, u32)],
    /// The tokens that indentation makes.
    pub layout: Option<LayoutTokens>,
    /// Whether the input is UTF-8.
    pub is_text: bool,
}

/// What the lexer knows of a kind of token.
#[derive(Clone, Copy, Debug)]
pub struct Kind {
    /// What lexical errors call it.
    pub noun: &'static str,
    /// The part that it plays.
    pub part: Part,
    /// What it does to the mode.
    pub then: Move,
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

/// How a token goes on after the automaton has matched its opening.
#[derive(Clone, Copy, Debug)]
pub enum Ending {
    /// Up to a closing delimiter.
    Delimiter(Delimiter),
    /// As far as the user's function says.
    Function,
    /// It is an error, whose message is its noun.
    Rejected,
}

impl Kind {
    /// A kind that leaves the mode alone.
    pub const fn new(noun: &'static str, part: Part) -> Self {
        Self { noun, part, then: Move::Stay }
    }

    /// The same, but changing the mode.
    pub const fn then(self, then: Move) -> Self {
        Self { then, ..self }
    }
}

impl Lexicon {
    /// The kind that stands for a lexical error.
    #[inline(always)]
    pub fn invalid_token(&self) -> TokenId {
        TokenId(self.kinds.len() as u32)
    }

    /// What is known of `token`, which may be the invalid one.
    #[inline(always)]
    pub fn kind(&self, token: TokenId) -> &Kind {
        self.kinds.get(token.0 as usize).unwrap_or(const { &Kind::new("", Part::Plain) })
    }

    /// Whether the parser never sees `token`.
    #[inline(always)]
    pub fn is_skipped(&self, token: TokenId) -> bool {
        matches!(self.kind(token).part, Part::Skipped | Part::JoinsLines)
    }

    /// How `token` goes on, unless it ends where the automaton does.
    #[inline(always)]
    pub(crate) fn ending(&self, token: TokenId) -> Option<&Ending> {
        entry(self.endings, token)
    }

    /// The `#[max_length]` of `token`, if `length` is over it.
    #[inline(always)]
    pub(crate) fn broken_limit(&self, token: TokenId, length: usize) -> Option<usize> {
        entry(self.limits, token).map(|&limit| limit as usize).filter(|&limit| length > limit)
    }

    /// The automaton's first state for a token at `at`.
    #[inline(always)]
    pub fn start(&self, mode: u8, at: usize) -> u32 {
        if at == 0 { self.first_start } else { self.starts.at(mode as usize) }
    }
}

#[inline(always)]
fn entry<T>(entries: &[(TokenId, T)], token: TokenId) -> Option<&T> {
    entries.iter().find(|entry| entry.0 == token).map(|entry| &entry.1)
}
