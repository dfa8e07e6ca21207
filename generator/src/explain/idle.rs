//! Warnings for `#[greedy]` marks and precedence lines that settle nothing.

use crate::diagnostic::codes::{conflict as code, grammar::UNUSED_PRECEDENCE};
use crate::diagnostic::{Diagnostic, Diagnostics, Place};
use crate::grammar::{Alternative, Grammar, Symbol, Written, reachable_rules};
use crate::lr::Analysis;
use crate::syntax::{Dialect, Document};

/// Warns of what could be deleted with no change to the table.
pub fn warn(
    document: &Document,
    grammar: &Grammar,
    analysis: &Analysis,
    diagnostics: &mut Diagnostics,
) {
    if document.settings.dialect == Dialect::Yacc {
        return;
    }
    for (id, level) in grammar.levels.entries() {
        let is_known = |known: &Diagnostic| {
            known.code == UNUSED_PRECEDENCE && level.place.covers(known.labels[0].place)
        };
        if !analysis.used_levels.contains(id) && !diagnostics.iter().any(is_known) {
            diagnostics.push(
                Diagnostic::warning(
                    code::IDLE_PRECEDENCE,
                    "this precedence line settles no conflict",
                )
                .at(level.place, "the rules alone decide how these group")
                .help("remove it"),
            );
        }
    }
    if grammar.alternatives.iter().any(|alternative| alternative.greedy) {
        diagnostics.extend(idle_marks(document, grammar, analysis).into_iter().map(|place| {
            Diagnostic::warning(code::IDLE_GREEDY, "this greedy mark settles no conflict")
                .at(place, "nothing can end where this alternative goes on")
                .help("remove it")
        }));
    }
}

fn idle_marks(document: &Document, grammar: &Grammar, analysis: &Analysis) -> Vec<Place> {
    // A mark also works through the lists and groups of its alternative, which others may share.
    let mut used = analysis.used_greedy.clone();
    let mut grew = true;
    while std::mem::take(&mut grew) {
        for (id, alternative) in grammar.alternatives.entries().filter(|(_, found)| found.greedy) {
            let is_used = |symbol: &Symbol| {
                matches!(*symbol, Symbol::Rule(rule) if !grammar[rule].is_declared()
                    && grammar[rule].alternatives.iter().any(|&inner| used.contains(inner)))
            };
            grew |= alternative.symbols.iter().any(is_used) && used.insert(id);
        }
    }
    let reachable = reachable_rules(grammar);
    let mut idle = Vec::new();
    for (rule, declared) in document.rules.iter().enumerate() {
        for (alternative, marked) in declared.alternatives.iter().enumerate() {
            let Some(mark) = marked.greedy else { continue };
            // An inlined alternative lives on only as symbols of others.
            let is_from_it = |plain: &Alternative| {
                plain.written == Written { rule, alternative }
                    || plain.places.iter().any(|&place| marked.place.covers(place))
            };
            let plain = grammar
                .alternatives
                .entries()
                .filter(|(_, plain)| reachable.contains(plain.rule) && is_from_it(plain));
            if plain.map(|(id, _)| used.contains(id)).max() == Some(false) {
                idle.push(mark);
            }
        }
    }
    idle
}
