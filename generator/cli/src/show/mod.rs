//! Turning what the generator knows into text, in each of the command's formats.

pub mod derivation;
pub mod escape;
pub mod grid;
pub mod json;
pub mod lexer;
pub mod names;
pub mod states;
pub mod tables;
pub mod tree;

use tablature_generator::diagnostic::counted;
use tablature_generator::grammar::Grammar;

/// The most symbols that a line shows of a stack, an input or a sentential form. Showing all
/// would make the output quadratic in the input.
pub const WINDOW: usize = 40;

/// The first [`WINDOW`] of `items`, and an ellipsis if there are more.
pub fn window<'a>(mut items: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let mut shown: Vec<_> = items.by_ref().take(WINDOW).collect();
    shown.extend(items.next().map(|_| "…"));
    shown
}

/// The last [`WINDOW`] of `items`, after an ellipsis if there are more.
pub fn window_back<'a>(items: impl DoubleEndedIterator<Item = &'a str>) -> Vec<&'a str> {
    let mut shown = window(items.rev());
    shown.reverse();
    shown
}

/// `3 rules with 6 alternatives, 5 tokens`
pub fn sizes(grammar: &Grammar) -> String {
    let declared = grammar.rules.ids().filter(|&rule| grammar[rule].is_declared());
    let rules = counted(declared.count(), "rule");
    let alternatives = counted(grammar.alternatives.len(), "alternative");
    format!(
        "{rules} with {alternatives}, {}",
        counted(names::terminals(grammar).len() - 1, "token")
    )
}
