//! From the conflicts of an LR analysis to one error for each cause.

use super::cause::{self, ActionPair, Cause, ConflictKey};
use super::finding::{ExampleFinder, Reason};
use super::fix::FixFinder;
use super::message::Reporter;
use super::search::SearchGraph;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::MAX_REPORTED;
use crate::index::{Sort, SortedSet};
use crate::syntax::Algorithm;
use crate::{ll, lr};

/// A cause, explained.
pub struct Explained<'a> {
    pub cause: Cause<'a>,
    pub reason: Reason,
    pub error: Diagnostic,
}

/// A finer method than the user's, and the conflicts that it still has.
struct Finer {
    algorithm: Algorithm,
    /// Why the user's method has a conflict that this one lacks.
    reason: Reason,
    conflict_keys: SortedSet<ConflictKey>,
}

/// The methods finer than `method`, coarsest first, as far as the first without conflicts.
fn finer_methods(reporter: &Reporter, method: lr::Method) -> Vec<Finer> {
    let refinements = [
        (lr::Method::Lalr, Algorithm::Lalr, Reason::CoarseFollow),
        (lr::Method::Minimal, Algorithm::Lr1, Reason::Merged),
    ];
    let candidates = match method {
        lr::Method::Slr => &refinements[..],
        lr::Method::Lalr => &refinements[1..],
        lr::Method::Minimal | lr::Method::Canonical => &[],
    };
    let mut found: Vec<Finer> = Vec::new();
    for &(method, algorithm, reason) in candidates {
        if found.last().is_some_and(|last| last.conflict_keys.is_empty()) {
            break;
        }
        let analysis = lr::build(reporter.grammar, method).ok();
        let conflict_keys =
            analysis.and_then(|analysis| ActionPair::conflict_keys(&analysis, reporter.grammar));
        found.extend(conflict_keys.map(|conflict_keys| Finer { algorithm, reason, conflict_keys }));
    }
    found
}

/// Explains every conflict of the automaton in `graph`, which `method` built.
///
/// If the user asked for a top-down parser, `top_down` is its analysis, and fixes must suit it.
pub fn explain<'a>(
    reporter: &'a Reporter<'a>,
    graph: &'a SearchGraph<'a>,
    method: lr::Method,
    top_down: Option<(ll::Rewriting, &'a ll::Analysis)>,
) -> Vec<Explained<'a>> {
    let (analysis, finer) = (graph.moves.analysis, finer_methods(reporter, method));
    // The action pairs that each finer method is the first to lose, and last those that all of them
    // have.
    let mut layers = vec![Vec::new(); finer.len() + 1];
    for action_pair in ActionPair::all_in(analysis).take(cause::MAX_EXPLAINED) {
        let lost_by = finer.iter().position(|finer| {
            !finer.conflict_keys.contains(&action_pair.conflict_key(reporter.grammar))
        });
        layers[lost_by.unwrap_or(finer.len())].push(action_pair);
    }
    let mut causes = Vec::new();
    for (layer, action_pairs) in layers.into_iter().enumerate() {
        let grouped = cause::group(action_pairs, &graph.derivations, analysis);
        causes.extend(grouped.into_iter().map(|cause| (cause, finer.get(layer))));
    }
    causes.order_by_key(|(cause, _)| reporter.grammar[cause.action_pairs[0].ends].place);

    causes.truncate(MAX_REPORTED);
    let mut example_finder = ExampleFinder::new(graph, causes.len());
    let mut fix_finder = FixFinder::new(reporter.document, graph, method, top_down);
    let explain = |(cause, finer): (Cause<'a>, Option<&Finer>)| {
        let finding = match finer {
            Some(finer) => example_finder.artefact(&cause, finer.reason),
            None => example_finder.inherent(&cause),
        };
        let report = reporter.report(graph, &cause, &finding);
        let help = match finer {
            Some(finer) => {
                vec![reporter.switch_to(finer.algorithm, finer.conflict_keys.is_empty())]
            }
            None if fix_finder.can_try() => {
                let mut examples = example_finder.examples(&cause);
                examples.extend(finding.witnesses.iter().flatten().cloned());
                report.help(fix_finder.find(&cause, &finding, &examples).as_ref())
            }
            None => report.help(None),
        };
        let (reason, error) = (finding.reason, Diagnostic { help, ..report.error() });
        Explained { cause, reason, error }
    };
    causes.into_iter().map(explain).collect()
}
