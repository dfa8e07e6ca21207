//! A recovering parse that gives up says so.

use tablature::Strategy;

/// Makes a grammar in which ten times these symbols stand between two tokens.
macro_rules! with_ten_times {
    ($($e:tt)*) => {
        tablature_tests::under_each_algorithm!([ll1, lr1] {
            tree ast;
            stack 1000;
            pub rule all { "a" $($e)* $($e)* $($e)* $($e)* $($e)* $($e)* $($e)* $($e)* $($e)* $($e)* "b" }
            rule e { () }
        } {
            #[test]
            fn many_empty_rules_hide_no_error() {
                for strategies in [&[][..], &[Strategy::LeastCost], &[Strategy::Panic]] {
                    let parser = || all_parser().with_strategies(strategies);
                    for input in ["ab", "a", "", "aa", "abb", "a?b"] {
                        let (mut errors, first) = (Vec::new(), parse_all(input).err());
                        let value = parser().recover(input, |it| errors.push(it.into_error()));
                        assert_eq!(errors.first(), first.as_ref(), "{input:?} {strategies:?}");
                        assert!(value.is_some() || first.is_some());

                        errors.clear();
                        let tree = parser().recover_tree(input, |it| errors.push(it.into_error()));
                        assert_eq!(errors.first(), first.as_ref(), "{input:?} {strategies:?}");
                        assert_eq!(tree.unwrap().root().text(), input);

                        errors.clear();
                        let mut stream = parser().recover_stream(vec![0; 16], |it, _| errors.push(it.into_error()));
                        let streamed = stream.push(input).and_then(|()| stream.finish()).ok();
                        assert_eq!((streamed, errors.first()), (value, first.as_ref()), "{input:?} {strategies:?}");
                    }
                }
            }
        });
    };
}

with_ten_times!(e e e e e e e e e e e e e e e e e e e e e e e e e e e e e e);
