use super::{Analysis, Method, build};
use crate::grammar::for_test;

fn analyse(text: &str, method: Method) -> Analysis {
    build(&for_test("test.grammar", text), method).unwrap()
}

/// States, shift/reduce and reduce/reduce conflicts under SLR, LALR, minimal and canonical LR(1).
fn counts(text: &str) -> [(usize, usize, usize); 4] {
    [Method::Slr, Method::Lalr, Method::Minimal, Method::Canonical].map(|method| {
        let analysis = analyse(text, method);
        (analysis.state_count(), analysis.shift_reduce(), analysis.reduce_reduce())
    })
}

#[test]
fn assignments_are_lalr_but_not_slr() {
    let text = r#"pub rule s { l "=" r, r } rule l { "*" r, "id" } rule r { l }"#;
    assert_eq!(counts(text), [(10, 1, 0), (10, 0, 0), (10, 0, 0), (14, 0, 0)]);
}

#[test]
fn one_split_mends_what_lalr_merges() {
    let text = r#"pub rule s { "a" x "d", "b" y "d", "a" y "e", "b" x "e" }
        rule x { "c" } rule y { "c" }"#;
    assert_eq!(counts(text), [(13, 0, 2), (13, 0, 2), (14, 0, 0), (14, 0, 0)]);
}

#[test]
fn greedy_settles_only_what_its_alternative_goes_on_with() {
    let dangling = |mark| format!(r#"pub rule s {{ "if" s, {mark} "if" s "else" s, "x" }}"#);
    assert_eq!(counts(&dangling("")).map(|found| found.1), [1; 4]);
    assert_eq!(counts(&dangling("#[greedy]")).map(|found| found.1), [0; 4]);
    assert_eq!(analyse(&dangling("#[greedy]"), Method::Lalr).used_greedy.len(), 1);

    let factored = r#"pub rule s { "if" s tail, "x" } rule tail { #[greedy] "else" s, () }"#;
    assert_eq!(counts(factored).map(|found| found.1), [0; 4]);
    let unrelated = r#"pub rule s { a "x", b } rule a { () } rule b { #[greedy] "x" "y" }"#;
    assert_eq!(counts(unrelated).map(|found| found.1), [1; 4]);
}

#[test]
fn only_levels_that_settle_something_are_used() {
    let text = r#"precedence { nonassoc "<"; left "!"; } pub rule e { e "<" e, "x" "!" }"#;
    let analysis = analyse(text, Method::Minimal);
    assert_eq!(analysis.used_levels.iter().map(|level| level.0).collect::<Vec<_>>(), [0]);
    assert_eq!(analysis.table.states.iter().map(|row| row.forbidden.len()).sum::<usize>(), 1);
}

#[test]
fn each_further_start_adds_two_states() {
    let with = |visibility: &str| {
        let text = format!(
            r#"pub rule a {{ a "+" b, b }} {visibility} rule b {{ "(" a ")", "[" c "]", "x" }}
            {visibility} rule c {{ "y" a }}"#
        );
        analyse(&text, Method::Minimal).state_count()
    };
    assert_eq!(with("pub"), with("") + 4);
}

#[test]
fn the_limit_counts_states() {
    let with = |limit: u32, method| {
        let text = format!(r#"max_states {limit}; pub rule s {{ c c }} rule c {{ "c" c, "d" }}"#);
        build(&for_test("test.grammar", &text), method)
            .map(|found| found.state_count())
            .map_err(|refusal| refusal.limit)
    };
    assert_eq!(with(7, Method::Lalr), Ok(7));
    assert_eq!(with(6, Method::Lalr), Err(6));
    assert_eq!(with(10, Method::Canonical), Ok(10));
    assert_eq!(with(9, Method::Canonical), Err(9));
}
