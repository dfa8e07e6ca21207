//! Tokens that match only where the parser can take them.

use crate::{expectation, sequences, under_all};
use tablature::{ErrorKind, LexicalError};
use tablature_tests::allocations_in;

under_all! {
    {
        tree syntax;
        contextual ">>" REGEX;
        skip " ";
        skip COMMENT = "/*" .. "*/";
        token NAME = r"[A-Za-z]+";
        token TEXT = r"'[^']*'";
        token REGEX = r"/[^/*][^/]*/";

        pub rule ty: usize { NAME => 0, NAME "<" inner:ty ">" => inner + 1 }
        pub rule statements { (":" ty ";" | expr ";" | "{" (statements | error) "}")* }
        pub rule expr: String {
            text:atom => text.to_owned(),
            left:expr op:(">>" | ">" | "/") right:atom => format!("({left} {op} {right})"),
        }
        rule atom: &str { NAME, TEXT, REGEX }
    }
    {
        #[test]
        fn two_closing_brackets_are_no_shift() {
            assert_eq!(parse_ty("A<B<C>>"), Ok(2));
            assert_eq!(parse_expr("a>>b>c").unwrap(), "((a >> b) > c)");
            assert_eq!(expectation(&parse_expr("a > > b").unwrap_err()), (4, vec!["NAME", "REGEX", "TEXT"]));
            assert_eq!(expectation(&parse_ty("A<B>>").unwrap_err()), (4, vec!["$"]));
        }

        #[test]
        fn a_regex_is_no_division() {
            assert_eq!(parse_expr("a /b/ c").unwrap(), "((a / b) / c)");
            assert_eq!(parse_expr("/* */ /'?/ / /b/").unwrap(), "(/'?/ / /b/)");
            assert_eq!(allocations_in(|| assert!(parse_ty("A<B<C>>>").is_err())), 0);
        }

        #[test]
        fn trees_have_the_chosen_tokens() {
            let texts = |input| {
                let tree = statements_parser().recover_tree(input, |_| {}).unwrap();
                let tokens = tree.root().tokens().filter(|it| !it.is_missing());
                tokens.map(|it| it.text()).collect::<Vec<_>>().join("|")
            };
            assert_eq!(texts("/'/ > 'a'; :A<B<C>> a>>b;"), "/'/| |>| |'a'|;| |:|A|<|B|<|C|>|>| |a|>>|b|;");
            let tree = expr_parser().tree("/'/ >> 'a'").unwrap();
            assert_eq!(tree.root().token_at(1).unwrap().text(), "/'/");
        }

        #[test]
        fn recovery_always_ends_with_a_whole_tree() {
            for words in sequences(&["/", "'", ">", "a", ";", "{"], 3) {
                let (input, mut errors) = (format!("/'/>>a{}/b/}}", words.concat()), Vec::new());
                let tree = statements_parser().recover_tree(&input, |it| errors.push(it.into_error()));
                let tree = tree.unwrap();
                assert_eq!(tree.root().tokens().map(|it| it.text()).collect::<String>(), input);
                assert_eq!(errors.first(), parse_statements(&input).as_ref().err(), "{input}");
                assert_eq!(statements_parser().recover(&input, |_| {}), Some(()), "{input}");
            }
        }
    }
}

/// `KEY` and `VALUE` both match a word.
mod tied {
    tablature::grammar! {
        contextual VALUE;
        indentation { newline NEWLINE; indent INDENT; dedent DEDENT; }
        skip r"[ \n]+";
        token KEY = r"[a-z]+";
        token VALUE = r"[^ \n][^\n]*";

        pub rule entries: Vec<&str> { lists:entry+ => lists.concat() }
        rule entry: Vec<&str> {
            KEY "=" value:VALUE NEWLINE => vec![value],
            KEY ":" NEWLINE INDENT values:entries DEDENT => values,
        }
    }

    #[test]
    fn tokens_that_are_never_expected_together_can_be_tied() {
        assert_eq!(parse_entries("a = b\nc:\n  d = e = ?\nf = ?").unwrap(), ["b", "e = ?", "?"]);
    }
}

/// `[` stands before both `KEY` and `INT`, though never in one place.
mod ranked {
    macro_rules! with_ranks {
        ($name:ident, $key:tt, $int:tt) => {
            mod $name {
                tablature::grammar! {
                    contextual KEY INT;
                    #[rank($key)] token KEY = r"[a-z0-9]+";
                    #[rank($int)] token INT = r"[0-9]+";
                    pub rule file { (KEY "=" value | "[" KEY "]") ++ ";" }
                    rule value { INT, "[" value ** "," "]" }
                }
            }
        };
    }
    with_ranks!(key_first, 1, 0);
    with_ranks!(int_first, 0, 1);

    #[test]
    fn a_rank_counts_only_where_both_can_come() {
        let input = "[1];2=[3,4];a=5";
        assert_eq!((key_first::parse_file(input), int_first::parse_file(input)), (Ok(()), Ok(())));
    }
}

mod overshooting {
    use super::*;

    tablature::grammar! {
        contextual LONG;
        token LONG = r"a+b";
        pub rule list { ("a" | LONG)* }
    }

    #[test]
    fn long_failures_are_refused_before_they_are_quadratic() {
        assert_eq!(parse_list(&"a".repeat(50)), Ok(()));
        let error = parse_list(&"a".repeat(20_000)).unwrap_err();
        assert_eq!(error.kind(), &ErrorKind::Lexical(LexicalError::TooMuchBacktracking));
    }
}
