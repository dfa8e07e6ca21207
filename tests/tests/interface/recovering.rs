//! Recovery over the caller's tokens.

use crate::lexer::{Number, Stray, Tok, lex};
use tablature_tests::{allocations_in, under_each_algorithm};

mod repairs {
    use super::*;

    under_each_algorithm! {
        {
            input tokens { type Token = Tok<'input>; type Error = Stray; }
            token NUMBER: Number = Tok::Number(number) => number;
            token WORD: &str = Tok::Word(word) => word;
            token "=" = Tok::Mark('=');
            token ";" = Tok::Mark(';');

            pub rule total: i64 { () => 0, sum:total name:WORD "=" number:NUMBER ";" => sum + number.0 + name.len() as i64 }
        }
        {
            fn recovered(text: &str) -> (Option<i64>, Vec<String>) {
                let mut messages = Vec::new();
                (total_parser().recover(lex(text), |it| messages.push(it.to_string())), messages)
            }

            #[test]
            fn each_mistake_is_reported_and_repaired() {
                let (value, messages) = recovered("a = 10 b = 20 ; c = 30 ; d = ? 40 ; e = 50 ;");
                assert_eq!(value, Some(155));
                assert_eq!(messages, ["missing `;` at 6", "stray `?` at 29"]);
            }

            #[test]
            fn an_inserted_token_has_its_default_or_there_is_no_value() {
                assert_eq!(recovered("a = 10 ; = 20 ; c = 30 ;").0, Some(62));
                let (value, messages) = recovered("a = ; b = 20 ; c = 30 ; d 1 ;");
                assert_eq!((value, messages.len()), (None, 2));
            }

            #[test]
            fn it_allocates_nothing() {
                let recover = || assert_eq!(total_parser().recover(lex("a = 1 b = 2 ;"), drop), Some(5));
                assert_eq!(allocations_in(recover), 0);
            }

            #[test]
            fn mistakes_far_apart_keep_their_places() {
                let good = "a = 1 ; ".repeat(400);
                let (value, messages) = recovered(&format!("{good}b 1 ; {good}c 1 ;"));
                assert_eq!(value, Some(1604));
                assert_eq!(messages, ["missing `=` at 3201", "missing `=` at 6407"]);
            }
        }
    }
}

mod error_alternatives {
    use super::*;

    under_each_algorithm! {
        {
            input tokens { type Token = Tok<'input>; type Error = Stray; }
            token NUMBER: Number = Tok::Number(number) => number;
            token WORD = Tok::Word(_);
            token ";" = Tok::Mark(';');

            pub rule lines: Vec<String> { line* }
            rule line: String {
                WORD number:NUMBER ";" => number.0.to_string(),
                problem:error ";" => format!("{}: {:?}", problem.message(), dropped.collect::<Vec<_>>()),
            }
            pub rule count: usize { WORD ";" => 0, error ";" => dropped.count() }
        }
        {
            #[test]
            fn the_action_sees_the_error_and_the_dropped_tokens() {
                let mut parser = lines_parser().with_strategies(&[tablature::Strategy::Productions]);
                assert_eq!(
                    parser.recover(lex("a 1 ; 7 8 ; b 2 ;"), drop).unwrap(),
                    ["1", "expected WORD or end of input, found NUMBER: [(Number(Number(7)), 6..7), (Number(Number(8)), 8..9)]", "2"]
                );
            }

            #[test]
            fn the_error_need_not_be_bound() {
                let mut parser = count_parser().with_strategies(&[tablature::Strategy::Productions]);
                assert_eq!(parser.recover(lex("1 2 3 ;"), drop), Some(3));
            }
        }
    }
}

mod ownership {
    use super::*;
    use std::rc::Rc;

    under_each_algorithm! {
        {
            input tokens { type Token = (char, Rc<()>); type Location = (); }
            error ();
            token "(" = ('(', _);
            token ")" = (')', _);
            token "," = (',', _);
            token "!" = ('!', _);
            token X: Rc<()> = ('x', value) => value;

            pub rule list: Vec<Rc<()>> { "(" items:item ++ "," ")" => items }
            rule item: Rc<()> {
                X,
                "!" => Err(())?,
                #[message("lists do not nest")] "(" value:X ")" => value,
                skipped,
            }
            #[inline]
            rule skipped: Rc<()> { error => dropped.next().map(|((_, value), _)| value).unwrap_or_default() }
        }
        {
            #[test]
            fn every_token_is_dropped_once_whatever_happens() {
                let (counted, mut rng) = (Rc::new(()), tablature_tests::random::Rng(1));
                for _ in 0..500 {
                    let rest = (0..rng.below(9)).map(|_| rng.pick(&['x', 'x', ',', ',', '(', ')', '!', '?']));
                    let letters = Vec::from_iter(['('].into_iter().chain(rest).chain([')']));
                    let tokens = || letters.iter().map(|&letter| (letter, counted.clone()));
                    let (is_right, mut reports) = (parse_list(tokens()).is_ok(), 0);
                    list_parser().recover(tokens(), |_| reports += 1);
                    assert_eq!((Rc::strong_count(&counted), is_right), (1, reports == 0), "{letters:?}");
                }
            }

            #[test]
            fn a_known_mistake_has_its_message() {
                let error = parse_list("((x))".chars().map(|letter| (letter, Rc::new(())))).unwrap_err();
                assert_eq!(error.kind(), &tablature::ErrorKind::Mistake("lists do not nest"));
            }
        }
    }
}
