//! What could go wrong only in recursive functions: their frames, and their loops.

use tablature::ErrorKind;

/// A module with a wide expression grammar whose values have `$words` words.
macro_rules! with_values_of {
    ($name:ident, $words:literal) => {
        mod $name {
            use super::*;

            type Big = [u64; $words];

            fn join(mut a: Big, b: Big) -> Big {
                a[0] += b[0];
                a
            }

            tablature::grammar! {
                algorithm descent;
                precedence { left "|" "&"; nonassoc "<"; left "+" "-" "*"; right "^"; right "!"; }
                pub rule expr: Big {
                    a:expr ("|" | "&" | "<" | "+" | "-" | "*" | "^") b:expr => join(a, b),
                    "!" a:expr => a,
                    "(" a:expr ")" => a,
                    "[" a:list ","? "]" => a,
                    "x" => [1; $words],
                }
                rule list: Big { expr, a:list "," b:expr => join(a, b) }
            }

            #[test]
            fn no_nesting_overflows_a_small_thread() {
                let test = || {
                    assert_eq!(parse_expr("x+[x,!(x^x),]").unwrap()[0], 4);
                    for level in ["(", "!", "x^", "[x,", "x|x<x+x^!["] {
                        let error = parse_expr(&level.repeat(5000)).unwrap_err();
                        assert_eq!(error.kind(), &ErrorKind::TooDeep, "{level}");
                    }
                };
                std::thread::Builder::new()
                    .stack_size(2 << 20)
                    .spawn(test)
                    .unwrap()
                    .join()
                    .unwrap();
            }
        }
    };
}

with_values_of!(small, 1);
with_values_of!(medium, 32);
with_values_of!(large, 128);
with_values_of!(too_large_for_frames, 1024);

mod loops {
    tablature_tests::under_each_algorithm! {
        {
            stack 12;
            pub rule statement: usize { a:place "=" b:list => a + b, call }
            rule place: usize { "n" => 0, n:prefix "." "n" => n + 1 }
            rule call: usize { n:prefix "(" ")" => n + 1 }
            rule prefix: usize { place, call }
            rule list: usize { "[" items:sum ++ "," ","? "]" => items.iter().sum() }
            rule sum: usize { a:sum ("+" | "-") b:product => a + b, product }
            rule product: usize { a:product "*" b:atom => a + b, a:product "!" => a, atom }
            rule atom: usize { "1" => 1 }
        }
        {
            #[test]
            fn rules_that_end_with_one_another_take_constant_stack() {
                let [suffixes, items, terms] = ["().n", "1,", "1!*1-"].map(|it| it.repeat(20_000));
                assert_eq!(parse_statement(&format!("n{suffixes}=[{items}{terms}1,]")), Ok(100_001));
            }
        }
    }
}

mod layers {
    tablature_tests::under_each_algorithm! {
        {
            pub rule test: String { a:sum "<" b:sum => format!("({a}<{b})"), sum }
            rule sum: String { a:sum "+" b:power => format!("({a}+{b})"), a:sum "?" => format!("({a}?)"), power }
            rule power: String { a:atom "^" b:power => format!("({a}^{b})"), atom }
            rule atom: String { x:"x" => x.to_owned() }
        }
        {
            #[test]
            fn a_layer_that_has_ended_takes_no_more_operators() {
                assert_eq!(parse_test("x^x^x+x?+x<x").unwrap(), "(((((x^(x^x))+x)?)+x)<x)");
                assert_eq!(parse_test("x<x<x").unwrap_err().span(), 3..4);
                assert_eq!(parse_test("x?^x").unwrap_err().span(), 2..3);
            }
        }
    }
}

mod mistakes {
    use super::*;

    tablature_tests::under_each_algorithm! {
        {
            pub rule items: usize { item, a:items b:item => a + b }
            rule item: usize { "x" ";" => 1, #[message("use `;`")] "x" "," => 1, _e:error ";" => 0 }
        }
        {
            #[test]
            fn a_known_mistake_fails_the_parse() {
                assert_eq!(parse_items("x;x;"), Ok(2));
                for input in ["x;x,x;", "x;x,"] {
                    assert!(parse_items(input).unwrap_err().to_string().contains("use `;`"));
                }
                assert_eq!(parse_items("x;;").unwrap_err().kind(), &ErrorKind::UnexpectedToken);
            }
        }
    }
}
