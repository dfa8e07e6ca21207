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

mod aliases {
    type Result<T> = std::result::Result<T, String>;
    struct Option;
    struct Default;
    mod ast {
        pub type Item = u8;
    }

    tablature_tests::under_each_algorithm! {
        {
            state Option;
            error Result<Default>;
            pub rule checked: Result<u8> { pair:pair<"a"> => Ok(pair.0 + pair.1.count() as u8) }
            rule pair<Item>: (ast::Item, Box<dyn Iterator<Item = Item> + 'input>) { item:Item => (1, Box::new([item].into_iter())) }
        }
        {
            #[test]
            fn types_mean_what_they_mean_in_the_module() {
                assert_eq!(parse_checked("a", &mut Option).ok(), Some(Ok(2)));
            }
        }
    }
}

mod from_a_macro {
    macro_rules! parser {
        ($word:literal, $sum:expr, $negative:expr, $less:expr, $list:ty) => {
            tablature::grammar! {
                pub rule values: $list {
                    $word => { let mut all = <$list>::new(); all.extend([$sum * 2, $negative.abs(), $less as i32]); all }
                }
            }
        };
    }
    parser!("a", 1 + 2, -3i32, 1 < 2, Vec<i32>);

    #[test]
    fn arguments_keep_their_grouping() {
        assert_eq!(parse_values("a"), Ok(vec![6, 3, 1]));
    }
}

mod like_our_functions {
    tablature_tests::under_each_algorithm! {
        {
            pub rule x: usize { a:reduce_x b:descend_x => a + b, "b" a:x => a + 100 }
            rule reduce_x: usize { "r" => 1 }
            rule descend_x: usize { "d" => 10, "e" => 20, "f" => 30 }
        }
        {
            #[test]
            fn an_action_is_not_taken_for_a_reduction() {
                assert_eq!(parse_x("brd").unwrap(), 111);
            }
        }
    }
}
