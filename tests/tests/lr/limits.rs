//! Grammars that are very large.

use crate::{Counts, read};
use tablature_generator::lr::Method;

#[test]
fn hundreds_of_precedence_levels_split_no_state() {
    let levels: String = (0..200).map(|level| format!("%left O{level}\n")).collect();
    let operators: String = (0..200).map(|level| format!(" | e O{level} e")).collect();
    let counts =
        Counts::of(&read("test.y", &format!("{levels}%%\ne: 'x'{operators}")), Method::Minimal);
    assert_eq!(counts, Counts { rules: 201, states: 403, ..Counts::default() });
}

#[test]
fn long_chains_need_no_recursion() {
    let chain: String = (0..20_000).map(|rule| format!("r{rule}: r{};\n", rule + 1)).collect();
    let grammar = read("test.y", &format!("%%\n{chain}r20000: 'a' | r0;"));
    let counts = Counts::of(&grammar, Method::Minimal);
    assert_eq!((counts.states, counts.shift_reduce), (20_003, 1));
}

/// Rules that each match `z` after any `p`s and `q`s, which turn them round a ring and swap two.
fn ring(size: usize, ends: impl Fn(usize) -> String) -> String {
    let contexts: String = (0..30).map(|n| format!(r#""k{n}" x "e{n}", "#)).collect();
    let members: String = (0..size).map(|n| format!("r{n} {}, ", ends(n))).collect();
    let rule = |n: usize| {
        let (next, swapped) = ((n + 1) % size, if n < 2 { 1 - n } else { n });
        format!(r#"rule r{n} {{ "z", "p" r{next}, "q" r{swapped} }}"#)
    };
    let rules: String = (0..size).map(rule).collect();
    format!("pub rule s {{ {contexts} }} rule x {{ {members} }} {rules}")
}

/// Twelve rules can be put in 479 million orders, so tracing each order would pass the limit.
#[test]
fn reductions_that_recursion_permutes_are_not_traced_in_every_order() {
    for size in [6, 12] {
        let grammar = read("ring.grammar", &ring(size, |_| String::new()));
        assert_eq!(Counts::of(&grammar, Method::Minimal), Counts::of(&grammar, Method::Lalr));
    }
}

#[test]
fn permuted_reductions_are_still_told_apart() {
    let grammar = read("ring.grammar", &ring(5, |n| format!(r#""t{n}""#)));
    let [lalr, minimal, canonical] =
        [Method::Lalr, Method::Minimal, Method::Canonical].map(|it| Counts::of(&grammar, it));
    assert!(lalr.reduce_reduce > 0 && minimal.states <= canonical.states);
    assert_eq!((minimal.reduce_reduce, canonical.reduce_reduce), (0, 0));
}
