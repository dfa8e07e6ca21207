//! What is inlined or multiplied out gives the spans and values that a rule of its own would.

use std::ops::Range;

tablature_tests::under_each_algorithm! {
    {
        state Vec<Range<usize>>;
        skip " ";

        pub rule s { "a" t, "(" nothing t, "[" word t, "{" (e "b")+, "<" u, t }
        rule t { e "b" }
        rule u { e nothing "b" }
        rule word { "w" }
        rule nothing { () }
        #[inline]
        rule e { () => state.push(span) }
    }
    {
        #[test]
        fn an_empty_rule_at_the_front_sits_at_the_end_of_the_token_before() {
            for (input, ends) in [
                ("a    b", &[1][..]),
                ("(  b", &[1]),
                ("[ w  b", &[3]),
                ("{  b  b", &[1, 4]),
                ("<  b", &[1]),
                ("  b", &[0]),
            ] {
                let mut spans = Vec::new();
                parse_s(input, &mut spans).unwrap();
                assert_eq!(spans, ends.iter().map(|&end| end..end).collect::<Vec<_>>(), "{input}");
            }
        }
    }
}

/// In each of these rules, the parts that are too many to multiply out would conflict as rules.
mod products {
    tablature_tests::under_each_algorithm! {
        {
            state Vec<String>;
            skip " ";
            token NAME = r"[A-Z]";

            pub rule field { key ":" value end => state.push(format!("{span:?}")), key ":" "nil" }
            #[inline]
            rule key { k:("a" | "b" | "c" | "d" | "e") => state.push(format!("{k} {span:?}")) }
            #[inline]
            rule value { v:("1" | "2" | "3" | "4" | "5" | "6" | "7") => state.push(format!("{v} {span:?}")) }
            rule end { ";" => state.push("end".into()) }

            pub rule options: String {
                "a"? "b"? "c"? "d"? e:"e"? f:"f"? ("g" g:NAME n:one)? "h"? "i"? j:"j"* x:"x" k:"k"? =>
                    format!("{e:?} {f:?} {g:?} {n:?} {j:?} {x} {k:?} {span:?}"),
                "x" "y" => "other".into(),
            }
            rule one: u8 { "1" => 1 }

            pub rule hex: &str { "h"? "h"? "h"? "h" => "hex" }
        }
        {
            #[test]
            fn inlined_actions_run_just_before_their_user() {
                let mut log = Vec::new();
                parse_field("c : 7 ;", &mut log).unwrap();
                assert_eq!(log, ["end", "c 0..1", "7 4..5", "0..7"]);
                parse_field("e : nil", &mut log).unwrap();
                assert_eq!(log[4..], ["e 0..1"]);
            }

            #[test]
            fn values_come_through_suffix_rules() {
                let parse = |input| parse_options(input, &mut Vec::new()).unwrap();
                assert_eq!(parse(" x "), "None None None None [] x None 1..2");
                assert_eq!(parse("x y"), "other");
                assert_eq!(
                    parse("b e g Q 1 i j j x k"),
                    r#"Some("e") None Some("Q") Some(1) ["j", "j"] x Some("k") 0..19"#
                );
                assert_eq!(parse("f h x"), r#"None Some("f") None None [] x None 0..5"#);
            }

            #[test]
            fn equal_options_are_one_reading() {
                let accepted = (0..6).filter(|&n| parse_hex(&"h".repeat(n), &mut Vec::new()).is_ok());
                assert_eq!(accepted.collect::<Vec<_>>(), [1, 2, 3, 4]);
            }
        }
    }
}
