//! The spans of errors, where tokens have an `if` or come from another lexer.

use crate::under_all;
use tablature::{ErrorKind, LexicalError};

fn is_type((): &mut (), name: &str) -> bool {
    name == "T"
}

under_all! {
    {
        tree syntax;
        state ();
        skip " ";
        token NAME = r"\pL+";
        token TYPE = NAME if is_type;

        pub rule all { (item ";")* }
        rule item { TYPE NAME, #[message("three names")] NAME NAME NAME }
    }
    {
        #[test]
        fn a_known_mistake_covers_its_whole_alternative() {
            let input = "T a; b c d; T e;";
            let error = all_parser().parse(input).unwrap_err();
            assert_eq!((error.kind(), error.span()), (&ErrorKind::Mistake("three names"), 5..10));
            assert_eq!(all_parser().tree(input).unwrap_err(), error);

            let tokens = all_parser().tokens(input).flatten().map(|it| (it.kind(), it.span()));
            assert_eq!(all_parser().parse_tokens(input, tokens).unwrap_err(), error);

            let mut errors = Vec::new();
            assert_eq!(all_parser().recover(input, |it| errors.push(it.into_error())), Some(()));
            assert_eq!(errors, [error]);
        }

        #[test]
        fn a_range_that_is_no_slice_is_named() {
            let (input, name) = ("T é;", all_parser().token_kind("NAME"));
            for (start, end) in [(2, 40), (30, 40), (2, 3), (4, 2), (usize::MAX, usize::MAX)] {
                let error = all_parser().parse_tokens(input, [(name, 0..1), (name, start..end)]).unwrap_err();
                // A span is never backwards.
                assert_eq!((error.kind(), error.span()), (&ErrorKind::Lexical(LexicalError::External), start.min(end)..end));
                assert_eq!(error.to_string(), format!("invalid token at bytes {start}..{end}"));
                assert!(error.snippet(input).to_string().contains("invalid token"));
            }
        }
    }
}

mod plain {
    tablature::grammar! {
        pub rule words: String { words:r"\pL+"* "." => words.concat() }
    }

    #[test]
    fn recovery_names_a_range_that_is_no_slice_and_goes_on() {
        let (input, mut parser) = ("aé.", words_parser());
        let (word, stop) = (parser.tokens(input).next().unwrap().unwrap(), parser.token_kind("."));
        for (start, end) in [(1, 40), (30, 40), (1, 2), (3, 1), (usize::MAX, usize::MAX)] {
            let tokens = [(word.kind(), 0..1), (word.kind(), start..end), (stop, 3..4)];
            let error = parser.parse_tokens(input, tokens.clone()).unwrap_err();
            assert_eq!(error.to_string(), format!("invalid token at bytes {start}..{end}"));

            let mut errors = Vec::new();
            let value = parser.recover_tokens(input, tokens, |it| errors.push(it.into_error()));
            assert_eq!((value.as_deref(), errors), (Some("a"), vec![error]));
        }
    }
}
