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
