//! Values, spans, state and failure in actions.

use std::ops::Range;
use tablature::ErrorKind;

#[derive(Debug, Default)]
pub struct Log<'input> {
    words: Vec<&'input str>,
    spans: Vec<Range<usize>>,
}

tablature_tests::under_each_algorithm! {
    {
        state Log<'input>;
        error core::num::ParseIntError;

        skip r" +";
        token NUMBER = r"[0-9]+";
        token NAME = r"[A-Z]+";

        pub rule spans {
            "(" item ")" => state.spans.push(span),
            "<" nothing item nothing ">",
            "[" edges "]",
            "{" pair "." pair "}",
        }
        rule item { "foo" "bar"? => state.spans.push(span) }
        rule nothing { () => state.spans.push(span) }
        rule edges { nothing "foo" nothing => state.spans.push(span) }
        #[inline]
        rule pair { a:NAME "=" b:NAME => { state.words.extend([a, b]); state.spans.push(span) } }

        pub rule bytes: Vec<u8> { "[" xs:(byte ++ "," ","?)? "]" => xs.unwrap_or_default() }
        rule byte: u8 { "#" n:NUMBER => n.parse()? }

        pub rule shapes: String {
            sign:("+" | "-")? ("as" alias:NAME)? pairs:(NAME ":" byte)* (n:NUMBER | "?") last:parens<NAME+> =>
                format!("{sign:?} {alias:?} {pairs:?} {n:?} {last:?} {span:?}"),
        }
        rule parens<T>: T { "(" inside:T ")" => inside }

        pub rule names: Vec<&str> {
            () => Vec::new(),
            mut names:names name:NAME => { names.push(name); names }
        }

        pub rule options: [bool; 7] {
            a:"a"? b:"b"? c:"c"? d:"d"? e:"e"? ("f" f:NAME g:byte)? =>
                [a, b, c, d, e, f].map(|x| x.is_some()).into_iter().chain([g == Some(7)]).collect::<Vec<_>>().try_into().unwrap(),
        }
    }
    {
        fn spans_of(input: &str) -> Vec<Range<usize>> {
            let mut log = Log::default();
            parse_spans(input, &mut log).unwrap();
            log.spans
        }

        #[test]
        fn a_span_runs_from_the_first_real_token_to_the_last() {
            assert_eq!(spans_of("( foo )"), [2..5, 0..7]);
            assert_eq!(spans_of(" ( foo  bar ) "), [3..11, 1..13]);
            assert_eq!(spans_of("[  foo  ]"), [1..1, 6..6, 3..6]);
            assert_eq!(spans_of("<  foo  >"), [1..1, 3..6, 6..6]);
        }

        #[test]
        fn inlined_actions_run_in_order_with_their_own_spans() {
            let mut log = Log::default();
            spans_parser().with_state(&mut log).parse("{ A = B . C = D }").unwrap();
            assert_eq!((log.words, log.spans), (vec!["A", "B", "C", "D"], vec![2..7, 10..15]));
        }

        #[test]
        fn a_list_may_end_with_its_separator() {
            for (input, bytes) in [("[]", vec![]), ("[#1,#2]", vec![1, 2]), ("[#1,#2,]", vec![1, 2])] {
                assert_eq!(parse_bytes(input, &mut Log::default()), Ok(bytes));
            }
        }

        #[test]
        fn a_failed_action_points_at_its_alternative() {
            let error = parse_bytes("[#1, # 300 ]", &mut Log::default()).unwrap_err();
            assert_eq!(error.to_string(), "number too large to fit in target type at byte 5");
            assert_eq!((error.span(), error.expected().count()), (5..10, 0));
            assert_eq!(error.into_kind(), ErrorKind::Action("300".parse::<u8>().unwrap_err()));
        }

        #[test]
        fn a_wrong_next_token_comes_before_a_failed_action() {
            let error = parse_bytes("[#300 A]", &mut Log::default()).unwrap_err();
            assert_eq!(error.to_string(), "expected `]` or `,`, found NAME at byte 6");
        }

        #[test]
        fn groups_and_repetition_give_options_lists_and_tuples() {
            let shape = |input| parse_shapes(input, &mut Log::default()).unwrap();
            assert_eq!(shape("- as X A:#1 B:#2 5 (C D)"), r#"Some("-") Some("X") [("A", 1), ("B", 2)] Some("5") ["C", "D"] 0..24"#);
            assert_eq!(shape(" ? (C)"), r#"None None [] None ["C"] 1..6"#);
            assert_eq!(parse_names("A B", &mut Log::default()), Ok(vec!["A", "B"]));
            assert_eq!(parse_options("b e f X #7", &mut Log::default()), Ok([false, true, false, false, true, true, true]));
        }

        #[test]
        fn an_error_outlives_its_input() {
            fn parse() -> Result<Vec<u8>, Box<dyn std::error::Error + Send + Sync>> {
                Ok(parse_bytes(&String::from("[,"), &mut Log::default())?)
            }
            assert_eq!(parse().unwrap_err().to_string(), "expected `]` or `#`, found `,` at byte 1");
        }
    }
}
