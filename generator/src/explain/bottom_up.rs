//! From the conflicts of an LR analysis to one error for each cause.

use super::cause::{self, Cause, Clash, Fault};
use super::finding::{Investigator, Reason};
use super::fix::Mender;
use super::message::Speaker;
use super::search::Routes;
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

/// A finer method than the user's, and the faults that it still has.
struct Finer {
    algorithm: Algorithm,
    /// Why the user's method has a fault that this one lacks.
    reason: Reason,
    faults: SortedSet<Fault>,
}

/// The methods finer than `method`, coarsest first, as far as the first without conflicts.
fn finer_methods(speaker: &Speaker, method: lr::Method) -> Vec<Finer> {
    let ladder = [
        (lr::Method::Lalr, Algorithm::Lalr, Reason::CoarseFollow),
        (lr::Method::Minimal, Algorithm::Lr1, Reason::Merged),
    ];
    let rungs = match method {
        lr::Method::Slr => &ladder[..],
        lr::Method::Lalr => &ladder[1..],
        lr::Method::Minimal | lr::Method::Canonical => &[],
    };
    let mut found: Vec<Finer> = Vec::new();
    for &(method, algorithm, reason) in rungs {
        if found.last().is_some_and(|last| last.faults.is_empty()) {
            break;
        }
        let analysis = lr::build(speaker.grammar, method).ok();
        let faults = analysis.and_then(|analysis| Clash::faults(&analysis, speaker.grammar));
        found.extend(faults.map(|faults| Finer { algorithm, reason, faults }));
    }
    found
}

/// Explains every conflict of the automaton in `routes`, which `method` built.
///
/// If the user asked for a top-down parser, `top_down` is its analysis, and fixes must suit it.
pub fn explain<'a>(
    speaker: &'a Speaker<'a>,
    routes: &'a Routes<'a>,
    method: lr::Method,
    top_down: Option<(ll::Rewriting, &'a ll::Analysis)>,
) -> Vec<Explained<'a>> {
    let (analysis, finer) = (routes.moves.analysis, finer_methods(speaker, method));
    // The clashes that each finer method is the first to lose, and last those that all of them have.
    let mut layers = vec![Vec::new(); finer.len() + 1];
    for clash in Clash::all_in(analysis).take(cause::MAX_EXPLAINED) {
        let lost_by =
            finer.iter().position(|finer| !finer.faults.contains(&clash.fault(speaker.grammar)));
        layers[lost_by.unwrap_or(finer.len())].push(clash);
    }
    let mut causes = Vec::new();
    for (layer, clashes) in layers.into_iter().enumerate() {
        let grouped = cause::group(clashes, &routes.derivations, analysis);
        causes.extend(grouped.into_iter().map(|cause| (cause, finer.get(layer))));
    }
    causes.order_by_key(|(cause, _)| speaker.grammar[cause.clashes[0].ends].place);

    causes.truncate(MAX_REPORTED);
    let mut investigator = Investigator::new(routes, causes.len());
    let mut mender = Mender::new(speaker.document, routes, method, top_down);
    let explain = |(cause, finer): (Cause<'a>, Option<&Finer>)| {
        let finding = match finer {
            Some(finer) => investigator.artefact(&cause, finer.reason),
            None => investigator.inherent(&cause),
        };
        let account = speaker.account(routes, &cause, &finding);
        let help = match finer {
            Some(finer) => vec![speaker.switch_to(finer.algorithm, finer.faults.is_empty())],
            None if mender.can_try() => {
                let mut examples = investigator.examples(&cause);
                examples.extend(finding.witnesses.iter().flatten().cloned());
                account.help(mender.mend(&cause, &finding, &examples).as_ref())
            }
            None => account.help(None),
        };
        let (reason, error) = (finding.reason, Diagnostic { help, ..account.error() });
        Explained { cause, reason, error }
    };
    causes.into_iter().map(explain).collect()
}
