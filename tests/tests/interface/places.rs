//! `@start` and `@end`.

use tablature_tests::under_each_algorithm;

mod between {
    use super::*;

    fn span(start: usize, end: usize) -> std::ops::Range<usize> {
        start..end
    }

    under_each_algorithm! {
        {
            tree ast;
            skip " ";
            pub rule gaps: [usize; 4] { "(" a:@end b:@start maybe "v"? c:@end d:@start ")" => [a, b, c, d] }
            rule maybe { (), "k" }
            pub rule words: Vec<std::ops::Range<usize>> { located<"w">* }
            rule located<T>: std::ops::Range<usize> { start:@start T end:@end => span(start, end) }
        }
        {
            #[test]
            fn each_is_at_the_nearest_token_whatever_is_empty_between() {
                assert_eq!(parse_gaps("(  k  v  )"), Ok([1, 3, 7, 9]));
                assert_eq!(parse_gaps("(  k  )"), Ok([1, 3, 4, 6]));
                assert_eq!(parse_gaps("(  )"), Ok([1, 3, 1, 3]));
                assert!(gaps_parser().tree("( k )").is_ok());
            }

            #[test]
            fn an_action_can_call_a_function_named_span() {
                assert_eq!(parse_words(" w  w"), Ok(vec![1..2, 4..5]));
            }
        }
    }
}

mod before {
    use super::*;

    under_each_algorithm! {
        {
            skip " ";
            pub rule gap: (usize, usize) { "a" inner:inner => inner }
            rule inner: (usize, usize) { before:@end "b" after:@start => (before, after) }
        }
        {
            #[test]
            fn they_see_past_their_own_alternative() {
                assert_eq!(parse_gap("a  b  "), Ok((1, 6)));
            }
        }
    }
}
