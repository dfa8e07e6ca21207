//! Turning what the generator knows into text, in each of the command's formats.

pub mod derivation;
pub mod json;
pub mod lexer;
pub mod states;
pub mod tables;
pub mod tree;

use crate::text::names;
use tablature_generator::diagnostic::counted;
use tablature_generator::grammar::Grammar;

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
