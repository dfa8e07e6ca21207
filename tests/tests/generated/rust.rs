//! Rust in a grammar means what it would mean anywhere else.

use tablature_tests::under_each_algorithm;

mod arms {
    super::under_each_algorithm! {
        {
            error &str;

            pub rule sign { "-" => if span.is_empty() { unreachable!() } (), }
            pub rule pair: (fn(&str) -> &str, &str) { word:r"[a-z]+" => (str::trim, word) }
            pub rule closure: fn(i32) -> Result<i32, u8> {
                "+" => |a: i32| -> Result<i32, u8> { Ok(a) },
            }
            pub rule early: usize {
                digits:r"[0-9]+" => {
                    if digits == "0" { return Err(digits) }
                    if digits == "1" { return Ok(10) }
                    digits.len()
                }
                "*" => let sum = |a: usize, b| a.saturating_add(b); sum(1, 2),
            }
        }
        {
            #[test]
            fn actions_are_match_arms() {
                assert!(parse_sign("").is_ok() && parse_sign("-").is_ok());
                assert_eq!(parse_closure("+").unwrap()(3), Ok(3));
                let (trim, word) = parse_pair("ab").unwrap();
                assert_eq!((trim(" c "), word), ("c", "ab"));
            }

            #[test]
            fn return_takes_a_result_once_there_is_an_error_type() {
                assert_eq!(["1", "22", "*"].map(|input| parse_early(input).unwrap()), [10, 2, 3]);
                assert_eq!(parse_early("0").unwrap_err().into_kind(), tablature::ErrorKind::Action("0"));
            }
        }
    }
}

macro_rules! with_fragments {
    (
        $m:meta, $doc:meta, $public:vis, $private:vis, $name:ident, $text:literal, $rank:literal,
        $shift:expr, $choice:expr, $closure:expr, $list:ty, $bounds:ty, $path:path, $lifetime:lifetime,
        $pattern:pat, $binding:pat, $block:block, $statement:stmt, $item:item
    ) => {
        under_each_algorithm! {
            {
                #[rank($rank)] token ANY = r"[x-z]";
                token X = r"x";

                #[$doc] #[doc = concat!("It is `", stringify!($name), "`.")] $public rule $name: i32 {
                    $text => $shift * 3,
                    "c" => $choice * 3,
                    "f" => $closure(1, 2),
                    "n" => $rank.pow(2),
                    "p" => match 2 { n @ $pattern => n, _ => 0 }
                    "b" => $block
                    "s" => { $item $statement; 4 }
                    $binding:inner => { $name += 1; $name }
                    ANY => { let _: &$bounds = &1; 0 }
                    X => 7
                }
                #[$m] $private rule inner: i32 { "i" => 5 }
                $public rule list: ($list, &$lifetime str) {
                    "l" => ([$list::new(), $path::from([1])].concat(), "l")
                }
            }
            {
                #[test]
                fn each_fragment_is_kept_whole() {
                    let inputs = ["e", "c", "f", "n", "p", "b", "s", "i", "x"];
                    assert_eq!(inputs.map(|input| parse_value(input).unwrap()), [24, 6, 3, 4, 2, 9, 4, 6, 7]);
                    assert_eq!(parse_list("l"), Ok((vec![1], "l")));
                }
            }
        }
    };
}

with_fragments! {
    inline, doc = "A value.", pub(crate), , value, "e", -2i32,
    1 << 4 >> 1, if cfg!(test) { 2 } else { 1 }, |a, b| a + b, Vec<u8>, dyn Send + Sync, Vec<u8>, 'static,
    2 | 4, mut value, { 9 }, let _ = helper(), fn helper() -> u8 { 1 }
}
