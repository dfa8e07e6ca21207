//! The user's code fails or panics at every step, and each value is still dropped exactly once.

use crate::buffer;
use crate::ledger::{Aligned, Mishap, Nothing, Value, action, at_each_chance, step};
use std::ops::Range;
use tablature::Strategy;
use tablature::tree::{Events, Kind};

/// A sentence, a syntax error, a lexical error, and what is too deep for every stack.
pub const INPUTS: [&str; 4] = [
    "x(@x z)[x,<x>]",
    "x(x[x,x x)",
    "(x@x?",
    "(x(x(x(x(x(x(x(x(x(x(x(x(x(x(x(x(x(x(x(x(x(x(x(x(x(x(x(x",
];
pub const DEPTH: usize = 12;
pub const LENT: usize = DEPTH * 300;

/// A receiver that owns values, and can panic at each event.
#[derive(Default)]
pub struct Hoard(Vec<Value>);

impl<K: Kind> Events<K> for Hoard {
    type Mark = ();

    fn mark(&mut self) {
        step();
    }

    fn token(&mut self, _: K, _: &K::Text, _: Range<usize>) {
        step();
    }

    fn node(&mut self, _: K, (): ()) {
        step();
        self.0.push(Value::default());
    }
}

/// Runs `$parse` on each input, with each kind of stack and each of `$mishaps` at every step.
macro_rules! survives {
    ($mishaps:expr, |$parser:pat_param, $input:ident| $parse:expr) => {
        for mishap in $mishaps {
            // One buffer serves again after each mishap. It is off by a byte, so it is misaligned.
            let mut lent = buffer(LENT);
            for stack in ["own", "lent", "growing"] {
                let chances = INPUTS.map(|$input| {
                    at_each_chance(mishap, || {
                        let $parser = match stack {
                            "own" => all_parser(),
                            "lent" => all_parser().with_stack(&mut lent[1..]),
                            _ => all_parser().with_growing_stack(DEPTH),
                        };
                        drop($parse);
                    })
                });
                assert!(
                    chances[..2].iter().all(|&count| count > 1),
                    "{mishap:?} {stack} {chances:?}"
                );
            }
        }
    };
}
pub(crate) use survives;

pub const ALL: [Mishap; 3] = [Mishap::Failure, Mishap::Panic, Mishap::PanicInDrop];

tablature_tests::under_each_algorithm! {
    [ll1, descent, lalr, lr1, canonical]
    {
        tree ast;
        error Value;
        stack 12;
        skip " ";

        pub rule all: Vec<Value> { item* }
        rule item: Value {
            "x" => action()?,
            "(" first:item _second:item? ")" => { action::<()>()?; first }
            "[" _items:item ** "," "]" => action()?,
            _open:"<" item ">" => action()?,
            _aligned:aligned _item:item => action()?,
            _nothing:nothing => action()?,
        }
        rule aligned: Aligned { "@" => action()? }
        rule nothing: Nothing { "z" => action()? }
    }
    {
        #[test]
        fn in_a_whole_parse() {
            let deepest = all_parser().with_stack(&mut buffer(LENT)).parse(INPUTS[3]).map(drop);
            assert!(matches!(deepest.unwrap_err().kind(), tablature::ErrorKind::TooDeep));
            crate::ledger::balance(false);
            survives!(ALL, |mut parser, input| parser.parse(input));
        }

        #[test]
        fn in_a_stream() {
            survives!(ALL, |parser, input| parser.stream(&mut buffer(DEPTH * 1000)).read_to_end(input.as_bytes()));
        }
    }
}

/// What is left reads only tables, of which there are two kinds.
macro_rules! with_tables_of {
    ($($algorithm:ident as $name:ident),*) => {$(
        mod $name {
            use super::{$algorithm::all_parser, *};

            #[test]
            fn in_recovery() {
                survives!(ALL, |parser, input| {
                    let mut parser = parser.with_strategies(&[Strategy::Panic]);
                    parser.recover(input, |_| step())
                });
            }

            #[test]
            fn in_a_recovering_stream() {
                survives!(ALL, |parser, input| {
                    let parser = parser.with_strategies(&[Strategy::Panic]);
                    parser.recover_stream(&mut buffer(DEPTH * 1000), |_, _| step()).read_to_end(input.as_bytes())
                });
            }

            #[test]
            fn in_events() {
                survives!([Mishap::Panic], |mut parser, input| parser.events(input, &mut Hoard::default()));
            }
        }
    )*};
}

with_tables_of!(ll1 as top_down, lr1 as bottom_up);

#[test]
fn in_the_other_ways_to_parse() {
    use lr1::all_parser;
    survives!(ALL, |mut parser, input| {
        let tokens = all_parser().tokens(input).map_while(Result::ok).inspect(|_| step());
        parser.parse_tokens(input, tokens.map(|token| (token.kind(), token.span())))
    });
    survives!([Mishap::Panic], |parser, input| {
        parser.event_stream(&mut buffer(DEPTH * 32), Hoard::default()).read_to_end(input.as_bytes())
    });
    let parser = || all_parser().with_strategies(&[Strategy::Phrase]);
    let events = || _ = parser().recover_events("(x x x) ]", &mut Hoard::default(), |_| step());
    assert!(at_each_chance(Mishap::Panic, events) > 10);
    let tree = || drop(parser().recover_tree("(x x x) ]", |_| step()));
    assert!(at_each_chance(Mishap::Panic, tree) > 0);
}

#[test]
fn in_the_other_ways_to_recover() {
    use lr1::all_parser;
    survives!(ALL, |parser, input| {
        let tokens = all_parser().tokens(input).map_while(Result::ok).inspect(|_| step());
        let tokens = tokens.map(|token| (token.kind(), token.span()));
        parser.with_strategies(&[Strategy::Panic]).recover_tokens(input, tokens, |_| step())
    });
    survives!([Mishap::Panic], |parser, input| {
        parser
            .with_strategies(&[Strategy::Panic])
            .recover_event_stream(&mut buffer(DEPTH * 32), Hoard::default(), |_, _| step())
            .read_to_end(input.as_bytes())
    });
}

/// `recover` has run actions on the start of these by the time that it sees the end.
#[test]
fn in_recovery_of_a_long_input() {
    for end in ["", ")"] {
        let input = "x".repeat(100) + end;
        let parser = || lr1::all_parser().with_strategies(&[Strategy::Panic]);
        for mishap in ALL {
            assert!(at_each_chance(mishap, || drop(parser().recover(&input, |_| step()))) >= 100);
        }
    }
}
