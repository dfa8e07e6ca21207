//! The contestant's side of the benchmark `recovery`.
//!
//! `WORKER TASK FILE…` parses each file once, and prints a line for it: 1 if there is a tree and
//! else 0, the number of errors, and the time in nanoseconds.

use std::time::Duration;

/// What a parse of one file came to.
pub struct Outcome {
    pub has_tree: bool,
    pub errors: usize,
    pub time: Duration,
}

/// Calls `parse` with the task and the text of each file that the command line names.
pub fn serve(parse: impl Fn(&str, &str) -> Outcome) {
    let mut arguments = std::env::args().skip(1);
    let task = arguments.next().expect("arguments: TASK FILE…");
    for file in arguments.map(crate::read) {
        let Outcome { has_tree, errors, time } = parse(&task, &file.text);
        println!("{} {errors} {}", u8::from(has_tree), time.as_nanos());
    }
}
