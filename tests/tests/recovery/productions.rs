//! `error`, `#[message]` and `sync`.

use super::line;
use tablature::{ErrorKind, Strategy};
use tablature_tests::under_each_algorithm;

under_each_algorithm!([ll1, descent, lr1] {
    skip r"\s+";
    token NAME = r"[a-z]+";
    sync ";";

    pub rule program: String { all:statement* => all.join(" ") }
    rule statement: String {
        name:NAME "=" value:value ";" => format!("{name}={value}"),
        #[message("assign with `=`, not `:=`")]
        name:NAME ":=" value:value ";" => format!("{name}={value}"),
        "{" body:program "}" => format!("{{{body}}}"),
        cause:error ";" => format!("<{span:?} at {}>", cause.span().start),
    }
    rule value: String {
        name:NAME => name.to_owned(),
        "(" inner:value ")" => inner,
        "(" error ")" => "?".to_owned(),
        "fn" "{" body:program "}" => format!("fn{{{body}}}"),
    }
} {
    #[track_caller]
    fn check(strategies: &[Strategy], input: &str, value: &str, expected: &[&str]) {
        let (mut parser, mut lines) = (program_parser(), Vec::new());
        if !strategies.is_empty() {
            parser = parser.with_strategies(strategies);
        }
        let found = parser.recover(input, |report| lines.push(line(input, &report)));
        assert_eq!(lines, expected);
        assert_eq!(found.as_deref(), Some(value));
    }

    #[test]
    fn error_takes_the_place_of_the_innermost_unfinished_part() {
        check(&[], "a = b; c = d e f; g = h;", "a=b <7..17 at 13> g=h", &["e: expected `;`, found NAME"]);
        check(&[], "a = (= b c); d = e;", "a=? d=e", &["=: expected NAME, `(` or `fn`, found `=`"]);
        // The statements in the braces are finished, so it is the outer one that is wrong.
        check(&[], "a = fn { b = c; } d; e = f;", "<0..20 at 18> e=f", &["d: expected `;`, found NAME"]);
        let expected = ["b: expected `=` or `:=`, found NAME", ";: expected NAME, `{` or `}`, found `;`"];
        check(&[], "{ a b; ; c = d; }", "{<2..6 at 4> <7..8 at 7> c=d}", &expected);
    }

    #[test]
    fn the_order_of_the_strategies_decides() {
        let input = "a = b c = d;";
        check(&[], input, "<0..12 at 6>", &["c: expected `;`, found NAME"]);
        check(&[Strategy::Phrase, Strategy::Productions], input, "a=b c=d", &["^5: missing `;`"]);
    }

    #[test]
    fn a_production_that_finds_no_end_gives_way() {
        check(&[], "{ a = b }", "{a=b}", &["^7: missing `;`"]);
    }

    #[test]
    fn panic_mode_resumes_only_at_declared_tokens() {
        check(&[Strategy::Panic], "a = b c = d; e = f;", "a=b e=f", &["c: expected `;`, found NAME"]);
    }

    #[test]
    fn a_known_mistake_is_an_error_in_a_plain_parse() {
        let error = parse_program("a = b; c := (d); e f").unwrap_err();
        assert_eq!((error.kind(), error.span()), (&ErrorKind::Mistake("assign with `=`, not `:=`"), 7..16));
        assert_eq!(parse_program("a := b;").unwrap_err().to_string(), "assign with `=`, not `:=` at byte 0");
        assert_eq!(parse_program("e f; c := d;").unwrap_err().span(), 2..3);
    }

    #[test]
    fn a_known_mistake_is_passed_over_in_a_recovering_one() {
        let said = |text| format!("{text}: assign with `=`, not `:=`");
        check(&[], "a := b; c := d;", "a=b c=d", &[&said("a := b;"), &said("c := d;")]);
    }

    #[test]
    fn a_known_mistake_right_before_a_wrong_token_hides_neither() {
        let (mistake, wrong) = ("a := b;: assign with `=`, not `:=`", "@: unexpected character `@`");
        assert_eq!(parse_program("a := b; @ = d;").unwrap_err().span(), 8..9);
        // A mistake is found when a token after it is taken, which a repair may do.
        check(&[Strategy::Phrase], "a := b; @ = d;", "a=b x=d", &[mistake, wrong]);
        check(&[Strategy::Phrase], "a := b; @ c = d;", "a=b c=d", &[wrong, mistake]);
    }
});
