//! Patterns, values and errors.

use crate::lexer::{Number, Stray, Tok, lex};
use tablature::ErrorKind;
use tablature::stream::Completeness;
use tablature_tests::{allocations_in, under_each_algorithm};

under_each_algorithm! {
    [ll1, descent, lalr, lr1, canonical]
    {
        input tokens { type Token = Tok<'input>; type Error = Stray; }
        error &'static str;
        token NUMBER: Number = Tok::Number(number) => number;
        token "len" = Tok::Word("len");
        #[display("a constant")]
        token CONSTANT: &str = Tok::Word(name) if name.starts_with(char::is_uppercase) => name;
        token WORD = Tok::Word(_);
        token "+" = Tok::Mark('+');
        token "/" = Tok::Mark('/' | '÷');
        token "(" = Tok::Mark('(');
        token ")" = Tok::Mark(')');
        skip Tok::Comment;
        precedence { left "+"; left "/"; }

        pub rule sum: i64 {
            a:sum "+" b:sum => a + b,
            a:sum "/" b:sum => a.checked_div(b).ok_or("division by zero")?,
            "(" inner:sum ")" => inner,
            "len" name:CONSTANT => name.len() as i64,
            number:NUMBER => number.0,
            NUMBER WORD => 0,
        }
        pub rule whole: (Tok<'input>, Option<Tok<'input>>) { word:WORD mark:"+"? => (word, mark) }
    }
    {
        #[test]
        fn values_move_into_actions_without_allocation() {
            let parse = || assert_eq!(parse_sum(lex("1 + # ( 4 + 4 ) ÷ 2 + len PI + 9 km")), Ok(7));
            assert_eq!(allocations_in(parse), 0);
        }

        #[test]
        fn a_token_with_no_type_is_its_own_value() {
            assert_eq!(parse_whole(lex("a +")), Ok((Tok::Word("a"), Some(Tok::Mark('+')))));
            assert_eq!(parse_whole(lex("a")), Ok((Tok::Word("a"), None)));
        }

        #[test]
        fn an_error_has_the_token_and_what_was_expected() {
            let error = parse_sum(lex("1 + len pi")).unwrap_err();
            assert_eq!((error.span(), error.token()), (8..10, Some(&Tok::Word("pi"))));
            assert_eq!(error.message().to_string(), "expected a constant, found WORD");
            let error = parse_sum(lex("( 1 ")).unwrap_err();
            assert_eq!((error.kind(), error.span()), (&ErrorKind::UnexpectedEnd, 3..3));
            assert!(error.expected().map(|it| it.name()).eq(["WORD", "+", "/", ")"]));
        }

        #[test]
        fn a_token_that_no_pattern_matches_is_unexpected() {
            let error = parse_sum(lex("1 ! 2")).unwrap_err();
            assert_eq!((error.kind(), error.found()), (&ErrorKind::UnexpectedToken, None));
            assert_eq!((error.span(), error.token()), (2..3, Some(&Tok::Mark('!'))));
        }

        #[test]
        fn the_lexer_fails_with_its_own_type() {
            let error = parse_sum(lex("1 + ?")).unwrap_err();
            assert_eq!(error.to_string(), "stray `?` at 4");
            assert_eq!(error.into_lexer_error(), Ok(Stray('?')));
        }

        #[test]
        fn a_failed_action_points_at_its_alternative() {
            let error = parse_sum(lex("1 + 2 / 0 + 3")).unwrap_err();
            assert_eq!((error.span(), error.into_kind()), (4..9, ErrorKind::Action("division by zero")));
        }

        #[test]
        fn nothing_is_read_past_the_first_mistake() {
            let mut tokens = lex("1 2 3");
            assert!(parse_sum(&mut tokens).is_err());
            assert_eq!(tokens.count(), 1);
        }

        #[test]
        fn unfinished_input_is_told_from_wrong() {
            let verdicts = ["1", "( 1 +", "1 )"].map(|text| sum_parser().completeness(lex(text)));
            assert_eq!(verdicts, [Completeness::Complete, Completeness::Incomplete, Completeness::Wrong]);
            let next = sum_parser().completions(lex("1 +")).unwrap();
            assert!(next.expected().map(|it| it.name()).eq(["NUMBER", "len", "("]));
        }

        #[test]
        fn deep_nesting_is_refused_unless_the_stack_grows() {
            let text = format!("{}1{}", "( ".repeat(5000), " )".repeat(5000));
            assert_eq!(parse_sum(lex(&text)).unwrap_err().kind(), &ErrorKind::TooDeep);
            assert_eq!(sum_parser().with_growing_stack(1 << 20).parse(lex(&text)), Ok(1));
        }
    }
}

mod with_logos {
    use logos::Logos;

    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip " +")]
    enum Token {
        #[regex("[0-9]+", |it| it.slice().parse().ok())]
        Number(u8),
        #[token(",")]
        Comma,
    }

    tablature::grammar! {
        input tokens { type Token = Token; }
        token NUMBER: u8 = Token::Number(n) => n;
        token "," = Token::Comma;
        pub rule bytes: Vec<u8> { NUMBER ** "," }
    }

    #[test]
    fn its_lexer_needs_no_mapping() {
        assert_eq!(parse_bytes(Token::lexer("1, 2").spanned()), Ok(vec![1, 2]));
        assert_eq!(parse_bytes(Token::lexer("1, 256").spanned()).unwrap_err().span(), 3..6);
    }
}

mod bare {
    tablature::grammar! {
        input tokens { type Token = &'input str; type Location = (); }
        token "a" = "a";
        token OTHER = _;
        pub rule others: Vec<&str> { ("a" OTHER)* }
    }

    #[test]
    fn tokens_need_no_locations_and_may_be_references() {
        assert_eq!(parse_others("a b a c".split(' ')), Ok(vec!["b", "c"]));
    }
}
