//! The wording of each kind of message, on the mistakes in grammars/.

use crate::{Checked, Under, orders};
use std::path::Path;
use tablature_generator::diagnostic::Diagnostics;
use tablature_generator::lexer;
use tablature_generator::syntax::Algorithm;
use tablature_tests::files_under;

#[test]
fn each_mistake_has_its_message_and_each_fix_mends_it() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/conflicts/grammars");
    for path in ["grammar", "bnf", "y"].iter().flat_map(|ending| files_under(&folder, ending)) {
        let (name, text) =
            (path.file_name().unwrap().to_str().unwrap(), std::fs::read_to_string(&path).unwrap());
        let checked = Checked::new(name, &text, Under::Default);
        insta::assert_snapshot!(name, checked.rendered(), name);
        for help in checked.conflicts().iter().flat_map(|message| &message.help) {
            if let Some(mended) = orders::obey(help, &text, &checked) {
                let after = Checked::new(name, &mended, Under::Default);
                assert!(
                    after.conflicts().len() < checked.conflicts().len(),
                    "{mended}\n{}",
                    after.rendered()
                );
            }
        }
    }
}

#[test]
fn a_fix_that_refuses_a_sentence_of_its_own_message_is_not_offered() {
    let text = r#"pub rule body { part* } rule part { "x", "{" "if" "}" body "{" "end" "}" }"#;
    let checked = Checked::new("template.grammar", text, Under::Default);
    let [message] = &checked.messages[..] else { panic!("{}", checked.rendered()) };
    assert!(matches!(&message.help[..], [only] if only.contains("Recipes")), "{:?}", message.help);
}

#[test]
fn a_contextual_tie_says_why_it_is_refused() {
    let said = |rest: &str| {
        let text = format!(r#"contextual INT; token KEY = r"\w+"; token INT = r"[0-9]+"; {rest}"#);
        let mut diagnostics = Diagnostics::default();
        let grammar = tablature_tests::random::resolve(&text).unwrap();
        assert!(lexer::build(&grammar, &mut diagnostics).is_err());
        diagnostics.iter().flat_map(|it| it.notes.clone()).collect::<String>()
    };
    assert_eq!(
        said(r#"pub rule line { "[" KEY "]", "=" "[" INT "]" }"#),
        r#"both can come right after `"["`, so the parser may expect them together"#
    );
    assert_eq!(
        said(r#"state S; token TYPE = KEY if is_type; pub rule line { KEY TYPE "=" INT }"#),
        "`INT` is chosen before an `if` can say what `KEY` is"
    );
}

#[test]
fn slr_is_told_that_follow_is_too_coarse() {
    let text = "S -> L = R | R\nL -> * R | id\nR -> L\n";
    insta::assert_snapshot!(Checked::new("assignment.bnf", text, Under::Slr).rendered());
}

#[test]
fn ll1_as_written_must_choose_too_early() {
    let text = "E -> E + T\n   | T\nT -> id\n   | id ( E )\n";
    insta::assert_snapshot!(Checked::new("calls.bnf", text, Under::AsWritten).rendered());
}

#[test]
fn a_cycle_in_a_yacc_file_stops_ll1() {
    let text = "%%\na: b | 'x';\nb: a;\n";
    insta::assert_snapshot!(
        Checked::new("cycle.y", text, Under::Algorithm(Algorithm::Ll1)).rendered()
    );
}

#[test]
fn lalr_says_that_lr1_accepts_what_it_merges() {
    let text = "S -> T a | U a\nT -> t X | t Y b\nU -> u Y | u X b\nX -> x\nY -> x\n";
    let checked = Checked::new("merged.bnf", text, Under::Algorithm(Algorithm::Lalr));
    let [message] = &checked.messages[..] else { panic!("{}", checked.rendered()) };
    assert!(message.help[0].starts_with("`lr1` accepts this grammar"));
    assert!(Checked::new("merged.bnf", text, Under::Default).messages.is_empty());
}

#[test]
fn one_missing_precedence_line_is_one_error_under_every_algorithm() {
    let text = include_str!("grammars/missing-line.grammar");
    for algorithm in Algorithm::ALL {
        let checked = Checked::new("missing-line.grammar", text, Under::Algorithm(algorithm));
        let [message] = &checked.messages[..] else { panic!("{}", checked.rendered()) };
        assert!(message.help[0].ends_with(r#"add `left "*" "/";` after `left "+" "-";`"#));
    }
}

#[test]
fn yacc_conflicts_are_silent_only_when_both_counts_are_as_expected() {
    let rules = "%%\ns: 'i' s | 'i' s 'e' s | a | b;\na: 'x';\nb: 'x';\n";
    let codes = |declarations: &str| {
        let checked = Checked::new("expect.y", &format!("{declarations}\n{rules}"), Under::Default);
        let codes = checked.messages.iter().map(|it| format!("{:?} {}", it.severity, it.code));
        codes.collect::<Vec<_>>().join(", ")
    };
    assert_eq!(codes(""), "Warning T0201, Warning T0202");
    assert_eq!(codes("%expect 1\n%expect-rr 2"), "");
    assert_eq!(codes("%expect 1"), "Warning T0201, Warning T0202, Error T0207");
    assert_eq!(codes("%expect 2\n%expect-rr 2"), "Warning T0201, Warning T0202, Error T0207");
}

#[test]
fn a_mark_that_works_through_a_shared_list_or_an_inlined_rule_is_not_idle() {
    for rules in [
        r#"pub rule s { #[greedy] "a" s*, #[greedy] "b" s*, "x" }"#,
        r#"pub rule s { "if" s tail, "x" } #[inline] rule tail { (), #[greedy] "else" s }"#,
    ] {
        assert_eq!(Checked::new("marks.grammar", rules, Under::Default).rendered(), "");
    }
}
