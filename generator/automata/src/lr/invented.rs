//! Removing the conflicts that are there only because a part of an alternative became a rule.
//!
//! Expansion cannot know which of those rules are harmless, but an automaton shows it. So a grammar
//! with no conflict stays as expansion first made it, and pays nothing.

use super::{Analysis, Method, build};
use crate::diagnostic::Diagnostics;
use crate::grammar::{self, Grammar, RuleId, RuleSet};
use crate::syntax::Document;

/// How often the automaton is built for each method. Each round at least doubles an alternative.
const MAX_ROUNDS: usize = 12;

/// `grammar`, the expansion of `document`, with each outlined part that causes a conflict under
/// `method` put back in place. It gives `None` if there is no such part.
pub fn without_invented_conflicts(
    document: &Document,
    grammar: &Grammar,
    method: Method,
) -> Option<Grammar> {
    let (mut in_place, mut mended) = (Vec::new(), None);
    // Substitution moves a part's actions. Every algorithm must run them in one order, so a coarse
    // method gets no say over the parts that have any.
    let coarse = Some(method).filter(|method| matches!(method, Method::Slr | Method::Lalr));
    for method in [Method::Minimal].into_iter().chain(coarse) {
        for _ in 0..MAX_ROUNDS {
            let (current, known) = (mended.as_ref().unwrap_or(grammar), in_place.len());
            if current.outlined.is_empty() {
                break;
            }
            let Ok(analysis) = build(current, method) else { break };
            for part in suspects(current, &analysis) {
                let name = &current[part].name;
                if !in_place.contains(name) && (method == Method::Minimal || current.is_inert(part))
                {
                    in_place.push(name.clone());
                }
            }
            if in_place.len() == known {
                break;
            }
            match grammar::resolve_with(document, &in_place, &mut Diagnostics::default()) {
                Ok(next) => mended = Some(next),
                Err(_) => return mended,
            }
        }
    }
    mended
}

/// The outlined parts that end at a conflict, or that keep a precedence from what ends there.
fn suspects(grammar: &Grammar, analysis: &Analysis) -> Vec<RuleId> {
    let mut found = RuleSet::new();
    for conflict in &analysis.conflicts {
        for &ended in &conflict.reductions {
            found.insert(grammar[ended].rule);
            if !conflict.shifts.is_empty() && grammar[conflict.token].level.is_some() {
                let parts = grammar[ended].symbols.iter().filter_map(|symbol| symbol.rule());
                parts.for_each(|part| _ = found.insert(part));
            }
        }
    }
    grammar.outlined.iter().copied().filter(|&part| found.contains(part)).collect()
}
