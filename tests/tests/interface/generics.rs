//! Type and lifetime parameters, and several arguments.

use crate::lexer::{Stray, Tok, lex};
use std::collections::HashMap;
use std::str::FromStr;
use tablature_tests::{allocations_in, under_each_algorithm};

mod over_text {
    use super::*;

    under_each_algorithm! {
        {
            generics<'names, N: FromStr + Copy> where N: std::ops::Add<Output = N>, N::Err: std::fmt::Debug;
            arguments(names: &'names HashMap<&str, N>, uses: &mut usize, input: N);
            error N::Err;
            skip " ";

            pub rule sum: N { term, a:sum "+" b:term => a + b }
            rule term: N {
                digits:r"[0-9.]+" => digits.parse()?,
                name:r"[a-z]+" => { *uses += 1; names.get(name).copied().unwrap_or(input) },
                "(" input:sum ")" => input,
            }
            pub rule known: Option<&'names N> { name:r"[a-z]+" => names.get(name) }
        }
        {
            #[test]
            fn one_grammar_serves_two_types() {
                let (names, mut uses) = (HashMap::from([("x", 2)]), 0);
                let parse = || assert_eq!(parse_sum("1 + (x + y)", &names, &mut uses, 10u8), Ok(13));
                assert_eq!((allocations_in(parse), uses), (0, 2));
                assert_eq!(parse_sum("0.5 + z", &HashMap::new(), &mut uses, 1.0), Ok(1.5));
            }

            #[test]
            fn a_value_may_outlive_the_input_and_the_other_arguments() {
                let names = HashMap::from([("x", 2)]);
                let found = parse_known(&"X".to_lowercase(), &names, &mut 0, 0);
                assert_eq!(found, Ok(Some(&2)));
            }

            #[test]
            fn the_parser_takes_the_arguments_as_a_tuple() {
                let (names, mut uses) = (HashMap::new(), 0);
                let mut parser = sum_parser().with_owned_state((&names, &mut uses, 4));
                assert_eq!(parser.recover("(1 + y", drop), Some(5));
                let mut buffer = [std::mem::MaybeUninit::uninit(); 4096];
                let mut stream = parser.stream(&mut buffer);
                stream.push(b"y + ").unwrap();
                stream.push(b"y").unwrap();
                assert_eq!(stream.finish(), Ok(8));
            }
        }
    }
}

mod over_tokens {
    use super::*;

    pub trait Interner<'text> {
        type Symbol;
        fn intern(&mut self, word: &'text str) -> Self::Symbol;
    }

    impl<'text> Interner<'text> for Vec<&'text str> {
        type Symbol = usize;
        fn intern(&mut self, word: &'text str) -> usize {
            self.push(word);
            self.len()
        }
    }

    under_each_algorithm! {
        {
            input tokens { type Token = Tok<'input>; type Error = Stray; }
            generics<I> where I: Interner<'input> + ?Sized;
            arguments(interner: &mut I);
            token WORD: &str = Tok::Word(word) => word;

            pub rule symbols: Vec<I::Symbol> { symbol+ }
            rule symbol: I::Symbol { word:WORD => interner.intern(word) }
        }
        {
            #[test]
            fn bounds_reach_every_action() {
                let mut words = Vec::new();
                assert_eq!(parse_symbols(lex("a b"), &mut words), Ok(vec![1, 2]));
                assert_eq!(words, ["a", "b"]);
            }
        }
    }
}

mod with_other_features {
    use super::*;

    fn is_known<N>((known,): &mut (&mut Vec<N>,), name: &str) -> bool {
        name.len() <= known.len()
    }

    under_each_algorithm! {
        {
            generics<N: FromStr + Default>;
            arguments(known: &mut Vec<N>);
            tree ast;
            skip " ";
            soft "let";
            token NAME = r"[a-z]+";
            token KNOWN = NAME if is_known;

            pub rule lines { line* }
            rule line {
                "let" digits:r"[0-9]+" => known.push(digits.parse().unwrap_or_default()),
                KNOWN ";",
            }
        }
        {
            #[test]
            fn a_hook_sees_the_arguments_while_a_tree_is_built() {
                let mut known = Vec::<u8>::new();
                assert!(lines_parser().with_owned_state((&mut known,)).tree("let 7 a ;").is_ok());
                assert_eq!(known, [7]);
                assert_eq!(parse_lines::<u8>("let 7 ab ;", &mut Vec::new()).unwrap_err().span(), 6..8);
            }
        }
    }
}
