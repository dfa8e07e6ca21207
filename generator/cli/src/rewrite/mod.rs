//! The textbook's transformations, for reading rather than for parsing.
//!
//! The generator's own rewriting carries markers that keep the user's tree, and gives up on a
//! grammar that does not become LL(1). These keep only the language, and always have a result.

mod factor;
mod print;
mod recursion;
mod rules;

pub use factor::first_clash;
pub use print::{Writer, declarations};
pub use recursion::recursive_groups;
pub use rules::{Rules, TooLarge};

use tablature_generator::grammar::RuleId;

/// A kind of transformation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Pass {
    /// Turn `?`, `*`, `+` and groups into plain rules, which every other pass needs too
    Repetition,
    /// Eliminate left recursion
    LeftRecursion,
    /// Pull out the prefixes that alternatives share
    LeftFactoring,
}

/// One change to the grammar.
#[derive(Clone)]
pub struct Step {
    pub title: String,
    /// The rules that it changed or made, as they were afterwards.
    pub rules: Vec<(RuleId, Vec<rules::Sequence>)>,
}

/// Applies `passes` to `rules`, in the textbook's order.
pub fn apply(rules: &mut Rules<'_>, passes: &[Pass]) -> Result<(), TooLarge> {
    if passes.contains(&Pass::LeftRecursion) {
        recursion::eliminate(rules)?;
    }
    if passes.contains(&Pass::LeftFactoring) {
        factor::shared_prefixes(rules)?;
        factor::hidden_prefixes(rules);
    }
    Ok(())
}
