//! Soft keywords.

use crate::{expectation, sequences, under_all};
use tablature_tests::allocations_in;

/// The language of these tests with no soft keyword: the reference tries each way to spell one.
mod hard {
    tablature::grammar! {
        skip " ";
        token NAME = r"[a-z]+";
        pub rule statements { statement* }
        rule statement { "type" NAME ";", "match" expr ":", "print" expr ";", expr ";" }
        rule expr { NAME, "(" expr ")", expr "(" expr ")" }
    }
}

/// What the best spelling of `words` gives: success, or all that is expected at the furthest error.
fn reference(words: &[&str]) -> Result<(), (usize, Vec<&'static str>)> {
    let soft: Vec<_> = (0..words.len()).filter(|&at| words[at] == "match").collect();
    let mut errors = Vec::new();
    for spelling in
        sequences(&["match", "named"], soft.len() as u32).filter(|it| it.len() == soft.len())
    {
        let mut words = words.to_vec();
        soft.iter().zip(spelling).for_each(|(&at, word)| words[at] = word);
        match hard::parse_statements(&words.join(" ")) {
            Ok(()) => return Ok(()),
            Err(error) => errors.push(expectation(&error)),
        }
    }
    let furthest = errors.iter().map(|error| error.0).max().unwrap();
    let mut names: Vec<_> =
        errors.into_iter().filter(|it| it.0 == furthest).flat_map(|it| it.1).collect();
    names.sort_unstable();
    names.dedup();
    Err((furthest, names))
}

under_all! {
    {
        tree syntax;
        soft "type" "match" "print";
        skip " ";
        token NAME = r"[a-z]+";

        pub rule statements { statement* }
        pub rule statement: &'static str {
            "type" NAME ";" => "type",
            "match" expr ":" => "match",
            "print" expr ";" => "print",
            expr ";" => "expr",
        }
        rule expr { NAME, "(" expr ")", expr "(" expr ")" }
    }
    {
        #[test]
        fn a_soft_keyword_is_also_a_name() {
            assert_eq!(parse_statement("type type;"), Ok("type"));
            assert_eq!(parse_statement("type;"), Ok("expr"));
            assert_eq!(parse_statement("match (match)(type):"), Ok("match"));
            assert_eq!(parse_statement("match (match)(type);"), Ok("expr"));
        }

        #[test]
        fn the_keyword_wins_if_both_parse() {
            assert_eq!(parse_statement("print (x);"), Ok("print"));
        }

        #[test]
        fn results_and_errors_are_those_of_trying_every_reading() {
            for words in sequences(&["match", "(", ")", ":", ";"], 5) {
                let found = parse_statements(&words.join(" ")).map_err(|it| expectation(&it));
                assert_eq!(found, reference(&words), "{words:?}");
            }
        }

        #[test]
        fn nothing_is_allocated() {
            let parse = || assert!(parse_statements("match (x); match (x) x").is_err());
            assert_eq!(allocations_in(parse), 0);
        }

        #[test]
        fn trees_show_what_was_chosen() {
            let tree = statements_parser().tree("match (x); match (x):").unwrap();
            let kinds: Vec<_> = [0, 2, 11].map(|at| tree.root().token_at(at).unwrap().kind()).into();
            assert_eq!(kinds[1], tree.root().token_at(7).unwrap().kind());
            assert_ne!(kinds[0], kinds[2]);
        }

        #[test]
        fn a_repair_can_come_right_before_one() {
            let mut messages = Vec::new();
            statements_parser().recover("type a type b; x;", |it| messages.push(it.message().to_string()));
            assert_eq!(messages, ["missing `;`"]);
        }

        #[test]
        fn recovery_reads_them_too() {
            let mut errors = Vec::new();
            let input = "match (x): match (x) x : match (x); type type type;";
            let value = statements_parser().recover(input, |it| errors.push(expectation(it.error())));
            assert_eq!((value, errors), (Some(()), vec![(21, vec!["(", ":", ";"]), (46, vec![";"])]));
        }
    }
}

/// Two readings of `a` stay apart up to the very last token.
mod undecided {
    tablature::grammar! {
        soft "a";
        skip " ";
        token NAME = r"[a-z]+";
        pub rule list { ("a" item* "!" | NAME item* "?") }
        rule item { "," list, "." }
        pub rule words { ("a" | NAME)* }
    }

    #[test]
    fn many_ambiguous_words_take_linear_time() {
        assert_eq!(parse_words(&"a ".repeat(5_000)), Ok(()));
    }

    #[test]
    fn past_a_limit_the_keyword_is_taken() {
        let nested = |depth, end: &str| "a,".repeat(depth) + "a" + &end.repeat(depth + 1);
        assert_eq!(parse_list(&nested(1, "?")), Ok(()));
        assert_eq!(parse_list(&nested(200, "!")), Ok(()));
        assert_eq!(parse_list(&nested(200, "?")).unwrap_err().expected().count(), 3);
    }
}
