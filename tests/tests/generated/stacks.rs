//! Depth and memory.

use std::mem::MaybeUninit;
use tablature::ErrorKind;
use tablature_tests::allocations_in;

fn nested(depth: usize) -> String {
    format!("{}x{}", "(".repeat(depth), ")".repeat(depth))
}

fn on_a_small_thread(test: fn()) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}

mod depth {
    use super::*;

    tablature_tests::under_each_algorithm! {
        { pub rule depth: usize { "x" => 0, "(" inner:depth ")" => inner + 1 } }
        {
            #[test]
            fn deep_input_is_an_error() {
                on_a_small_thread(|| {
                    assert_eq!(parse_depth(&nested(1000)), Ok(1000));
                    assert_eq!(parse_depth(&nested(1_000_000)).unwrap_err().kind(), &ErrorKind::TooDeep);
                });
            }

            #[test]
            fn a_lent_buffer_sets_the_depth() {
                let (mut buffer, input) = (vec![MaybeUninit::uninit(); 1 << 20], nested(20_000));
                let count = allocations_in(|| assert_eq!(depth_parser().with_stack(&mut buffer).parse(&input), Ok(20_000)));
                assert_eq!(count, 0);
                for size in 0..100 {
                    let error = depth_parser().with_stack(&mut buffer[1..=size]).parse(&input).unwrap_err();
                    assert_eq!(error.kind(), &ErrorKind::TooDeep);
                }
            }

            #[test]
            fn a_growing_stack_stops_at_its_limit() {
                let mut parser = depth_parser().with_growing_stack(60_000);
                assert_eq!(parser.parse(&nested(50_000)), Ok(50_000));
                assert_eq!(parser.parse(&nested(70_000)).unwrap_err().kind(), &ErrorKind::TooDeep);
                assert_eq!(parser.parse(&nested(50_000)[..99_000]).unwrap_err().kind(), &ErrorKind::UnexpectedEnd);
            }
        }
    }
}

mod declared {
    use super::*;

    tablature_tests::under_each_algorithm! {
        { stack 20; pub rule depth { "x", "(" depth ")" } }
        {
            #[test]
            fn the_grammar_sets_the_depth() {
                assert_eq!(parse_depth(&nested(15)), Ok(()));
                assert_eq!(parse_depth(&nested(25)).unwrap_err().kind(), &ErrorKind::TooDeep);
            }
        }
    }
}

mod large {
    use super::*;

    tablature_tests::under_each_algorithm! {
        {
            pub rule sum: [u64; 2048] { term, mut a:term "+" b:sum => { a[0] += b[0]; a } }
            rule term: [u64; 2048] { "x" => [1; 2048], "(" a:sum ")" => a }
        }
        {
            #[test]
            fn large_values_do_not_overflow_the_thread() {
                on_a_small_thread(|| {
                    assert_eq!(parse_sum("x+(x+x)+x").unwrap()[0], 4);
                    for deep in ["x+".repeat(5000), "(".repeat(5000)] {
                        assert_eq!(parse_sum(&deep).unwrap_err().kind(), &ErrorKind::TooDeep);
                    }
                });
            }
        }
    }
}
