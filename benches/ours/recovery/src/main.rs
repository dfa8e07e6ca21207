//! Tablature's recovery, with the parser and the tree of examples/lua.

use std::time::Instant;
use tablature::Strategy;
use worker::recovery::{Outcome, serve};

fn main() {
    serve(|task, text| {
        let parser = example_lua::chunk_parser();
        let mut parser = match task {
            "phrase" => parser.with_strategies(&[Strategy::Phrase]),
            "least-cost" => parser.with_strategies(&[Strategy::LeastCost]),
            "panic" => parser.with_strategies(&[Strategy::Panic]),
            _ => parser,
        };
        let (start, mut errors) = (Instant::now(), 0);
        let has_tree = match task {
            "plain" => parser.parse(text.as_bytes()).is_ok(),
            _ => parser.recover(text.as_bytes(), |_| errors += 1).is_some(),
        };
        Outcome { has_tree, errors, time: start.elapsed() }
    });
}
