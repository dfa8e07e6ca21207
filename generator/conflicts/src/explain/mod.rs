//! Conflicts as messages: one for each cause, with an input that shows it and a fix that works.
//!
//! `cause` groups conflicts, `search` finds inputs, `finding` decides what they prove, `fix` tries
//! edits on a copy, and `message` words it all. A grammar without conflicts gets to none of them.

mod bottom_up;
mod budget;
mod cause;
mod expectation;
mod finding;
mod fix;
mod message;
mod refusal;
mod search;
mod top_down;
mod unused;

pub use refusal::too_many_states;

use crate::diagnostic::{Diagnostic, Diagnostics, Failed};
use crate::grammar::Grammar;
use crate::lexer::{Lexer, Samples};
use crate::syntax::{Dialect, Document};
use crate::{ll, lr};
use message::Reporter;
use search::SearchGraph;

/// A grammar whose conflicts are to be explained.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    /// The grammar as written. Fixes are tried on copies of it.
    pub document: &'a Document,
    /// The resolved grammar.
    pub grammar: &'a Grammar,
    /// Its lexer, which gives examples their text.
    pub lexer: &'a Lexer,
}

impl<'a> Subject<'a> {
    /// Reports the conflicts of `analysis`, which `method` built, or else what settles none.
    pub fn report_lr(
        self,
        method: lr::Method,
        analysis: &lr::Analysis,
        diagnostics: &mut Diagnostics,
    ) -> Result<(), Failed> {
        if self.grammar.settings.dialect == Dialect::Yacc {
            let miscounts = expectation::check(&self.grammar.settings, analysis);
            if miscounts.as_ref().is_none_or(|errors| !errors.is_empty()) {
                diagnostics
                    .extend(self.errors(method, analysis).into_iter().map(expectation::settled));
            }
            diagnostics.extend(miscounts.into_iter().flatten());
        } else if analysis.conflicts.is_empty() {
            unused::warn(self.document, self.grammar, analysis, diagnostics);
        } else {
            diagnostics.extend(self.errors(method, analysis));
        }
        diagnostics.checkpoint()
    }

    /// Reports the conflicts and obstacles of `analysis`.
    pub fn report_ll(
        self,
        rewriting: ll::Rewriting,
        analysis: &ll::Analysis,
        diagnostics: &mut Diagnostics,
    ) -> Result<(), Failed> {
        if !analysis.is_usable() {
            diagnostics.extend(top_down::explain(&self.reporter(), rewriting, analysis));
        }
        diagnostics.checkpoint()
    }

    fn errors(self, method: lr::Method, analysis: &lr::Analysis) -> Vec<Diagnostic> {
        if analysis.conflicts.is_empty() {
            return Vec::new();
        }
        // The minimal automaton has the same conflicts, without a copy of each for every context.
        if method == lr::Method::Canonical {
            let minimal = lr::build(self.grammar, lr::Method::Minimal).ok();
            if let Some(minimal) = minimal.filter(|minimal| !minimal.conflicts.is_empty()) {
                return self.errors(lr::Method::Minimal, &minimal);
            }
        }
        let (reporter, graph) = (self.reporter(), SearchGraph::new(self.grammar, analysis));
        bottom_up::explain(&reporter, &graph, method, None)
            .into_iter()
            .map(|found| found.error)
            .collect()
    }

    fn reporter(self) -> Reporter<'a> {
        let Self { document, grammar, lexer } = self;
        Reporter { document, grammar, samples: Samples::new(grammar, lexer) }
    }
}

/// For each conflict of `analysis`, a sentence with two trees that part there, if one is found.
///
/// Messages stop at one for each cause. This searches every conflict, with the same budget each.
#[cfg(feature = "_command")]
pub fn ambiguities(
    grammar: &Grammar,
    analysis: &lr::Analysis,
) -> Vec<Option<Vec<crate::grammar::TokenId>>> {
    let graph = SearchGraph::new(grammar, analysis);
    let search = |action_pair: cause::ActionPair| {
        let [witness, _] = graph
            .counterexamples(
                action_pair.choice_point(),
                &mut budget::Budget::new(finding::MAX_STEPS),
            )
            .ambiguity?;
        Some(witness.parse.sentence())
    };
    analysis
        .conflicts
        .iter()
        .map(|conflict| cause::ActionPair::all_of(conflict).find_map(search))
        .collect()
}
