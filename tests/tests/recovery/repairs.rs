//! Recovery with no help from the grammar.

use super::line;
use std::num::ParseIntError;
use tablature::{ErrorKind, Report, Strategy};
use tablature_tests::{allocations_in, under_each_algorithm};

under_each_algorithm!([ll1, descent, lr1] {
    error ParseIntError;
    skip r"\s+";
    #[display("a name")] token NAME = r"[a-z]+";
    #[display("a number")] token NUMBER = r"[0-9]+";
    #[display("a string")] token STRING = r#""[^"\n]*""#;

    pub rule program: String { all:statement* => all.join(" ") }
    rule statement: String {
        "let" name:NAME "=" value:sum ";" => format!("{name}={value};"),
        "print" "(" values:sum ** "," ")" ";" => format!("print({});", values.join(",")),
        "while" test:sum "do" body:program "end" => format!("while {test} [{body}]"),
    }
    rule sum: String { a:sum sign:("+" | "-") b:atom => format!("{a}{sign}{b}"), atom }
    rule atom: String {
        name:NAME => if is_inserted(name) { "?".to_owned() } else { name.to_owned() },
        digits:NUMBER => digits.parse::<u8>()?.to_string(),
        quoted:STRING => quoted[1..quoted.len() - 1].to_owned(),
        "(" inner:sum ")" => format!("({inner})@{span:?}"),
    }
} {
    type Parser = tablature::Parser<'static, __program_rule<(String, ((), ParseIntError))>>;

    #[track_caller]
    fn check_with(mut parser: Parser, input: &str, value: Option<&str>, expected: &[&str]) {
        let mut lines = Vec::new();
        let found = parser.recover(input, |report| lines.push(line(input, &report)));
        assert_eq!(lines, expected);
        assert_eq!(found.as_deref(), value);
    }

    #[track_caller]
    fn check(input: &str, value: &str, expected: &[&str]) {
        check_with(program_parser(), input, Some(value), expected);
    }

    fn reports(input: &str) -> Vec<Report<ParseIntError>> {
        let mut reports = Vec::new();
        program_parser().recover(input, |report| reports.push(report));
        reports
    }

    #[test]
    fn a_repair_of_one_token_is_put_into_words() {
        check("let a = 1; print(a);", "a=1; print(a);", &[]);
        check("let a = 1 print(a);", "a=1; print(a);", &["^9: missing `;`"]);
        check("let a = 1, print(a);", "a=1; print(a);", &[",: `,` should be `;`"]);
        check("let a = = 1; print(a);", "a=1; print(a);", &["=: unexpected `=`"]);
        check("a let = 1; print(a);", "a=1; print(a);", &["a let: `a` should come after `let`"]);
        check("whiel a do end", "while a []", &["whiel: unexpected `whiel`; did you mean `while`?"]);
        check("while a do edn", "while a []", &["edn: unexpected `edn`; did you mean `end`?"]);
    }

    #[test]
    fn a_repair_can_lie_before_the_wrong_token() {
        let input = "print(a); while a + 1 + 2 + 3; print(a); end print(1, 2,); let b = 2;";
        let value = "print(a); while a+1+2+3 [print(a);] print(1,2); b=2;";
        check(input, value, &[";: `;` should be `do`", ",: unexpected `,`"]);
        let last = reports(input).pop().unwrap();
        assert_eq!(last.span().end, last.error().span().start);
    }

    #[test]
    fn mistakes_that_are_close_together_get_a_report_each() {
        let input = "let a = 1 let b = (a + 2; whlie (a) do print(a $); end";
        let expected = ["^9: missing `;`", "^24: missing `)`", "whlie: unexpected `whlie`; did you mean `while`?", "$: unexpected character `$`"];
        check(input, "a=1; b=(a+2)@18..24; while (a)@32..35 [print(a);]", &expected);
    }

    #[test]
    fn the_repair_that_gets_furthest_wins() {
        // To delete `do` as well would get as far as `end`, which is out of the search's sight.
        let input = format!("let a = 1; a do {} end", "print(a);".repeat(100));
        assert_eq!(reports(&input).iter().map(|it| line(&input, it)).collect::<Vec<_>>(), ["^10: missing `while`"]);
    }

    #[test]
    fn an_action_gets_a_fitting_text_and_can_tell_that_it_is_inserted() {
        let expected = ";: expected a name, a number, a string or `(`, found `;`";
        check("let a = ; let x = x;", "a=?; x=x;", &[expected]);
        check("let a = \"b;\nlet c = d;", "a=s; c=d;", &["\"b;: unclosed string"]);
        check("let a =  (1  ;", "a=(1)@9..11;", &["^11: missing `)`"]);
    }

    #[test]
    fn an_unclosed_bracket_points_at_its_opening() {
        check("print((1), (2", "print((1)@6..9,(2)@11..13);", &["(: unclosed `(`: missing `)`, `)` and `;`"]);
        assert_eq!(reports("print((1), (2")[0].span(), 11..12);
        check("while a do while b do end", "while a [while b []]", &["while: unclosed `while`: missing `end`"]);
        assert_eq!(reports("while a do while b do end")[0].span(), 0..5);

        let input = "print(1,\n  (2);";
        let shown = reports(input)[0].snippet(input).to_string();
        assert!(shown.starts_with("error: missing `)`\n --> 2:6\n"), "{shown}");
        assert!(shown.ends_with("note: this is still open\n --> 1:6\n  |\n1 | print(1,\n  |      ^"), "{shown}");
    }

    #[test]
    fn each_lexical_error_is_recovered_from() {
        let expected = ["$: unexpected character `$`", "é: unexpected character `é`"];
        check("let a $$$$$$ = é 1;", "a=1;", &expected);
    }

    #[test]
    fn a_failed_action_is_reported_once_and_the_syntax_is_still_checked() {
        let expected = ["300: number too large to fit in target type", "^21: missing `;`"];
        check_with(program_parser(), "let a = 300; print(a) print(300);", None, &expected);
        check_with(program_parser(), "let a = 300;", None, &expected[..1]);
    }

    #[test]
    fn each_strategy_works_alone() {
        let with = |strategy| program_parser().with_strategies(&[strategy]);
        let wrong = "=: expected a name, a number, a string or `(`, found `=`";
        let input = "let a = = = 1; let b = 2;";
        check_with(with(Strategy::LeastCost), input, Some("a=1; b=2;"), &[wrong]);
        check_with(with(Strategy::Panic), input, Some("a=1; b=2;"), &[wrong]);
        check_with(with(Strategy::Phrase), input, None, &[wrong]);
        check_with(with(Strategy::Productions), input, None, &[wrong]);
        check("let a = = = = = = = = ; let b = 2;", "a=?; b=2;", &[wrong]);
    }

    #[test]
    fn the_errors_have_a_cap() {
        let parser = program_parser().with_max_errors(2);
        let input = "let a 1; let b 2; let c 3; let d = 4;";
        check_with(parser, input, Some("a=1; b=2; c=?;"), &["^5: missing `=`", "^14: missing `=`"]);
        assert_eq!(reports(&"let a 1;".repeat(150)).len(), 100);
    }

    #[test]
    fn a_full_stack_ends_the_parse() {
        let found = reports(&format!("let a 1; let b = {}", "(".repeat(5000)));
        assert_eq!((found.len(), found[1].error().kind()), (2, &ErrorKind::TooDeep));
    }
});

mod json {
    tablature::grammar! {
        skip r"[ \t\r\n]+";
        token STRING = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt])*""#;
        token NUMBER = r"-?[0-9]+";
        pub rule value: usize {
            ("null" | "true" | "false" | NUMBER | STRING) => 1,
            "[" value ** "," "]" => span.len(),
            "{" (STRING ":" value) ** "," "}" => span.len(),
        }
    }
}

#[test]
fn recovering_and_printing_allocate_nothing() {
    use std::io::Write;
    let input = r#"{"a": [1 2, ture], "b" 3, "c": @, "d": : : : : : : [4,], "e": {"f": ["#;
    let (mut buffer, mut count, mut value) = ([0; 4096], 0, None);
    let allocations = allocations_in(|| {
        let mut out = &mut buffer[..];
        value = json::value_parser().recover(input, |report| {
            count += 1;
            writeln!(out, "{}\n{report:?}", report.snippet(input)).unwrap();
        });
    });
    assert_eq!((allocations, count, value), (0, 7, Some(input.len())));
    assert!(String::from_utf8_lossy(&buffer).contains("unexpected `ture`; did you mean `true`?"));
}
