//! Recovering parses, through generated code and on random grammars.

mod giving_up;
mod global;
mod guesses;
mod lists;
mod nested;
mod once;
mod productions;
mod random;
mod repairs;
mod texts;
mod trees;
mod work;

use std::fmt::Display;
use tablature::Report;

#[global_allocator]
static ALLOCATOR: tablature_tests::CountingAllocator = tablature_tests::CountingAllocator;

/// A report as `text at fault: message`, with `^` and the offset for a place between tokens.
fn line<E: Display>(input: &str, report: &Report<E>) -> String {
    match &input[report.span()] {
        "" => format!("^{}: {}", report.span().start, report.message()),
        text => format!("{text}: {}", report.message()),
    }
}
