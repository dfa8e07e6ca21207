//! Our automata beside a live Bison's.

use crate::bison::{self, Action, Detail, Report};
use crate::random::{cases, yacc_files};
use crate::{Counts, SMALL, in_bison_order, read, real, scratch};
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use tablature_generator::diagnostic::Diagnostics;
use tablature_generator::grammar::{Grammar, TokenId};
use tablature_generator::lr::{self, Method, StateId};
use tablature_generator::syntax::yacc;

/// Minimal LR(1) may have 5% more states than Bison's IELR. The other methods must equal Bison's.
fn compare(folder: &Path, name: &str, text: &str, methods: &[Method], detail: Detail) {
    let grammar = read("grammar.y", text);
    for &method in methods {
        let (ours, theirs) =
            (Counts::of(&grammar, method), bison::report(folder, text, method, detail));
        println!("{name} {method:?}: {ours:?}, Bison {:?}", theirs.counts);
        if method == Method::Minimal {
            assert!(ours.states * 100 <= theirs.counts.states * 105, "{name}\n{text:.2000}");
            continue;
        }
        assert_eq!(ours, theirs.counts, "{name} {method:?}\n{text:.2000}");
        if detail == Detail::Cells {
            assert_same_actions(&grammar, method, &theirs, text);
        }
    }
}

const METHODS: [Method; 3] = [Method::Lalr, Method::Minimal, Method::Canonical];

#[test]
#[ignore = "needs Bison and the corpus"]
fn small_real_grammars_count_as_in_bison() {
    let folder = scratch("small");
    for name in SMALL {
        compare(&folder, name, &real(name), &METHODS, Detail::Counts);
    }
}

#[test]
#[ignore = "needs Bison and the corpus"]
fn large_real_grammars_count_as_in_bison() {
    let folder = scratch("large");
    compare(&folder, "php", &real("php"), &METHODS[..2], Detail::Counts);
    compare(&folder, "postgresql", &real("postgresql"), &METHODS[..2], Detail::Counts);
}

#[test]
#[ignore = "needs Bison"]
fn random_grammars_have_bisons_tables() {
    let folder = scratch("random");
    for (text, _) in yacc_files(1).take(cases(300)) {
        // Bison 3.8 loses LR(1) lookaheads in a grammar from which it has dropped useless rules.
        let mut warnings = Diagnostics::default();
        yacc::read(&text, &mut warnings);
        let methods = if warnings.is_empty() { &METHODS } else { &METHODS[..1] };
        compare(&folder, "random", &text, methods, Detail::Cells);
    }
}

/// Walks both automata at once, and compares every cell.
fn assert_same_actions(grammar: &Grammar, method: Method, report: &Report, text: &str) {
    let (analysis, order) = (lr::build(grammar, method).unwrap(), in_bison_order(grammar));
    let (mut seen, mut pending) = (BTreeSet::new(), vec![(StateId(0), 0)]);
    let name = |written: &str| if written == "$" { "$end".to_owned() } else { written.to_owned() };
    while let Some((state, twin)) = pending.pop() {
        if !seen.insert((state, twin)) {
            continue;
        }
        let (row, theirs) = (&analysis.table.states[state], &report.states[twin]);
        let mut ours = BTreeMap::new();
        let moves = analysis
            .automaton
            .transitions(state)
            .map(|(symbol, next)| (grammar.written(symbol), Some(next)));
        for (symbol, next) in
            moves.chain(row.accepts.then_some((&*grammar[TokenId::END].written, None)))
        {
            let Some(&Action::Go(other)) = theirs.get(&name(symbol)) else {
                panic!("{method:?}: Bison's state {twin} does not go on with {symbol}\n{text}")
            };
            ours.insert(name(symbol), Action::Go(other));
            pending.extend(next.map(|next| (next, other)));
        }
        for (alternative, tokens) in &row.reductions {
            let rule = 1 + order.iter().position(|id| id == alternative).unwrap();
            ours.extend(
                tokens.iter().map(|token| (name(&grammar[token].written), Action::Reduce(rule))),
            );
        }
        ours.extend(
            row.forbidden.iter().map(|&token| (name(&grammar[token].written), Action::Forbid)),
        );
        assert_eq!(&ours, theirs, "{method:?}: Bison's state {twin}\n{text}");
    }
}
