//! Parsers from `tablature-lalrpop`, against those that LALRPOP makes of the same grammars.

#[path = "../../src/random/rng.rs"]
mod rng;

use rng::Rng;
use std::sync::LazyLock;

/// A parse from the first or the second `pub` rule: its value or error, and what its actions logged.
type Parse = fn(bool, &str) -> (Result<String, String>, Vec<String>);

struct Case {
    grammar: &'static str,
    theirs: Parse,
    ours: Parse,
    imported: Option<Parse>,
}

fn text(text: &str) -> &str {
    text
}

/// Each letter is a token, but for `z`, which is an error.
fn tokens(text: &str) -> impl Iterator<Item = Result<(usize, (char, usize), usize), String>> {
    let letters = text.char_indices().filter(|&(_, letter)| letter != ' ');
    letters.map(
        |(at, it)| if it == 'z' { Err(format!("z at {at}")) } else { Ok((at, (it, at), at + 1)) },
    )
}

macro_rules! parse {
    (|$input:ident, $log:ident| $first:expr, $second:expr) => {
        |is_first, $input| {
            let $log = &mut Vec::new();
            let shown = |it: &dyn std::fmt::Debug| format!("{it:?}");
            let outcome = if is_first { $first } else { $second };
            (outcome.map(|it| shown(&it)).map_err(|it| shown(&it)), std::mem::take($log))
        }
    };
    ($input:ident, $name:ident::$tool:ident) => {{
        use $name::$tool::{FirstParser, SecondParser};
        // LALRPOP compiles its patterns in `new`.
        static FIRST: LazyLock<FirstParser> = LazyLock::new(FirstParser::new);
        static SECOND: LazyLock<SecondParser> = LazyLock::new(SecondParser::new);
        parse!(|it, log| FIRST.parse(log, $input(it)), SECOND.parse(log, $input(it)))
    }};
}

macro_rules! case {
    ($input:ident, $name:ident, $grammar:literal, $($imported:ident)?) => {
        Case {
            grammar: $grammar,
            theirs: parse!($input, $name::theirs),
            ours: parse!($input, $name::ours),
            imported: case!(@imported $input $($imported)?),
        }
    };
    (@imported $input:ident) => { None };
    (@imported $input:ident $name:ident) => {
        Some(parse!(|it, log| $name::parse_first($input(it), log), $name::parse_second($input(it), log)))
    };
}

include!(concat!(env!("OUT_DIR"), "/all.rs"));

/// Calls `check` on inputs that grow from those on which `parse` only lacked more, or had no fault.
fn explore(parse: Parse, check: &mut dyn FnMut(bool, &str)) {
    let mut rng = Rng(7);
    for is_first in [true, false] {
        let mut starts = vec![String::new()];
        check(is_first, "");
        for _ in 0..250 {
            let mut input = starts
                [starts.len() - 1 - rng.below(starts.len()).min(rng.below(starts.len()))]
            .clone();
            input += rng.pick(&["", " ", "  "]);
            input += if rng.one_in(30) {
                rng.pick(&["x", "z", "é", "\u{FEFF}", "\u{A0}"])
            } else {
                rng.pick(&["a", "b", "c", "d", "e", "f"])
            };
            check(is_first, &input);
            if parse(is_first, &input).0.err().is_none_or(|it| it.contains("Eof")) || rng.one_in(10)
            {
                starts.push(input);
            }
        }
    }
}

#[test]
fn random_grammars_give_the_same_values_errors_and_actions() {
    let mut counts = [0; 5];
    for Case { grammar, theirs, ours, .. } in CASES {
        explore(*ours, &mut |is_first, input| {
            let wanted = theirs(is_first, input);
            assert_eq!(ours(is_first, input), wanted, "{is_first} {input:?}\n{grammar}");
            let shown = format!("{wanted:?}");
            let kinds =
                ["(Ok(", "ErrorRecovery", "dropped_tokens: [(", "Err(\"User", "InvalidToken"];
            kinds
                .iter()
                .zip(&mut counts)
                .for_each(|(it, count)| *count += usize::from(shown.contains(it)));
        });
    }
    assert!(counts.iter().all(|&count| count > 300), "some kind is hardly tried: {counts:?}");
}

#[test]
fn an_import_has_the_same_language_and_values() {
    let mut accepted = 0;
    for Case { grammar, ours, imported, .. } in CASES {
        let Some(imported) = imported else { continue };
        explore(*ours, &mut |is_first, input| {
            // LALRPOP runs inlined actions in another order, and those that fail count the others.
            let [(wanted, _), (found, _)] = [ours, imported].map(|parse| parse(is_first, input));
            let has_failed =
                |it: &Result<_, String>| it.as_ref().is_err_and(|it| it.contains("User"));
            if !has_failed(&wanted) && !has_failed(&found) {
                accepted += usize::from(wanted.is_ok());
                assert_eq!(found.ok(), wanted.ok(), "{is_first} {input:?}\n{grammar}");
            }
        });
    }
    assert!(accepted > 100, "{accepted}");
}

/// What both tools' `parser` make of `input`, once that is known to be the same.
macro_rules! agreed {
    ($parser:ident, $input:expr) => {{
        let ours = habits::ours::$parser::new().parse(3u32, $input);
        assert_eq!(ours, habits::theirs::$parser::new().parse(3u32, $input));
        ours
    }};
}

#[test]
fn an_empty_rule_sits_at_the_next_token_and_an_absent_option_does_not() {
    assert_eq!(agreed!(EmptyParser, "( k  )"), Ok((2, 5)));
    assert_eq!(agreed!(AbsentParser, "( k  )"), Ok((2, 3)));
}

#[test]
fn levels_are_rules() {
    assert_eq!(agreed!(LevelsParser, "-n*(n)").as_deref(), Ok("n-n"));
    assert!(agreed!(LevelsParser, "(n*n)").is_err() && agreed!(LevelsParser, "n*-n").is_err());
}

#[test]
fn the_default_skipping_wins_a_tie() {
    assert!(agreed!(LinesParser, "k\n").is_err());
}

#[test]
fn tuples_backticks_and_type_parameters_work() {
    assert_eq!(agreed!(ScaledParser, "1 - 4 5"), Ok((6, vec![4, 5])));
}

#[test]
fn a_rule_may_have_no_alternative_left() {
    assert_eq!(agreed!(UnfinishedParser, "n"), Ok(1));
    assert!(agreed!(UnfinishedParser, "k").is_err());
}

#[test]
fn nesting_has_no_limit() {
    let input = "(".repeat(300_000) + &")".repeat(300_000);
    assert_eq!(agreed!(DeepParser, &input), Ok(600_000));
}
