//! Modes and indentation, with their names resolved.

use crate::diagnostic::codes::{grammar::UNDEFINED, lexer as code};
use crate::diagnostic::{Diagnostic, Diagnostics, closest};
use crate::grammar::{Grammar, Role, Token, TokenId};
use crate::index::{IndexVec, Sort, reach};
use crate::syntax::{Indentation, Matcher, ModeChange, Name, Term, TermKind};

/// The most modes that a grammar can have.
pub(super) const MAX_MODES: usize = 256;

/// What decides a token besides its text.
#[derive(Clone, Debug, Default)]
pub struct Context {
    /// The name of each mode. The first is `main`.
    pub modes: Vec<String>,
    /// The mode at the start of the input.
    pub first_mode: usize,
    /// The modes in which each token matches, in order.
    pub homes: IndexVec<TokenId, Vec<usize>>,
    /// What each token does to the mode.
    pub changes: IndexVec<TokenId, Option<ModeChange<usize>>>,
    /// The indentation.
    pub layout: Option<Layout>,
}

/// The tokens that indentation makes and heeds.
#[derive(Clone, Debug)]
pub struct Layout {
    /// The end of a line, the start of a block and the end of a block.
    pub tokens: [TokenId; 3],
    /// The pairs between which it is suspended.
    pub brackets: Vec<(TokenId, TokenId)>,
}

impl Context {
    pub(super) fn new(grammar: &Grammar, diagnostics: &mut Diagnostics) -> Self {
        let lexicon = &grammar.lexicon;
        let mut context = Self { modes: vec!["main".to_owned()], ..Self::default() };
        for name in &lexicon.modes {
            if context.modes.contains(&name.value) {
                continue;
            }
            if context.modes.len() == MAX_MODES {
                let message = format!("a grammar can have at most {MAX_MODES} modes");
                diagnostics
                    .push(Diagnostic::error(code::LEXER_TOO_LARGE, message).at(name.place, ""));
                return context;
            }
            context.modes.push(name.value.clone());
        }
        let mut number = |name: &Name| mode_number(&context.modes, name, diagnostics);
        context.first_mode = lexicon.first_mode.as_ref().map_or(0, &mut number);
        for Token { lexing, .. } in &grammar.tokens {
            let mut homes: Vec<usize> = lexing.modes.iter().map(&mut number).collect();
            homes.extend(homes.is_empty().then_some(0));
            homes.order();
            homes.dedup();
            context.homes.push(homes);
            context.changes.push(lexing.mode_change.as_ref().map(|change| match change {
                ModeChange::Push(mode) => ModeChange::Push(number(mode)),
                ModeChange::Pop => ModeChange::Pop,
                ModeChange::Switch(mode) => ModeChange::Switch(number(mode)),
            }));
        }
        if diagnostics.checkpoint().is_ok() {
            context.check_entered(grammar, diagnostics);
        }
        context.layout =
            lexicon.indentation.as_ref().and_then(|it| layout(grammar, it, diagnostics));
        context
    }

    /// What finding `token` does to the lexer, if anything.
    pub(super) fn effect(&self, token: TokenId) -> Option<&'static str> {
        let mut brackets = self.layout.iter().flat_map(|layout| &layout.brackets);
        let is_bracket = brackets.any(|&(open, close)| token == open || token == close);
        let changes_mode = self.changes[token].map(|_| "changes the mode");
        changes_mode.or(is_bracket.then_some("is a bracket of `indentation`"))
    }

    /// Refuses the modes whose tokens can never be found.
    fn check_entered(&self, grammar: &Grammar, diagnostics: &mut Diagnostics) {
        let tokens_of = |mode: usize| {
            grammar.tokens.ids().filter(move |&token| {
                grammar[token].lexing.matcher != Matcher::External
                    && self.homes[token].contains(&mode)
            })
        };
        let entered = reach(vec![self.first_mode], &mut |mode, next| {
            next.extend(tokens_of(mode).filter_map(|token| match self.changes[token]? {
                ModeChange::Push(to) | ModeChange::Switch(to) => Some(to),
                ModeChange::Pop => None,
            }));
        });
        for (mode, name) in
            self.modes.iter().enumerate().filter(|(mode, _)| !entered.contains(*mode))
        {
            let Some(token) = tokens_of(mode).next() else { continue };
            let help = if mode == 0 && tokens_of(0).all(|it| grammar[it].role == Role::Skipped) {
                "a `skip` outside any `mode` block is in `main`: move it into the mode that needs it, or list several with `#[modes(…)]`".to_owned()
            } else {
                format!("mark a token of another mode `#[push({name})]`")
            };
            diagnostics.push(
                Diagnostic::error(code::MODE, format!("the mode `{name}` is never entered"))
                    .at(grammar[token].place, "so this can never be found")
                    .help(help),
            );
        }
    }
}

fn mode_number(modes: &[String], name: &Name, diagnostics: &mut Diagnostics) -> usize {
    modes.iter().position(|mode| *mode == name.value).unwrap_or_else(|| {
        let help = match closest(&name.value, modes.iter().map(String::as_str)) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => format!("declare it, `mode {} {{ … }}`; the outer mode is `main`", name.value),
        };
        let error = Diagnostic::error(UNDEFINED, format!("there is no mode `{}`", name.value));
        diagnostics.push(error.at(name.place, "").help(help));
        0
    })
}

fn layout(
    grammar: &Grammar,
    written: &Indentation,
    diagnostics: &mut Diagnostics,
) -> Option<Layout> {
    let mut bracket = |term: &Term| {
        let found = find(grammar, &term.value);
        if found.is_none() {
            let message = format!("the bracket `{}` is no token of this grammar", term.value);
            diagnostics.push(Diagnostic::error(UNDEFINED, message).at(term.place, ""));
        }
        found
    };
    let pairs =
        written.brackets.iter().filter_map(|(open, close)| bracket(open).zip(bracket(close)));
    let [newline, indent, dedent] =
        written.tokens.each_ref().map(|name| find(grammar, &TermKind::Name(name.value.clone())));
    Some(Layout { brackets: pairs.collect(), tokens: [newline?, indent?, dedent?] })
}

/// The terminal that a rule would mean by `term`.
pub(super) fn find(grammar: &Grammar, term: &TermKind) -> Option<TokenId> {
    let is_meant = |token: &Token| match (term, &token.lexing.matcher) {
        (TermKind::Name(name), _) => token.named && token.name == *name,
        (TermKind::Literal(text), Matcher::Literal(own))
        | (TermKind::Pattern(text), Matcher::Pattern(own)) => text == own,
        _ => false,
    };
    let terminals = || grammar.tokens.ids().filter(|&id| grammar[id].role == Role::Terminal);
    terminals().find(|&id| is_meant(&grammar[id])).or_else(|| {
        let TermKind::Literal(text) = term else { return None };
        terminals().find(|&id| grammar[id].lexing.is_in_any_case(text))
    })
}
