//! Generated parsers for random grammars give the same values, order of actions, spans and errors
//! under each algorithm, and those that the parse tree calls for.

// Random grammars have precedence and greed that settle nothing.
#![allow(deprecated)]

use std::fmt::{self, Debug};

include!(concat!(env!("OUT_DIR"), "/parsers.rs"));

/// A rule's value: what its action noted.
struct Node(String);

impl Debug for Node {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "<{}>", self.0)
    }
}

/// What the actions noted, in order.
struct Notes(Vec<String>);

#[derive(Debug)]
struct Full;

impl Notes {
    fn note(&mut self, text: fmt::Arguments<'_>) -> Node {
        self.0.push(text.to_string());
        Node(text.to_string())
    }

    fn try_note(&mut self, room: usize, text: fmt::Arguments<'_>) -> Result<Node, Full> {
        if self.0.len() < room { Ok(self.note(text)) } else { Err(Full) }
    }
}

type Parse<T> = fn(&str, &mut Notes) -> Result<T, tablature::Error<Full>>;
type Algorithm = (&'static str, fn(&str) -> String);

fn outcome<T: Debug>(input: &str, parse: Parse<T>) -> String {
    let mut notes = Notes(Vec::new());
    match parse(input, &mut notes) {
        Ok(value) => format!("{value:?} {:?}", notes.0),
        Err(error) => {
            let expected: Vec<_> = error.expected().collect();
            format!("{:?} {:?} {expected:?}", error.kind(), error.span())
        }
    }
}

/// Each input has the outcome given, or else that of the first algorithm.
fn check(grammar: &str, algorithms: &[Algorithm], cases: &[(&str, Option<&str>)]) {
    for &(input, reference) in cases {
        let expected = reference.map_or_else(|| algorithms[0].1(input), str::to_owned);
        for (name, run) in algorithms {
            assert_eq!(run(input), expected, "{input:?} under {name}, in\n{grammar}");
        }
    }
}
