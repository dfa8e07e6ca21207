//! The work of recovery is linear in the input.

use std::cell::Cell;

thread_local! {
    static READS: Cell<usize> = const { Cell::new(0) };
}

/// Counts how often a word is lexed, which every look ahead and every race does anew.
fn counted(_: &str, _: &str) -> Option<usize> {
    READS.set(READS.get() + 1);
    Some(0)
}

tablature::grammar! {
    skip " ";
    token WORD = "x" with counted;
    pub rule list { item* }
    rule item { WORD, "(" list ")", "[" list "]", "-" item, "<" error ">" }
}

#[test]
fn four_times_the_input_is_read_about_four_times_as_often() {
    // An `error` that never ends, rivals that never meet, junk, and a stack that only grows.
    for unit in ["< x x x ", "( x x ] x x ", "x ) ] > ", "- - - ) x ( "] {
        let reads = |count: usize| {
            READS.set(0);
            let mut parser = list_parser().with_growing_stack(1 << 20).with_max_errors(usize::MAX);
            let mut errors = 0;
            assert!(parser.recover(&unit.repeat(count), |_| errors += 1).is_some() && errors > 0);
            READS.get()
        };
        let (few, many) = (reads(250), reads(1000));
        assert!(many < 6 * few, "`{unit}`: {few} reads, then {many}");
    }
}
