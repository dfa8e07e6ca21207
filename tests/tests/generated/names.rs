//! The user's names never clash with ours.

#![allow(dead_code, non_upper_case_globals)]

struct Ok;
struct Err;
struct Some;
struct None;
struct Option;
struct Result;
struct Vec;
struct Token;
struct Error;
struct Box;
struct Default;
mod core {}
mod alloc {}

/// Private, though the functions that mention it are `pub`.
struct Arena<'a>(&'a str);

tablature_tests::under_each_algorithm! {
    {
        state Arena<'arena>;
        error std::string::String;
        skip r" +";

        pub rule type: usize { input:Result* reducer:state? span:r#fn => input.len() + reducer.map_or(0, str::len) + span.1.len() }
        pub(crate) rule Result: Token { "ok" => Token, "no" => return std::result::Result::Err("no".into()) }
        rule state: &'arena str { "state" => state.0 }
        rule fn: (&'arena str, &str) { r#type:r"[0-9]+" => (state.0, r#type) }
    }
    {
        tablature::grammar! { pub rule second_grammar { "x" } }

        #[test]
        fn rules_and_types_may_have_any_name() {
            assert_eq!(parse_type("ok ok state 123", &mut Arena("arena")).unwrap(), 10);
            assert_eq!(parse_result("no", &mut Arena("")).err().unwrap().to_string(), "no at byte 0");
            assert!(parse_second_grammar("x").is_ok());
        }

        #[test]
        fn a_grammar_may_stand_in_a_function() {
            fn double(n: usize) -> usize {
                2 * n
            }
            tablature::grammar! { pub rule local: usize { xs:"x"+ => double(xs.len()) } }
            assert_eq!(parse_local("xxx").unwrap(), 6);
        }
    }
}
