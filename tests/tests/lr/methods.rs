//! Minimal LR(1) beside canonical LR(1).

use crate::random::{cases, yacc_files};
use crate::{Counts, SMALL, machine, read, real};
use std::collections::BTreeSet;
use tablature_generator::grammar::{Grammar, TokenId};
use tablature_generator::lr::{self, Method, State, StateId};
use tablature_tests::machine::Move;
use tablature_tests::random::{Rng, Shape, inputs};

/// Checks that on every path, minimal LR(1) takes each action that canonical LR(1) takes, and has
/// a conflict only if that has one. Says whether it needs more states than LALR for it.
fn assert_decides_canonically(grammar: &Grammar, text: &str) -> bool {
    let [minimal, canonical] =
        [Method::Minimal, Method::Canonical].map(|method| lr::build(grammar, method).unwrap());
    let action = |row: &State, token| {
        (row.shift(token).is_some(), row.reduction(token), row.forbidden.contains(&token))
    };
    let (mut seen, mut pending) = (BTreeSet::new(), vec![(StateId(0), StateId(0))]);
    while let Some((exact, merged)) = pending.pop() {
        if !seen.insert((exact, merged)) {
            continue;
        }
        let rows = (&canonical.table.states[exact], &minimal.table.states[merged]);
        assert_eq!(rows.0.accepts, rows.1.accepts, "{text}");
        for token in
            grammar.tokens.ids().filter(|&token| action(rows.0, token) != (false, None, false))
        {
            assert_eq!(action(rows.0, token), action(rows.1, token), "{text}");
        }
        for (symbol, next) in canonical.automaton.transitions(exact) {
            pending.push((next, minimal.automaton.goto(merged, symbol).expect(text)));
        }
    }
    assert_eq!(minimal.conflicts.is_empty(), canonical.conflicts.is_empty(), "{text}");
    minimal.state_count() > Counts::of(grammar, Method::Lalr).states
}

fn assert_parses_canonically(grammar: &Grammar, text: &str, rng: &mut Rng) {
    let [minimal, canonical] =
        [Method::Minimal, Method::Canonical].map(|method| machine(grammar, method));
    for input in inputs(grammar, 4, rng) {
        assert_eq!(minimal.parse(&input), canonical.parse(&input), "{input:?}\n{text}");
    }
}

/// Many of these grammars would make Bison's parser loop, so this also shows that ours end.
#[test]
fn minimal_is_canonical_on_random_yacc_files() {
    let (mut rng, mut split) = (Rng(2), 0);
    for (text, grammar) in yacc_files(2).take(cases(500)) {
        split += usize::from(assert_decides_canonically(&grammar, &text));
        assert_parses_canonically(&grammar, &text, &mut rng);
    }
    assert!(split >= 50, "only {split} grammars needed a state split");
}

#[test]
fn minimal_is_canonical_with_greedy_marks_and_operators() {
    let mut rng = Rng(3);
    for shape in [Shape::Greedy, Shape::Precedence, Shape::Operators] {
        for (written, grammar) in shape.grammars(3).take(cases(120)) {
            assert_decides_canonically(&grammar, &written.to_string());
            assert_parses_canonically(&grammar, &written.to_string(), &mut rng);
        }
    }
}

#[test]
#[ignore = "needs the corpus"]
fn minimal_is_canonical_on_real_grammars() {
    for name in SMALL {
        assert_decides_canonically(&read("real.y", &real(name)), name);
    }
}

/// The tokens that the characters of `text` spell.
fn tokens(grammar: &Grammar, text: &str) -> Vec<TokenId> {
    let token =
        |letter: char| grammar.tokens.ids().find(|&id| grammar[id].name == letter.to_string());
    text.chars().map(|letter| token(letter).unwrap()).collect()
}

#[test]
fn minimal_tells_apart_the_contexts_that_lalr_merges() {
    let text = r#"pub rule s { t "a", u "a" } rule t { "t" x, "t" y "b" } rule u { "u" y, "u" x "b" }
        rule x { "x" } rule y { "x" }"#;
    let grammar = read("test.grammar", text);
    assert_eq!(
        [Method::Lalr, Method::Minimal].map(|method| Counts::of(&grammar, method).reduce_reduce),
        [2, 0]
    );
    let parser = machine(&grammar, Method::Minimal);
    for (input, rule) in [("txa", "x"), ("uxa", "y"), ("txba", "y"), ("uxba", "x")] {
        let moves = parser.parse(&tokens(&grammar, input)).unwrap();
        assert!(
            matches!(moves[2], Move::Reduce(first) if grammar[grammar[first].rule].name == rule),
            "{input}"
        );
    }
}

#[test]
fn a_token_on_which_yacc_would_loop_is_rejected() {
    for (rules, good, looping) in [
        // `a` and `b` turn into each other for ever, but only after `x`.
        ("%start s %% b: a; s: 'x' c 'z' | 'w' b 'z'; a: b | 'y'; c: b;", "wyz", "xyz"),
        // `e` is pushed for ever.
        ("%left 'y' %% s: e s 'x' | 'y' | 'z'; e: %prec 'y';", "z", "y"),
        // The end of input never runs out.
        ("%token END 0 %% s: 'a' END | 'b' ends 'c'; ends: END | ends END;", "a", "b"),
    ] {
        let grammar = read("test.y", rules);
        for method in [Method::Lalr, Method::Minimal, Method::Canonical] {
            let parser = machine(&grammar, method);
            assert!(parser.parse(&tokens(&grammar, good)).is_ok(), "{rules}");
            assert!(parser.parse(&tokens(&grammar, looping)).is_err(), "{rules}");
        }
    }
}
