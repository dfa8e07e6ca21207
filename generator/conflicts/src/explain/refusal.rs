//! The message for an LR automaton that is too large.

use crate::diagnostic::codes::conflict as code;
use crate::diagnostic::{Diagnostic, Place};
use crate::grammar::Grammar;
use crate::lr::{self, DEFAULT_MAX_STATES, Method, TooManyStates};
use crate::syntax::Dialect;

/// The refusal of an automaton that `method` could not build within the limit.
pub fn too_many_states(grammar: &Grammar, method: Method, refusal: TooManyStates) -> Diagnostic {
    let TooManyStates { limit, is_by_size, culprit } = refusal;
    let title = format!("the automaton outgrows the limit of {limit} states");
    let (mut error, settings) =
        (Diagnostic::error(code::TOO_MANY_STATES, title), &grammar.settings);
    // A limit that the command sets has no place.
    if let Some(limit) = settings.max_states.filter(|limit| limit.place != Place::default()) {
        error = error.at(limit.place, "the limit is set here");
    }
    if is_by_size {
        error = error.note("it has fewer, but they take more memory or work than that many should");
    }
    let minimal = (method == Method::Canonical).then(|| lr::build(grammar, Method::Minimal));
    if let Some(Ok(minimal)) = minimal {
        if let Some(algorithm) = settings.algorithm.filter(|_| error.labels.is_empty()) {
            error = error.at(algorithm.place, "this makes a state for every set of lookaheads");
        }
        let states = minimal.state_count();
        error = error.help(format!("`lr1` makes the same decisions with {states} states"));
    } else if limit >= DEFAULT_MAX_STATES {
        if let Some(alternative) = culprit {
            error = error.at(grammar[alternative].place, "the state that passes it has this");
        }
        error = error.help(
            "a state has all the alternatives that can be under way at once: make them fewer, by a \
             token that tells them apart early or a rule for what they share",
        );
    }
    let more = limit.saturating_mul(10);
    error.help(match settings.dialect {
        Dialect::Native => format!("to allow more, write `max_states {more};`"),
        Dialect::Bnf | Dialect::Ebnf | Dialect::Yacc | Dialect::Lalrpop => {
            format!("to allow more, give the command `--max-states {more}`")
        }
    })
}
