//! From the conflicts and obstacles of an LL analysis to one error for each cause.
//!
//! A conflict that survives rewriting is a conflict of LR(1) too, so the LR automaton explains it.
//! The rest come from grammars that are taken as written, or that rewriting gave up on.

use super::bottom_up::{self, Explained};
use super::cause::connected;
use super::finding::Reason;
use super::fix::{self, Edit};
use super::message::{Reporter, Verdict};
use super::search::SearchGraph;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::MAX_REPORTED;
use crate::grammar::Grammar;
use crate::index::SortedSet;
use crate::ll::{self, Conflict, Obstacle, Rewriting};
use crate::lr::{self, Method};
use crate::syntax::Algorithm;

/// The most obstacles for which a fix is tried.
const MAX_TRIALS: usize = 4;

/// The errors for `analysis`, which is not usable.
pub fn explain(
    reporter: &Reporter,
    rewriting: Rewriting,
    analysis: &ll::Analysis,
) -> Vec<Diagnostic> {
    let grammar = reporter.grammar;
    let (verdict, automaton) = judge(grammar);
    let graph = automaton.as_ref().map(|automaton| SearchGraph::new(grammar, automaton));
    let mut shared = match &graph {
        Some(graph) if verdict == Verdict::Refused => {
            bottom_up::explain(reporter, graph, Method::Minimal, Some((rewriting, analysis)))
        }
        _ => Vec::new(),
    };
    let is_rewritten = rewriting == Rewriting::On && analysis.obstacles.is_empty();
    if !is_rewritten {
        shared.retain(|found| found.reason == Reason::Ambiguous);
    }

    let is_own = |conflict: &&Conflict| {
        !shared.iter().any(|found| is_rewritten || is_explained_by(grammar, found, conflict))
    };
    let conflicts: Vec<&Conflict> = analysis.conflicts.iter().filter(is_own).collect();
    let mut own = own_errors(reporter, analysis, &conflicts, graph.as_ref());
    if rewriting == Rewriting::Off && ll::build(grammar, Rewriting::On).is_usable() {
        let help = "rewriting makes this grammar LL(1): leave out `--no-rewrite`";
        own.iter_mut().for_each(|error| error.help.push(help.to_owned()));
    }
    let shared = shared.into_iter().map(|found| found.error);
    shared.chain(own).map(|error| reporter.with_verdict(error, verdict)).collect()
}

/// What the LR algorithms make of `grammar`, and the automaton that shows it.
fn judge(grammar: &Grammar) -> (Verdict, Option<lr::Analysis>) {
    let mut found = (Verdict::Unknown, None);
    for (algorithm, method) in [(Algorithm::Lalr, Method::Lalr), (Algorithm::Lr1, Method::Minimal)]
    {
        match lr::build(grammar, method) {
            Ok(built) if built.conflicts.is_empty() => {
                return (Verdict::Accepted(algorithm), Some(built));
            }
            Ok(built) => found = (Verdict::Refused, Some(built)),
            Err(_) => return (Verdict::Unknown, found.1),
        }
    }
    found
}

/// Whether `conflict` is the top-down face of the ambiguity `found`.
fn is_explained_by(grammar: &Grammar, found: &Explained, conflict: &Conflict) -> bool {
    found.cause.action_pairs.iter().any(|action_pair| {
        let ends_here = |id| {
            conflict
                .sides
                .iter()
                .any(|side| side.alternative == id && grammar[id].symbols.len() == side.position)
        };
        conflict.tokens.contains(action_pair.token()) && action_pair.reductions().any(ends_here)
    })
}

fn own_errors(
    reporter: &Reporter,
    analysis: &ll::Analysis,
    conflicts: &[&Conflict],
    graph: Option<&SearchGraph>,
) -> Vec<Diagnostic> {
    let grammar = reporter.grammar;
    let sides = |conflict: &&Conflict| {
        conflict.sides.iter().map(|side| grammar[side.alternative].written).collect()
    };
    let mut causes: Vec<Vec<&Conflict>> =
        connected(&conflicts.iter().map(sides).collect::<Vec<_>>())
            .into_iter()
            .map(|members| members.into_iter().map(|member| conflicts[member]).collect())
            .collect();
    let mut errors = Vec::new();
    for (rank, obstacle) in analysis.obstacles.iter().enumerate().take(MAX_REPORTED) {
        let fix = (rank < MAX_TRIALS)
            .then(|| uncovering(reporter, obstacle, analysis.obstacles.len()))
            .flatten();
        let mut error = reporter.obstacle(obstacle, &fix.unwrap_or_default());
        // What rewriting gave up on is the evidence for its giving up.
        if let &Obstacle::Budget(rule) = obstacle {
            let is_in_rule = |cause: &Vec<&Conflict>| {
                cause[0].sides.iter().any(|side| grammar[side.alternative].rule == rule)
            };
            let in_rule: Vec<_>;
            (in_rule, causes) = causes.into_iter().partition(is_in_rule);
            if let Some(cause) = in_rule.first() {
                let Diagnostic { labels, notes, example, .. } = reporter.prediction(cause, graph);
                error = Diagnostic { labels, notes, example, ..error };
            }
        }
        errors.push(error);
    }
    errors.extend(causes.iter().take(MAX_REPORTED).map(|cause| reporter.prediction(cause, graph)));
    errors
}

/// Inlining the rules that hide a left recursion, if that leaves fewer obstacles and no conflict.
fn uncovering(reporter: &Reporter, obstacle: &Obstacle, obstacles: usize) -> Option<Vec<Edit>> {
    let (grammar, Obstacle::HiddenLeftRecursion(sides)) = (reporter.grammar, obstacle) else {
        return None;
    };
    let cover = grammar[sides[0].alternative].symbols[..sides[0].position].iter();
    let rules = cover.map(|symbol| fix::inlinable(grammar, symbol.rule()?));
    let edits: Vec<Edit> =
        rules.collect::<Option<SortedSet<_>>>()?.into_iter().map(Edit::Inline).collect();
    let after = ll::build(&fix::edited(reporter.document, &edits, Method::Minimal)?, Rewriting::On);
    (after.conflicts.is_empty() && after.obstacles.len() < obstacles).then_some(edits)
}
