//! Choosing a lexeme's kind and length with the parser's help.
//!
//! The lexer finds a token as it always does. Every driver then passes it to [`Tokens::choose`] with
//! a view of its stack, before it makes any move on it. A choice depends only on which tokens the
//! automaton takes, so it is the same under every algorithm.

mod contextual;
mod soft;

pub use contextual::Contextual;

use crate::drive::Sight;
use crate::error::TokenSet;
use crate::lex::{Lexeme, LexicalError, Relex, Tokens};
use crate::tables::{Integers, TokenId};

/// The steps that looking ahead can take in all, for each byte of the input.
const STEPS_PER_BYTE: usize = 32;
/// The steps that it can take besides.
const FREE_STEPS: usize = 4096;

/// The tokens that the lexer cannot settle alone.
#[derive(Clone, Copy, Debug)]
pub struct Choices {
    /// By token: for a soft keyword, what it is otherwise; else 0.
    pub names: Integers,
    /// By token: of two that match the same text, the greater wins.
    pub ranks: Integers,
    /// The tokens that match only where the parser can take them.
    pub contextual: &'static [Contextual],
}

impl Choices {
    /// What the soft keyword `token` is where it is no keyword.
    #[inline(always)]
    fn name(&self, token: TokenId) -> Option<TokenId> {
        self.names.get(token.0 as usize).filter(|&name| name != 0).map(TokenId)
    }

    /// Whether `token` is chosen where there is no parser to ask.
    fn is_usual(&self, token: TokenId) -> bool {
        self.name(token).is_none()
            && self.contextual.iter().all(|it| it.token != token || it.is_literal)
    }
}

/// A lexer that has [`Choices`].
#[derive(Clone)]
pub struct Guided<L, Set> {
    lexer: L,
    choices: &'static Choices,
    /// What is left of the budget that keeps the parse linear.
    steps: usize,
    /// The start of a token that no reading of a soft keyword takes, and all that they expected.
    dead_end: Option<(usize, Set)>,
}

impl<L: Relex, Set: TokenSet + Clone> Guided<L, Set> {
    /// `lexer` must be at the start of its input.
    #[inline(always)]
    pub fn new(lexer: L, choices: &'static Choices) -> Self {
        let steps = lexer.bytes().len().saturating_mul(STEPS_PER_BYTE).saturating_add(FREE_STEPS);
        Self { lexer, choices, steps, dead_end: None }
    }

    /// Takes `steps` from the budget, and says whether any is left.
    fn spend(&mut self, steps: usize) -> bool {
        self.steps = self.steps.saturating_sub(steps);
        self.steps > 0
    }

    #[inline(never)]
    fn settle(&mut self, lexeme: Lexeme, parser: Option<Sight<'_>>) -> Lexeme {
        let choices = self.choices;
        let takes = |token| parser.map_or_else(|| choices.is_usual(token), |it| it.takes(token));
        let lexeme = self.rematch(lexeme, &takes);
        let Some(name) = choices.name(lexeme.token) else { return lexeme };
        let is_keyword = takes(lexeme.token)
            && (!takes(name) || parser.is_some_and(|it| self.prefers_keyword(lexeme, name, it)));
        if is_keyword { lexeme } else { Lexeme { token: name, ..lexeme } }
    }
}

impl<L: Relex, Set: TokenSet + Clone> Tokens for Guided<L, Set> {
    #[inline(always)]
    fn next(&mut self) -> Lexeme {
        self.lexer.next()
    }

    #[inline(always)]
    fn next_or_skipped(&mut self) -> Lexeme {
        self.lexer.next_or_skipped()
    }

    fn fault(&self, lexeme: Lexeme) -> LexicalError {
        self.lexer.fault(lexeme)
    }

    #[inline(always)]
    fn is_guided(&self) -> bool {
        true
    }

    #[inline(always)]
    fn choose(&mut self, lexeme: Lexeme, parser: Option<Sight<'_>>) -> Lexeme {
        let is_open = self.choices.name(lexeme.token).is_some()
            || self.choices.contextual.iter().any(|it| it.may_replace(lexeme, &self.lexer));
        if is_open { self.settle(lexeme, parser) } else { lexeme }
    }

    fn adopt(&mut self, chosen: Lexeme) {
        if chosen.span.start < chosen.span.end {
            self.lexer.resume(chosen.span.end, None);
        }
    }

    fn also_expects(&self, wrong: Lexeme, token: TokenId) -> bool {
        self.dead_end
            .as_ref()
            .is_some_and(|(start, expected)| *start == wrong.span.start && expected.has(token))
    }
}

/// A grammar whose lexer needs no help from its parser.
#[diagnostic::on_unimplemented(
    message = "a grammar with `soft` or `contextual` tokens needs its own lexer and the whole input",
    label = "this can neither look ahead nor read a token again",
    note = "`parse`, `tree`, `events` and `recover` can"
)]
pub trait Unguided {}
