//! The messages for what only a top-down parser cannot take.

use super::{Reporter, listed};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::conflict as code;
use crate::explain::fix::Edit;
use crate::explain::search::{SearchGraph, Witness};
use crate::grammar::{AltId, RuleId, Symbol, TokenId};
use crate::index::SortedSet;
use crate::ll::MAX_WORK;
use crate::ll::{Conflict, Obstacle, Side};
use crate::syntax::Algorithm;

/// The most sides or steps that one message marks.
const MAX_LABELS: usize = 4;

/// What the bottom-up algorithms make of a grammar.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    /// This is the simplest that accepts it.
    Accepted(Algorithm),
    /// Even `lr1` has conflicts.
    Refused,
    /// The automaton is too large to tell.
    Unknown,
}

impl Reporter<'_> {
    /// `error`, with what the bottom-up algorithms would do.
    pub fn with_verdict(&self, error: Diagnostic, verdict: Verdict) -> Diagnostic {
        match verdict {
            Verdict::Accepted(Algorithm::Lalr) => error.help(self.switch_to(Algorithm::Lalr, true)),
            Verdict::Accepted(algorithm) => {
                error.note("`lalr` has conflicts too").help(self.switch_to(algorithm, true))
            }
            Verdict::Refused => error.note("`lalr` and `lr1` do not accept this grammar either"),
            Verdict::Unknown => error,
        }
    }

    /// The error for `conflicts`, which have one cause.
    pub fn prediction(&self, conflicts: &[&Conflict], graph: Option<&SearchGraph>) -> Diagnostic {
        let (grammar, conflict) = (self.grammar, conflicts[0]);
        let rules: SortedSet<RuleId> =
            conflict.sides.iter().map(|side| grammar[side.alternative].rule).collect();
        let (names, token) = (
            listed(rules.iter().map(|&rule| format!("`{}`", self.name(rule)))),
            self.token(conflict.token),
        );
        let is_recursive = |side: &Side| {
            let alternative = &grammar[side.alternative];
            side.position == 0
                && alternative.symbols.first() == Some(&Symbol::Rule(alternative.rule))
        };
        let title = match rules.len() {
            1 if conflict.sides.iter().any(is_recursive) => {
                format!(
                    "{names} starts with itself, so {token} does not tell which alternative to take"
                )
            }
            1 => format!("{token} does not tell which alternative of {names} to take"),
            _ => format!("{token} does not tell {names} apart"),
        };
        let mut error = Diagnostic::error(code::PREDICTION, title);
        let mut rows: Vec<(Witness, String)> = Vec::new();
        for (rank, &side) in conflict.sides.iter().take(MAX_LABELS).enumerate() {
            let alternative = &grammar[side.alternative];
            let place = alternative.places.get(side.position).filter(|_| side.position > 0);
            let (or, word) =
                if rank == 0 { ("", self.word(conflict.token)) } else { ("or ", "it".to_owned()) };
            let label =
                format!("{or}this can {} {word}", self.verb_phrase(side, conflict.token, graph));
            error = error.at(*place.unwrap_or(&alternative.place), label);
            let remark = format!(
                "{} → {}",
                self.name(alternative.rule),
                grammar.spell(&alternative.symbols)
            );
            rows.extend(
                graph
                    .and_then(|graph| graph.predicted(conflict, side))
                    .map(|witness| (witness, remark)),
            );
        }
        error.example = rows.first().map(|(witness, _)| self.example(witness, false));
        let ambiguity = rows.first_chunk().filter(|[(first, _), (second, _)]| {
            first.parse.sentence() == second.parse.sentence() && first.parse != second.parse
        });
        if let Some([(first, _), (second, _)]) = ambiguity {
            error.example = Some(self.example(first, true));
            error = error.note(self.readings([&first.parse, &second.parse]));
        } else if !rows.is_empty() {
            let rows: Vec<_> =
                rows.iter().map(|(witness, remark)| (witness, remark.clone())).collect();
            let (word, lines) = (self.word(conflict.token), self.dotted(&rows));
            error = error.note(format!(
                "a top-down parser must choose at the •, where it sees only {word}:{lines}"
            ));
        }
        let tokens: SortedSet<TokenId> =
            conflicts.iter().flat_map(|other| other.tokens.iter()).collect();
        let others = listed(
            tokens
                .into_iter()
                .filter(|&other| other != conflict.token)
                .map(|other| self.word(other)),
        );
        error.notes.extend((!others.is_empty()).then(|| format!("the same goes for {others}")));
        error
    }

    /// What `side` does with `token`.
    fn verb_phrase(&self, side: Side, token: TokenId, graph: Option<&SearchGraph>) -> &'static str {
        let rest = &self.grammar[side.alternative].symbols[side.position..];
        let takes_it = graph.map_or(!rest.is_empty(), |graph| {
            let mut first = self.grammar.no_tokens();
            graph.derivations.sets.add_first(rest, &mut first);
            first.contains(token)
        });
        match (takes_it, side.position) {
            (true, 0) => "start with",
            (true, _) => "go on with",
            (false, 0) => "match nothing before",
            (false, _) => "end before",
        }
    }

    /// The error for `obstacle`. `fix` is known to remove it, if it has any edits.
    pub fn obstacle(&self, obstacle: &Obstacle, fix: &[Edit]) -> Diagnostic {
        let name_of = |id: AltId| self.name(self.grammar[id].rule);
        match obstacle {
            Obstacle::HiddenLeftRecursion(sides) => self.hidden_recursion(sides, fix),
            Obstacle::Cycle(steps) => {
                let title =
                    format!("`{}` can turn into itself with no input consumed", name_of(steps[0]));
                let label = |error: Diagnostic, &id: &AltId| {
                    error.at(self.grammar[id].place, format!("`{}` can become this", name_of(id)))
                };
                (steps
                    .iter()
                    .take(MAX_LABELS)
                    .fold(Diagnostic::error(code::LEFT_RECURSION, title), label))
                .note("a top-down parser would go round for ever, and no rewriting prevents it")
                .help("remove one of these alternatives, or make it take a token")
            }
            Obstacle::Size(rule) => {
                let title = format!("the top-down table takes more than {MAX_WORK} steps to build");
                Diagnostic::error(code::REWRITING_LIMIT, title)
                    .at(self.grammar[*rule].place, "the limit is reached at this rule")
                    .note("it has a cell for each rule, level of precedence and token")
            }
            Obstacle::Budget(rule) => {
                let title = format!(
                    "the alternatives of `{}` start alike for longer than rewriting can follow",
                    self.name(*rule)
                );
                Diagnostic::error(code::REWRITING_LIMIT, title).at(self.grammar[*rule].place, "")
            }
        }
    }

    fn hidden_recursion(&self, sides: &[Side], fix: &[Edit]) -> Diagnostic {
        let (grammar, hidden) = (self.grammar, &self.grammar[sides[0].alternative]);
        let (name, cover) =
            (self.name(hidden.rule), grammar.spell(&hidden.symbols[..sides[0].position]));
        let title = format!("`{name}` can start with itself, behind `{cover}`");
        let cover_place = hidden.places[..sides[0].position].iter().copied().reduce(|a, b| a.to(b));
        let mut error = Diagnostic::error(code::LEFT_RECURSION, title)
            .at(cover_place.unwrap_or(hidden.place), "this can match nothing");
        for side in sides.iter().take(MAX_LABELS) {
            let alternative = &grammar[side.alternative];
            let label = format!("so `{}` can start with this", self.name(alternative.rule));
            error = error.at(alternative.places[side.position], label);
        }
        let help = match fix {
            [] => format!("move `{cover}` elsewhere, or make it take a token"),
            _ => format!("to bring the recursion to the front, {}", self.instructions(fix)),
        };
        error
            .note(format!(
                "this left recursion cannot be rewritten: a parser would have to \
                 know how often `{cover}` matches nothing before it reads a token"
            ))
            .help(help)
    }
}
