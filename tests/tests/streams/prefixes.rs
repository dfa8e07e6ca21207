//! Incomplete against wrong, and what may come next.

use super::buffer;
use tablature::stream::Completeness::{Complete, Incomplete, Wrong};
use tablature::stream::Completions;

fn show(completions: &Completions) -> String {
    let names: Vec<_> = completions.expected().map(|token| token.name()).collect();
    format!("{} {:?}", names.join(" "), completions.span())
}

tablature_tests::under_each_algorithm! {
    {
        indentation { newline NEWLINE; indent INDENT; dedent DEDENT; brackets "(" ")"; }
        skip r"[ \n]+";
        skip r"#[^\n]*";
        skip COMMENT = "{-" .. "-}";
        skip r"/\*([^*]|\*+[^*/])*\*+/";
        token NAME = r"[a-z]+";
        token STRING = r#""[^"\n]*""#;

        pub rule all { line* }
        rule line { value NEWLINE, "while" value ":" NEWLINE INDENT line+ DEDENT }
        rule value { atom ++ ("/" | "*" | "&&") }
        rule atom { NAME, STRING, "(" value ")" }
    }
    {
        #[test]
        fn an_input_that_more_could_mend_is_incomplete() {
            let incomplete = ["(a\n", "a /", "a &", "\"ab", "a {- b\n", "a /* b\n", "while a:\n", "while a:\n while b:\n"];
            let wrong = [")", "a b", "a /\n", "a & b", "a @", "\"ab\n", "a \"b", "while a:\nb\n", "a / * b"];
            for (inputs, verdict) in [(&["", "a\n", "while a:\n b"][..], Complete), (&incomplete, Incomplete), (&wrong, Wrong)] {
                for input in inputs {
                    assert_eq!(all_parser().completeness(input), verdict, "{input:?}");
                }
            }
        }

        #[test]
        fn completions_replace_the_word_at_the_cursor() {
            let at = |input| show(&all_parser().completions(input).unwrap());
            assert_eq!(at("a\nwhi"), "NAME STRING while ( $ 2..5");
            assert_eq!(at("while ("), "NAME STRING ( 7..7");
            assert_eq!(at("while a "), ": / * && 8..8");
            assert_eq!(at("a / \"b "), "NAME STRING ( 4..7");
            assert_eq!(at("while a:\n b\n "), "DEDENT NAME STRING while ( 13..13");
            assert_eq!(all_parser().completions("a b c").unwrap_err(), parse_all("a b c").unwrap_err());
        }

        #[test]
        fn nothing_completes_in_a_comment() {
            let at = |input| show(&all_parser().completions(input).unwrap());
            assert_eq!([at("a # wh"), at("a #"), at("a {- b ")], [" 6..6", " 3..3", " 7..7"]);
            assert_eq!([at("(a {- b -}"), at("(a # b\n")], ["/ * && ) 10..10", "/ * && ) 7..7"]);
        }

        #[test]
        fn a_stream_says_what_may_come() {
            let mut buffer = buffer(1024);
            let mut stream = all_parser().stream(&mut buffer);
            stream.push("while (ab").unwrap();
            assert_eq!(show(&stream.completions()), "NAME STRING ( 7..9");
        }
    }
}
