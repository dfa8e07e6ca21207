//! A real language: conformance, errors, and the promise not to allocate.

use std::fmt::Write;
use tablature::ErrorKind;
use tablature_tests::{allocations_in, corpus, files_under};

tablature_tests::under_each_algorithm! {
    {
        skip r"[ \t\r\n]+";
        token STRING = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;
        token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";

        pub rule value {
            "null", "true", "false", NUMBER, STRING,
            "[" value ** "," "]",
            "{" (STRING ":" value) ** "," "}",
        }
    }
    {
        #[test]
        #[ignore = "fetches JSONTestSuite"]
        fn conforms_to_the_json_test_suite() {
            let files = files_under(&corpus("json-test-suite"), "json");
            assert!(files.len() > 300);
            for file in files {
                let text = String::from_utf8(std::fs::read(&file).unwrap());
                let accepted = text.is_ok_and(|text| parse_value(&text).is_ok());
                let name = file.file_name().unwrap().to_str().unwrap();
                assert!(!name.starts_with(if accepted { "n_" } else { "y_" }), "{name}");
            }
        }

        #[test]
        fn an_error_has_its_place_and_exactly_what_was_expected() {
            let input = "{\"é\": [1,\n\t2 3]}";
            let error = parse_value(input).unwrap_err();
            assert_eq!((error.kind(), error.span()), (&ErrorKind::UnexpectedToken, 14..15));
            assert_eq!(error.found().unwrap().name(), "NUMBER");
            assert_eq!(error.expected().map(|token| token.name()).collect::<Vec<_>>(), [",", "]"]);
            assert_eq!(error.position(input).to_string(), "2:4");
            let snippet = "error: expected `,` or `]`, found NUMBER\n --> a.json:2:4\n  |\n2 |     2 3]}\n  |       ^";
            assert_eq!(error.snippet(input).in_file("a.json").to_string(), snippet);
            assert_eq!(parse_value("[1 ").unwrap_err().kind(), &ErrorKind::UnexpectedEnd);
            assert_eq!(parse_value("1 1").unwrap_err().to_string(), "expected end of input, found NUMBER at byte 2");
        }

        #[test]
        fn neither_parsing_nor_failing_nor_printing_allocates() {
            let (deep, mut printed) = ("[".repeat(100_000), String::with_capacity(10_000));
            let count = allocations_in(|| {
                assert!(parse_value(r#"{"a": [1, 2.5e3, "x\n", {"b": null}], "c": []}"#).is_ok());
                for wrong in ["[1 2]", "[1, @]", "[\"a", "", &deep] {
                    let error = parse_value(wrong).unwrap_err();
                    write!(printed, "{error} {error:?} {} {}", error.snippet(wrong), error.position(wrong)).unwrap();
                }
            });
            assert_eq!(count, 0);
        }

        #[test]
        fn a_list_takes_constant_stack() {
            assert_eq!(parse_value(&format!("[{}0]", "0,".repeat(50_000))), Ok(()));
        }
    }
}

mod phrases {
    tablature_tests::under_each_algorithm! {
        {
            #[display("a number")] token INTEGER = r"[0-9]+";
            #[display("a number")] token REAL = r"[0-9]+\.[0-9]+";
            precedence { left "|" "&"; left "+" "-"; left "*" "/"; }
            pub rule line { "?" (INTEGER | REAL), "!" expr? ";" }
            #[display("an expression")]
            rule expr { expr ("|" | "&" | "+" | "-" | "*" | "/") expr, "(" expr ")", INTEGER, REAL, "x" }
        }
        {
            #[test]
            fn a_message_sums_up_what_was_expected() {
                let message = |input| parse_line(input).unwrap_err().message().to_string();
                assert_eq!(message("!+"), "expected an expression or `;`, found `+`");
                assert_eq!(message("!(1x"), "expected an operator or `)`, found `x`");
                assert_eq!(message("?"), "expected a number, found end of input");
                assert_eq!(parse_line("!+").unwrap_err().expected().count(), 5);
            }
        }
    }
}

mod equal_displays {
    tablature::grammar! {
        #[display("a string")] token SINGLE = "'s'";
        #[display("a string")] token DOUBLE = "\"s\"";
        #[display("a string")] token LONG = "<s>";
        pub rule pair { (SINGLE | "k" | DOUBLE) "=" (list | set | SINGLE | DOUBLE | LONG) }
        #[display("a collection")] rule list { "[" "]" }
        #[display("a collection")] rule set { "{" "}" }
    }

    #[test]
    fn each_is_said_once() {
        let message = |input| parse_pair(input).unwrap_err().message().to_string();
        assert_eq!(message("}"), "expected a string or `k`, found `}`");
        assert_eq!(message("k=="), "expected a string or a collection, found `=`");
        assert_eq!(message("<s>"), "expected a string or `k`, found a string of another kind");
    }
}
