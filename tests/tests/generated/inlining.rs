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
