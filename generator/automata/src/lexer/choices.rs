//! The tokens that the lexer cannot settle alone: soft keywords, contextual tokens and hooks.

use super::context::{MAX_MODES, find};
use super::{Context, Dfa};
use crate::diagnostic::codes::{grammar::UNDEFINED, lexer as code};
use crate::diagnostic::{Diagnostic, Diagnostics, Place};
use crate::grammar::{Grammar, Role, TokenId};
use crate::index::SortedMap;
use crate::syntax::{Matcher, Term, TermKind};

/// What the parser or the actions have a say in.
#[derive(Clone, Debug, Default)]
pub struct Choices {
    /// Each soft keyword, and what it is where it is no keyword.
    pub soft: SortedMap<TokenId, TokenId>,
    /// The tokens that match only where the parser can take them.
    pub contextual: Vec<Contextual>,
    /// Each token that has an `if`, in order, and the token that it refines.
    pub hooks: Vec<(TokenId, TokenId)>,
}

/// A `contextual` token.
#[derive(Clone, Debug)]
pub struct Contextual {
    /// The token.
    pub token: TokenId,
    /// The modes in which it can match.
    pub homes: Vec<usize>,
    /// A mode that is never entered. It gives the token a start of its own in the automaton.
    pub mode: usize,
    /// Where it is declared contextual.
    pub place: Place,
}

impl Choices {
    /// The contextual tokens, which it moves to modes of their own, and the hooks.
    pub(super) fn new(
        grammar: &Grammar,
        context: &mut Context,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let mut choices = Self::default();
        for term in &grammar.lexicon.contextual {
            let Some(token) = resolve(grammar, term, diagnostics) else { continue };
            let lexing = &grammar[token].lexing;
            let obstacle = match context.effect(token) {
                _ if choices.is_contextual(token) => continue,
                _ if lexing.matcher == Matcher::External => Some("has no pattern"),
                _ if lexing.at_start => Some("is `#[at_start]`"),
                _ if context.modes.len() >= MAX_MODES => Some("is one too many"),
                effect => effect,
            };
            if let Some(obstacle) = obstacle {
                let message = format!("`{}` cannot be contextual: it {obstacle}", term.value);
                diagnostics.push(Diagnostic::error(code::CONTEXTUAL, message).at(term.place, ""));
                continue;
            }
            let mode = context.modes.len();
            context.modes.push(format!("contextual {}", grammar[token].written));
            let homes = std::mem::replace(&mut context.homes[token], vec![mode]);
            choices.contextual.push(Contextual { token, homes, mode, place: term.place });
        }
        choices.add_hooks(grammar, diagnostics);
        choices
    }

    /// Whether the lexer needs the parser's help.
    pub fn need_parser(&self) -> bool {
        !self.soft.is_empty() || !self.contextual.is_empty()
    }

    fn is_contextual(&self, token: TokenId) -> bool {
        self.contextual.iter().any(|it| it.token == token)
    }

    fn add_hooks(&mut self, grammar: &Grammar, diagnostics: &mut Diagnostics) {
        for (id, token) in grammar.tokens.entries() {
            let Some((name, _)) = &token.lexing.hook else { continue };
            let term = Term { value: TermKind::Name(name.value.clone()), place: name.place };
            let Some(base) = resolve(grammar, &term, diagnostics) else { continue };
            self.hooks.push((id, base));
            let (why, help) =
                if grammar.settings.state.is_none() && grammar.settings.arguments.is_empty() {
                    (
                        "the grammar has no `state`",
                        "declare the type that the function gets: `state Type;`",
                    )
                } else if grammar[base].lexing.hook.is_some() || self.is_contextual(base) {
                    (
                        "the lexer alone does not find the token that it refines",
                        "refine an ordinary token",
                    )
                } else {
                    continue;
                };
            let message = format!("`{}` cannot depend on `state`: {why}", token.name);
            diagnostics.push(Diagnostic::error(code::HOOK, message).at(token.place, "").help(help));
        }
    }

    /// Finds for each soft keyword the token that comes second wherever it wins.
    pub(super) fn add_soft(
        &mut self,
        grammar: &Grammar,
        context: &Context,
        subsets: &Dfa,
        diagnostics: &mut Diagnostics,
    ) {
        for term in &grammar.lexicon.soft {
            let Some(keyword) = resolve(grammar, term, diagnostics) else { continue };
            let states = subsets.states.iter().filter(|state| state.token() == Some(keyword));
            let mut seconds = states.map(|state| state.tokens.get(1).copied());
            let first = seconds.next().flatten();
            let is_plain = |token: TokenId| {
                let lexing = &grammar[token].lexing;
                grammar[token].role == Role::Terminal && !lexing.has_ending()
            };
            let refusal = |why: &str| {
                let message = format!("`{}` cannot be a soft keyword: {why}", term.value);
                Diagnostic::error(code::SOFT, message).at(term.place, "")
            };
            let name = first.filter(|&name| is_plain(name) && is_plain(keyword));
            let error = match (name, seconds.all(|other| other == first)) {
                (None, _) => refusal("no other token matches its text")
                    .help("to split it or leave it out where it cannot come, make it `contextual`"),
                (_, false) => refusal("not one other token matches it in every mode and case"),
                (Some(name), true) => {
                    let effect =
                        |token: TokenId| Some((&grammar[token].written, context.effect(token)?));
                    let Some((token, effect)) = effect(keyword).or(effect(name)) else {
                        self.soft.insert(keyword, name);
                        continue;
                    };
                    refusal(&format!("`{token}` {effect}"))
                }
            };
            diagnostics.push(error);
        }
    }
}

fn resolve(grammar: &Grammar, term: &Term, diagnostics: &mut Diagnostics) -> Option<TokenId> {
    let found = find(grammar, &term.value);
    if found.is_none() {
        let message = format!("`{}` is no token that the parser can get", term.value);
        diagnostics.push(Diagnostic::error(UNDEFINED, message).at(term.place, ""));
    }
    found
}
