//! Grammars with very many faults.

use crate::{grammar, lines};

#[track_caller]
fn assert_stops_at_100(said: &str, code: &str) {
    assert_eq!(said.matches(&format!("[{code}]")).count(), 100);
    assert!(said.contains("only the first 100 messages of this kind are shown"));
}

#[test]
fn one_kind_of_message_does_not_crowd_out_another() {
    let unused = lines(5_000, |n| format!("rule r{n} {{ \"a\" }}"));
    let said = grammar("unused.grammar", format!("{unused} token T; pub rule s {{ \"a\" }}"))
        .is_generated();
    assert_stops_at_100(&said, "T0150");
    assert!(said.contains("the token `T` is never used") && said.contains("unused.grammar:100:6"));
}

#[test]
fn many_causes_of_conflict_stop_at_100() {
    let starts = lines(500, |n| format!("\"k{n}\" s{n},"));
    let rules =
        lines(500, |n| format!("rule s{n} {{ \"if\" s{n}, \"if\" s{n} \"else\" s{n}, \"x\" }}"));
    let causes = grammar("causes.grammar", format!("pub rule s {{ {starts} }}\n{rules}"));
    assert_stops_at_100(&causes.is_refused("T0201", "can belong to either"), "T0201");
}

#[test]
fn many_conflicts_of_one_cause_are_one_error() {
    let operators = lines(200, |n| format!("e \"o{n}\" e,"));
    let said = grammar("operators.grammar", format!("pub rule e {{ {operators} \"x\" }}"))
        .is_refused("T0201", "have no precedence");
    assert_eq!(said.matches("error[").count(), 1);
}

#[test]
fn a_very_long_line_is_named_but_not_shown() {
    let text = format!("pub rule s {{ missing }} /*{}*/", "-".repeat(20_000));
    let said = grammar("line.grammar", text).is_refused("T0101", "`missing`");
    assert!(said.contains("line.grammar:1:14") && !said.contains("---"), "{said}");
}
