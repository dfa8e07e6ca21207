//! `error` in lists with separators, where it cannot come right after an item.

use tablature::Strategy;
use tablature_tests::under_each_algorithm;

under_each_algorithm!({
    skip " ";
    token NAME = r"[a-z]+";
    token NUMBER = r"[0-9]+";

    pub rule lines: String { all:line? ++ "\n" => all.into_iter().flatten().collect() }
    pub rule spaced: String { all:line ++ (";" "\n") => all.concat() }
    pub rule padded: String { all:(line "~"*) ++ "\n" => all.into_iter().collect() }
    pub rule ended: String { all:statement ++ "\n" => all.concat() }
    rule line: String {
        name:NAME "=" NUMBER => name.to_owned(),
        "{" inner:lines "}" => format!("{{{inner}}}"),
        "(" inner:value ")" => format!("({inner})"),
        "let" inner:value => format!("let {inner}"),
        error => "?".to_owned(),
    }
    rule value: &'static str { NUMBER => "1", error => "?" }
    rule statement: String { name:NAME ";" => name.to_owned(), error ";" => "?".to_owned() }
} {
    fn lines(input: &str) -> Option<String> {
        lines_parser().with_strategies(&[Strategy::Productions]).recover(input, |_| {})
    }

    #[test]
    fn a_part_is_unfinished_until_a_token_ends_it() {
        assert_eq!(lines("a = 1 x\nb = 2 x\nc = 3 x\n").unwrap(), "???");
        assert_eq!(lines("a = 1\nb = 2\nc = 3 x\nd = 4").unwrap(), "ab?d");
        assert_eq!(lines("a = 1\n{ b = 2\nc = 3 x }\nlet 4 x").unwrap(), "a{b?}let ?");
        // What is in closed brackets is finished.
        assert_eq!(lines("a = 1\n{ b = 2 } x\n(3) x\nc = 4").unwrap(), "a??c");
    }

    /// Five items, `gap` apart, are `good` or `bad` in every way. Only the bad ones must be errors.
    #[track_caller]
    fn check_each_mix([good, bad, last]: [&str; 3], gap: usize, recover: impl Fn(&str) -> Option<String>) {
        for mix in 0..32 {
            let is_bad = |item: usize| item.is_multiple_of(gap) && mix >> (item / gap) & 1 == 1;
            let items = || (0..5 * gap).map(is_bad);
            let input: String = items().map(|it| if it { bad } else { good }).collect();
            let expected: String = items().map(|it| if it { '?' } else { 'a' }).chain(['a']).collect();
            assert_eq!(recover(&(input.clone() + last)), Some(expected), "{input}");
        }
    }

    #[test]
    fn what_becomes_of_a_mistake_does_not_depend_on_the_items_before_it() {
        for gap in [1, 8] {
            for bad in ["a = 1 x\n", "a = \n", "a = = 1\n", "a = 1 $\n", "{ a = 1 } 2\n"] {
                check_each_mix(["a = 1\n", bad, "a = 1"], gap, lines);
            }
            check_each_mix(["a = 1 ;\n", "a = 1 ; x ;\n", "a = 1"], gap, |it| spaced_parser().recover(it, |_| {}));
            check_each_mix(["a = 1 ~\n", "a = 1 ~ ~ x\n", "a = 1"], gap, |it| padded_parser().recover(it, |_| {}));
            check_each_mix(["a;\n", "a; x;\n", "a;"], gap, |it| ended_parser().recover(it, |_| {}));
        }
    }
});
