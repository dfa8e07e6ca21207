//! `#[cfg]` and `#[if]`.

use tablature_tests::under_each_algorithm;

mod cfg {
    use super::*;

    under_each_algorithm! {
        {
            #[cfg(test)]
            token NAME = r"[a-z]";
            #[cfg(not(test))]
            token NAME = r"[A-Z]";

            pub rule item: u8 {
                #[cfg(all(test, not(any())))]
                NAME => 1,
                #[cfg(test)]
                #[cfg(target_os = "none")]
                NAME => this_is_not_compiled(),
                digit,
            }
            #[cfg(any())]
            rule digit: u8 { "0" => 0 }
            #[cfg(all())]
            rule digit: u8 { "2" => 2 }
        }
        {
            #[test]
            fn only_what_holds_is_in_the_grammar() {
                let values = ["a", "A", "0", "2"].map(|text| parse_item(text).ok());
                assert_eq!(values, [Some(1), None, None, Some(2)]);
            }
        }
    }
}

mod parameters {
    use super::*;

    under_each_algorithm! {
        {
            tree ast;
            skip " ";
            token NAME = r"[a-z]";

            pub rule statement { "if" expr<"condition"> "{" "}", expr<"any"> ";" sign<"+"> sign<"-"> }
            rule expr<const PLACE> { atom<PLACE> ++ "," }
            rule atom<const PLACE> {
                NAME,
                #[if(PLACE != "condition" | "other")]
                NAME "{" "}",
                "(" expr<"any"> ")",
            }
            #[inline]
            rule sign<SIGN> { SIGN, #[if(SIGN == "+")] () }
        }
        {
            #[test]
            fn an_alternative_is_in_the_instances_that_meet_its_condition() {
                for text in ["if a { }", "if (a { }) { }", "a { }, b ; -", "a ; + -"] {
                    assert_eq!(parse_statement(text), Ok(()), "{text}");
                    assert!(statement_parser().tree(text).is_ok(), "{text}");
                }
                for text in ["if a { } { }", "a ; +"] {
                    assert!(parse_statement(text).is_err(), "{text}");
                }
            }

            #[test]
            fn a_constant_is_no_token() {
                assert_eq!(parse_statement("any").unwrap_err().span(), 1..2);
            }
        }
    }
}
