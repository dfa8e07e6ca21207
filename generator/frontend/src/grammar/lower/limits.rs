//! How large a grammar can be, as written and once it is expanded.

use super::Lowering;
use crate::diagnostic::codes::{grammar::EXPANSION, syntax::TOO_LARGE};
use crate::diagnostic::{Diagnostic, Diagnostics, Failed, Place};
use crate::grammar::Grammar;
use crate::syntax::{Document, Term, TermKind, too_many};

// PostgreSQL has about 500 tokens and 700 rules. A set of tokens for each rule must fit in memory.
const MAX_TOKENS: usize = 20_000;
const MAX_RULES: usize = 50_000;
/// Each `pub` rule gives a page of code.
const MAX_STARTS: usize = 2_000;
/// The most symbols in one alternative. Several passes take time for each pair of them.
const MAX_LENGTH: usize = 1_000;
/// The most steps of expansion. One makes about one symbol, value or part of a type.
const MAX_STEPS: usize = 2_000_000;
/// How deeply expansion recurses, through the terms of inlined rules and of arguments.
const MAX_DEPTH: usize = 256;

/// The bytes of text that are copied in one step.
pub const BYTES_PER_STEP: usize = 16;

/// What expansion has used up.
#[derive(Default)]
pub struct Spent {
    steps: usize,
    depth: usize,
    gave_up: bool,
}

/// Refuses a document that declares too much.
pub fn check_declared(document: &Document, diagnostics: &mut Diagnostics) -> Result<(), Failed> {
    let rules = document.rules.iter();
    let start = rules.clone().filter(|rule| rule.visibility.is_some()).nth(MAX_STARTS);
    diagnostics.extend(start.map(|rule| too_many(MAX_STARTS, "`pub` rules", rule.name.place)));
    let token = document.tokens.get(MAX_TOKENS).map(|token| token.place);
    let rule = document.rules.get(MAX_RULES).map(|rule| rule.name.place);
    check_counts(token, rule, diagnostics)
}

/// Refuses a grammar that has too much, with the tokens that rules spell out and the rules that
/// expansion makes.
pub fn check_expanded(grammar: &Grammar, diagnostics: &mut Diagnostics) -> Result<(), Failed> {
    // The end of input does not count.
    let token = grammar.tokens.as_slice().get(MAX_TOKENS + 1).map(|token| token.place);
    let rule = grammar.rules.as_slice().get(MAX_RULES).map(|rule| rule.place);
    check_counts(token, rule, diagnostics)
}

fn check_counts(
    token: Option<Place>,
    rule: Option<Place>,
    diagnostics: &mut Diagnostics,
) -> Result<(), Failed> {
    diagnostics.extend(token.map(|place| too_many(MAX_TOKENS, "tokens", place)));
    diagnostics.extend(rule.map(|place| too_many(MAX_RULES, "rules", place)));
    diagnostics.checkpoint()
}

/// The steps that copying `term` takes, without the terms inside it.
pub fn weight(term: &Term) -> usize {
    match &term.value {
        TermKind::Name(text) | TermKind::Literal(text) | TermKind::Pattern(text) => {
            1 + text.len() / BYTES_PER_STEP
        }
        _ => 1,
    }
}

impl Lowering<'_> {
    /// Counts `steps` of expansion, and says whether to go on.
    pub(super) fn spend(&mut self, steps: usize, place: Place) -> bool {
        self.spent.steps = self.spent.steps.saturating_add(steps);
        if self.spent.steps > MAX_STEPS && !self.gave_up() {
            let message = format!("expanding this grammar takes more than {MAX_STEPS} steps");
            self.give_up(
                Diagnostic::error(EXPANSION, message)
                    .at(place, "the limit is reached here")
                    .note("groups, `?` and `#[inline]` rules are multiplied out, at a step for each symbol")
                    .help("inline fewer rules, and make a rule of each large group"),
            );
        }
        !self.gave_up()
    }

    /// What `expand` makes of `term`, one level deeper, unless that passes a limit.
    pub(super) fn descend<T>(
        &mut self,
        term: &Term,
        expand: impl FnOnce(&mut Self) -> T,
    ) -> Option<T> {
        if self.spent.depth == MAX_DEPTH {
            let message =
                format!("terms are nested more than {MAX_DEPTH} deep once they are expanded");
            self.give_up(
                Diagnostic::error(EXPANSION, message).at(term.place, "").help("inline fewer rules"),
            );
        }
        if !self.spend(weight(term), term.place) {
            return None;
        }
        self.spent.depth += 1;
        let expanded = expand(self);
        self.spent.depth -= 1;
        Some(expanded)
    }

    /// Gives up if the symbol at `place` makes an alternative too long.
    pub(super) fn check_length(&mut self, length: usize, place: Place) {
        if length > MAX_LENGTH && !self.gave_up() {
            let message = format!("an alternative can have at most {MAX_LENGTH} symbols");
            let error = Diagnostic::error(TOO_LARGE, message).at(place, "the limit is passed here");
            self.give_up(error.help("move some of them into a rule that is not `#[inline]`"));
        }
    }

    /// Ends expansion. What is made from here on is never used.
    pub(super) fn give_up(&mut self, error: Diagnostic) {
        if !std::mem::replace(&mut self.spent.gave_up, true) {
            self.errors.push(error);
        }
    }

    pub(super) fn gave_up(&self) -> bool {
        self.spent.gave_up
    }
}
