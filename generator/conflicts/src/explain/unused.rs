//! Warnings for `#[greedy]` marks and precedence lines that settle nothing.

use crate::diagnostic::codes::{conflict as code, grammar::UNUSED_PRECEDENCE};
use crate::diagnostic::{Diagnostic, Diagnostics, Place};
use crate::grammar::{Grammar, Symbol, Written, reachable_rules};
use crate::index::SortedMap;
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
        diagnostics.extend(unused_marks(document, grammar, analysis).into_iter().map(|place| {
            Diagnostic::warning(code::IDLE_GREEDY, "this greedy mark settles no conflict")
                .at(place, "nothing can end where this alternative goes on")
                .help("remove it")
        }));
    }
}

fn unused_marks(document: &Document, grammar: &Grammar, analysis: &Analysis) -> Vec<Place> {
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
    let mut marks = Vec::new();
    for (rule, declared) in document.rules.iter().enumerate() {
        for (alternative, marked) in declared.alternatives.iter().enumerate() {
            marks.extend(
                marked.greedy.map(|mark| (Written { rule, alternative }, marked.place, mark)),
            );
        }
    }
    let start = |place: Place| (place.file, place.start);
    let by_start: SortedMap<_, usize> = marks.iter().map(|mark| start(mark.1)).zip(0..).collect();
    let around = |&place: &Place| {
        let before = &(*by_start)[..by_start.partition_point(|&(own, _)| own <= start(place))];
        before.last().map(|&(_, mark)| mark).filter(|&mark| marks[mark].1.covers(place))
    };
    let (reachable, mut is_used) = (reachable_rules(grammar), vec![None; marks.len()]);
    for (id, plain) in grammar.alternatives.entries().filter(|it| reachable.contains(it.1.rule)) {
        // An inlined alternative lives on only as symbols of others.
        let own = marks.binary_search_by_key(&plain.written, |mark| mark.0).ok();
        for mark in plain.places.iter().filter_map(around).chain(own) {
            is_used[mark] = is_used[mark].max(Some(used.contains(id)));
        }
    }
    marks.iter().zip(is_used).filter(|it| it.1 == Some(false)).map(|(mark, _)| mark.2).collect()
}
