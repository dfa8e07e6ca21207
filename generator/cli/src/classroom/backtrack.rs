//! Recursive descent by trial and rewind (Aho and Ullman, 1972).
//!
//! A failure goes back to the latest choice that has an alternative left, even into a rule that
//! had already matched, so the order of alternatives never loses a sentence.

use super::Stuck;
use crate::record::trace::{Growth, Move, Recorder};
use crate::record::{Label, Tree, token_of};
use crate::rewrite::recursive_groups;
use crate::text::names::Names;
use crate::text::window;
use std::collections::BTreeSet;
use tablature::__private::Lexeme;
use tablature_generator::diagnostic::codes::bnf as code;
use tablature_generator::diagnostic::counted;
use tablature_generator::diagnostic::{Diagnostic, Diagnostics};
use tablature_generator::grammar::{
    AltId, Grammar, RuleId, Symbol, TokenId, leading, nullable_rules,
};

/// Reports the left recursion that would keep the parser from ever taking a token.
pub fn check(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let nullable = nullable_rules(grammar);
    for group in recursive_groups(grammar, &nullable) {
        let name = &grammar[group[0]].name;
        let message = format!("`{name}` is left-recursive, so backtracking would try it for ever");
        let mut error = Diagnostic::error(code::LEFT_RECURSION, message);
        for &rule in group.iter().take(5) {
            let back = grammar[rule].alternatives.iter().find_map(|&id| {
                leading(&grammar[id].symbols, &nullable).iter().find_map(|&symbol| match symbol {
                    Symbol::Rule(next) if group.contains(&next) => Some((id, next)),
                    _ => None,
                })
            });
            if let Some((id, next)) = back {
                let text =
                    format!("`{}` starts with `{}` here", grammar[rule].name, grammar[next].name);
                error = error.at(grammar[id].place, text);
            }
        }
        diagnostics
            .push(error.help("`tablature rewrite` prints the grammar without left recursion"));
    }
}

/// One cell of the list of what is still to do. Lists share their tails, so rewinding is free.
#[derive(Clone, Copy)]
struct Task {
    goal: Goal,
    next: usize,
    /// The next that has a symbol to match, past any run of completions.
    next_symbol: usize,
}

#[derive(Clone, Copy)]
enum Goal {
    Match(Symbol),
    Complete(AltId),
}

/// What the tree is built from, once a path has succeeded.
enum Event {
    Matched(Lexeme),
    Completed(AltId),
}

/// All that a rewind restores.
#[derive(Clone, Copy, Default)]
struct Moment {
    task: usize,
    position: usize,
    tasks: usize,
    events: usize,
    growth: usize,
}

/// An alternative that is being tried, and that has another after it.
struct Choice {
    rule: RuleId,
    rank: usize,
    before: Moment,
}

struct Parser<'a, 'g> {
    names: &'a Names<'g>,
    recorder: &'a mut Recorder,
    tasks: Vec<Task>,
    choices: Vec<Choice>,
    /// What has happened on the path being tried.
    events: Vec<Event>,
    task: usize,
    position: usize,
    /// How much the trace's tree has grown on that path.
    growth: usize,
}

/// Parses `lexemes`, which end with the end of input or a lexical error.
pub fn parse<'g>(
    names: &Names<'g>,
    lexemes: &[Lexeme],
    max_steps: Option<usize>,
    recorder: &mut Recorder,
) -> Result<Tree<'g>, Stuck> {
    let goals = [Symbol::Token(TokenId::END), Symbol::Rule(names.grammar.starts[0].rule)];
    let tasks = goals.map(|goal| Task { goal: Goal::Match(goal), next: 0, next_symbol: 0 }).into();
    let (choices, events) = (Vec::new(), Vec::new());
    let mut parser =
        Parser { names, recorder, tasks, choices, events, task: 1, position: 0, growth: 0 };
    let max_steps = max_steps.unwrap_or(100_000 + 100 * lexemes.len());
    // The error is where the best attempt failed, and what any attempt wanted there.
    let (mut furthest, mut wanted) = (0, BTreeSet::new());
    let mut rank = 0;
    for _ in 0..max_steps {
        let (goal, next) = (parser.next_goal(), lexemes[parser.position]);
        match goal {
            Symbol::Rule(rule) => parser.expand(rule, std::mem::take(&mut rank)),
            Symbol::Token(TokenId::END) if token_of(next) == TokenId::END => {
                return Ok(parser.accept());
            }
            Symbol::Token(token) if token == token_of(next) => parser.take(next),
            Symbol::Token(token) => {
                if parser.position > furthest {
                    (furthest, wanted) = (parser.position, BTreeSet::new());
                }
                wanted.extend((parser.position == furthest).then_some(token));
                rank = parser.rewind(token, token_of(next)).ok_or_else(|| {
                    let mut expected: Vec<_> = wanted.iter().copied().collect();
                    expected.sort_by_key(|&token| token == TokenId::END);
                    Stuck { position: furthest, expected, message: None }
                })?;
            }
        }
    }
    parser.next_goal();
    let message =
        format!("backtracking gave up after {max_steps} steps; `--max-steps` allows more");
    Err(Stuck {
        position: furthest.max(parser.position),
        expected: Vec::new(),
        message: Some(message),
    })
}

impl<'g> Parser<'_, 'g> {
    /// Completes the alternatives that are finished, and begins a row for the symbol after them.
    fn next_goal(&mut self) -> Symbol {
        loop {
            let Task { goal, next, .. } = self.tasks[self.task];
            match goal {
                Goal::Complete(alternative) => self.events.push(Event::Completed(alternative)),
                Goal::Match(symbol) => {
                    let spelled = || spell_stack(self.names, &self.tasks, self.task);
                    self.recorder.begin(self.position, spelled);
                    return symbol;
                }
            }
            self.task = next;
        }
    }

    fn expand(&mut self, rule: RuleId, rank: usize) {
        let grammar = self.names.grammar;
        let Self { task, position, growth, .. } = *self;
        if rank + 1 < grammar[rule].alternatives.len() {
            let before = Moment {
                task,
                position,
                tasks: self.tasks.len(),
                events: self.events.len(),
                growth,
            };
            self.choices.push(Choice { rule, rank, before });
        }
        let alternative = grammar[rule].alternatives[rank];
        self.task = self.tasks[task].next;
        let symbols = grammar[alternative].symbols.iter().rev().copied().map(Goal::Match);
        for goal in [Goal::Complete(alternative)].into_iter().chain(symbols) {
            let next_symbol = match self.tasks[self.task] {
                Task { goal: Goal::Complete(_), next_symbol, .. } => next_symbol,
                _ => self.task,
            };
            self.tasks.push(Task { goal, next: self.task, next_symbol });
            self.task = self.tasks.len() - 1;
        }
        self.recorder
            .finish(Move::Expand, || format!("try {}", self.names.alternative(alternative)));
        self.grow(Growth::Expand(alternative));
    }

    fn take(&mut self, lexeme: Lexeme) {
        self.events.push(Event::Matched(lexeme));
        (self.task, self.position) = (self.tasks[self.task].next, self.position + 1);
        self.recorder
            .finish(Move::Match, || format!("match {}", self.names.token(token_of(lexeme))));
        self.grow(Growth::Match);
    }

    fn grow(&mut self, growth: Growth) {
        self.recorder.grow(growth);
        self.growth += 1;
    }

    /// Goes back to the latest choice, and gives the rank of its next alternative.
    fn rewind(&mut self, wanted: TokenId, found: TokenId) -> Option<usize> {
        let Choice { rule, rank, before } = self.choices.pop()?;
        let (names, tokens) = (self.names, self.position - before.position);
        self.recorder.finish(Move::Backtrack, || {
            let abandoned = names.alternative(names.grammar[rule].alternatives[rank]);
            let rewound = if tokens == 0 {
                String::new()
            } else {
                format!(", rewind {}", counted(tokens, "token"))
            };
            format!(
                "{} is not {}: abandon {abandoned}{rewound}",
                names.token(found),
                names.token(wanted)
            )
        });
        self.recorder.grow(Growth::Undo(before.growth));
        self.tasks.truncate(before.tasks);
        self.events.truncate(before.events);
        (self.task, self.position, self.growth) = (before.task, before.position, before.growth);
        Some(rank + 1)
    }

    fn accept(self) -> Tree<'g> {
        self.recorder.finish(Move::Accept, || "accept".to_owned());
        let mut tree = Tree::new(self.names.grammar);
        for event in self.events {
            match event {
                Event::Matched(lexeme) => tree.push(Label::Token(lexeme), 0),
                Event::Completed(alternative) => tree.complete(alternative),
            }
        }
        tree
    }
}

/// The symbols still to match from `top` on, as a stack with its top on the right.
fn spell_stack(names: &Names<'_>, tasks: &[Task], top: usize) -> String {
    let rest =
        std::iter::successors(Some(top), |&task| (task != 0).then(|| tasks[task].next_symbol));
    let mut shown = window(rest.filter_map(|task| match tasks[task].goal {
        Goal::Match(symbol) => Some(names.symbol(symbol)),
        Goal::Complete(_) => None,
    }));
    shown.reverse();
    shown.join(" ")
}
