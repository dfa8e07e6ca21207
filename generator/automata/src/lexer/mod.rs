//! From the tokens' patterns to a minimal automaton.
//!
//! Edges are ranges of bytes throughout, so the work follows the size of the patterns and not that
//! of the alphabet. That is what keeps Unicode classes quick in an unoptimised build.

mod check;
mod choices;
mod context;
mod dfa;
mod escapes;
mod fragments;
mod minimise;
mod nfa;
mod pattern;
mod refusals;
mod rivals;
mod samples;
mod subset;
mod utf8;

pub use choices::{Choices, Contextual};
pub use context::{Context, Layout};
pub use dfa::leading_to;
pub use dfa::{ByteSet, Dfa, Edge, State, StateId};
pub use minimise::minimise;
pub use nfa::{Nfa, Node, NodeId};
#[cfg(feature = "_command")]
pub use pattern::nonempty_pattern;
pub use pattern::{matches_empty, patterns};
pub use samples::Samples;
pub use samples::samples;
pub use subset::priority;

use crate::diagnostic::{Diagnostics, Failed};
use crate::grammar::Grammar;

/// A grammar's lexer, and the steps that led to it.
#[derive(Clone, Debug)]
pub struct Lexer {
    /// The modes and the indentation.
    pub context: Context,
    /// The tokens that it cannot settle alone.
    pub choices: Choices,
    /// The patterns as one nondeterministic automaton.
    pub nfa: Nfa,
    /// The result of the subset construction. A state lists every token that it matches.
    pub subsets: Dfa,
    /// The smallest automaton that finds the same tokens. A state lists only the winner.
    pub minimal: Dfa,
}

/// The lexer for the tokens of `grammar`. No token matches nothing, and no two are tied.
pub fn build(grammar: &Grammar, diagnostics: &mut Diagnostics) -> Result<Lexer, Failed> {
    let mut context = Context::new(grammar, diagnostics);
    check::forgotten_patterns(grammar, diagnostics);
    let patterns = patterns(grammar, diagnostics);
    diagnostics.checkpoint()?;
    let mut choices = Choices::new(grammar, &mut context, diagnostics);
    diagnostics.checkpoint()?;
    let automata = Nfa::new(grammar, &context, &patterns)
        .and_then(|nfa| Ok((subset::determinise(grammar, &nfa)?, nfa)));
    let (subsets, nfa) =
        automata.map_err(|token| diagnostics.fail(check::too_large(grammar, token)))?;
    check::winners(grammar, &subsets, diagnostics);
    diagnostics.checkpoint()?;
    let minimal = minimise(&subsets, |state| state.token().into_iter().collect());
    choices.add_soft(grammar, &context, &subsets, diagnostics);
    let lexer = Lexer { context, choices, nfa, subsets, minimal };
    rivals::check(grammar, &lexer, diagnostics);
    diagnostics.checkpoint().map(|()| lexer)
}

impl Lexer {
    /// The number of modes that it can be in. The others only hold contextual tokens.
    pub fn real_modes(&self) -> usize {
        self.context.modes.len() - self.choices.contextual.len()
    }
}
