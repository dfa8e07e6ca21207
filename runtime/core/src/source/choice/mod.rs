//! Choosing a token's kind and length with the parser's help.
//!
//! The lexer finds a token as it always does. It is then settled on a fork of the parser's stack,
//! before any move is made on it. A choice depends only on which tokens the automaton takes, so it is
//! the same under every algorithm.

mod contextual;
mod soft;

use super::cursor::Cursor;
use super::lexer::Producer;
use super::{Input, Lexer, Scanner};
use crate::error::{Fault, TokenSet};
use crate::stack::Fork;
use crate::text::Lexeme;
use tablature_format::{Tables, TokenId};

/// The steps that looking ahead can take in all, for each byte of the input.
const STEPS_PER_BYTE: usize = 32;
/// The steps that it can take besides.
const FREE_STEPS: usize = 4096;

/// What lasts from one choice to the next.
#[derive(Clone)]
pub(super) struct Chooser<Set> {
    /// The steps taken so far, of the budget that keeps the parse linear.
    spent: usize,
    /// The start of a token that no reading of a soft keyword takes, and all that they expected.
    dead_end: Option<(usize, Set)>,
}

impl<Set: TokenSet> Chooser<Set> {
    #[inline(always)]
    pub fn new() -> Self {
        Self { spent: 0, dead_end: None }
    }

    /// Whether a reading that was not chosen got as far as `wrong`, and could take `token` there.
    pub fn also_expects(&self, wrong: Lexeme, token: TokenId) -> bool {
        self.dead_end.as_ref().is_some_and(|(at, set)| *at == wrong.span.start && set.has(token))
    }

    /// What the token that `cursor` has just passed is, where there is no parser to ask.
    #[inline(never)]
    pub fn usual<S: Scanner>(
        &mut self,
        cursor: &Cursor<S>,
        input: impl Input<S::Text>,
        plain: (Lexeme, Fault),
    ) -> Lexeme {
        let choices = &cursor.scanner.lexicon().choices;
        let (lexeme, _) =
            self.rematch(cursor, input, plain, &|it| choices.is_usual(it)).unwrap_or(plain);
        Lexeme { token: choices.name(lexeme.token).unwrap_or(lexeme.token), ..lexeme }
    }

    /// Takes `steps` from the budget for `length` bytes of input, and says whether any is left.
    fn spend(&mut self, steps: usize, length: usize) -> bool {
        self.spent = self.spent.saturating_add(steps);
        self.spent < length.saturating_mul(STEPS_PER_BYTE).saturating_add(FREE_STEPS)
    }
}

impl<S: Scanner> Cursor<S> {
    /// Whether `lexeme`, which it has just passed, may be another token to some parser.
    #[inline(always)]
    pub(super) fn has_choice(&self, input: impl Input<S::Text>, lexeme: Lexeme) -> bool {
        let choices = &self.scanner.lexicon().choices;
        choices.name(lexeme.token).is_some()
            || choices.contextual.iter().any(|rival| self.may_replace(input, rival, lexeme))
    }

    /// What the grammar's lexer would find for `given`, if another lexer has made a choice there: by
    /// giving a contextual token, or a soft keyword as a name.
    pub(super) fn unchosen(&self, input: impl Input<S::Text>, given: Lexeme) -> Lexeme {
        let lexicon = self.scanner.lexicon();
        let choices = &lexicon.choices;
        let is_contextual = choices.contextual.iter().any(|it| it.token == given.token);
        if given.token == lexicon.invalid_token() || given.span.start == given.span.end {
            return given;
        }
        let mut own = *self;
        own.move_to(input, given.span.start);
        let plain = own.next(input, false, true, &mut { Fault::NONE });
        let is_soft = plain.span == given.span && choices.name(plain.token) == Some(given.token);
        let is_ordinary = plain.token != lexicon.invalid_token() && self.has_choice(input, plain);
        if is_soft || is_contextual && is_ordinary { plain } else { given }
    }
}

impl<S: Scanner, I: Input<S::Text>, P: Producer<S>> Lexer<S, I, P> {
    /// What `plain`, which it has just given, is to `parser`.
    #[inline(never)]
    pub(super) fn settle(&mut self, plain: Lexeme, parser: Option<&Fork<'_>>) -> Lexeme {
        let Some((chosen, fault)) = self.decide(plain, parser) else {
            self.undecided = Some(plain);
            return Lexeme::empty(TokenId::PENDING, plain.span.start);
        };
        self.fault = fault;
        self.resume(chosen.span.end);
        chosen
    }

    /// The choice for `plain`, and its cause if that is an error, unless more input is needed.
    fn decide(&mut self, plain: Lexeme, parser: Option<&Fork<'_>>) -> Option<(Lexeme, Fault)> {
        let scanner = self.cursor.scanner;
        let choices = &scanner.lexicon().choices;
        let takes = |token| match parser {
            Some(fork) => kinds(fork.tables, token).any(|kind| fork.allows(kind)),
            None => choices.is_usual(token),
        };
        let (word, fault) =
            self.chooser.rematch(&self.cursor, self.input, (plain, self.fault), &takes)?;
        let Some(name) = choices.name(word.token) else { return Some((word, fault)) };
        let is_keyword = match parser {
            Some(parser) if takes(word.token) && takes(name) => {
                self.prefers_keyword(word, name, parser)?
            }
            _ => takes(word.token),
        };
        Some((Lexeme { token: if is_keyword { word.token } else { name }, ..word }, fault))
    }
}

/// `token`, and what an `if` could make of it. Looking ahead runs no action, so it cannot tell.
fn kinds(tables: &Tables, token: TokenId) -> impl Iterator<Item = TokenId> + Clone {
    [token].into_iter().chain(tables.refinements(token))
}
