//! LR automata and their tables.
//!
//! Every method starts from the LR(0) item sets, the *cores*. They differ in how many states
//! they make of each core, and in the lookaheads that they give them.

mod annotations;
mod automaton;
mod canonical;
mod cores;
mod invented;
mod item;
mod limit;
mod lookaheads;
mod loops;
mod minimal;
mod predecessors;
mod resolution;
mod table;
mod tabulate;

#[cfg(test)]
mod tests;

pub use automaton::Automaton;
pub use invented::without_invented_conflicts;
pub use item::{Item, Production};
pub use limit::{DEFAULT_MAX_STATES, TooManyStates};
#[cfg(feature = "_lalrpop")]
pub use lookaheads::by_start as reducing_tokens_by_start;
pub use table::{State, StateId, Table};

use crate::grammar::{AltId, Grammar, LevelId, Sets, TokenId};
use crate::index::IndexSet;
use crate::syntax::Algorithm;
use limit::Limit;
use resolution::Resolver;

/// A way to build an LR automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// SLR(1): a state for each core, with FOLLOW sets for lookaheads.
    Slr,
    /// LALR(1): a state for each core.
    Lalr,
    /// IELR(1): decides as [`Self::Canonical`] does, and splits a core only where that needs it.
    Minimal,
    /// Knuth's LR(1): a state for each core and set of lookaheads.
    Canonical,
}

impl Method {
    /// The method behind `algorithm`, unless that is top-down.
    pub fn of(algorithm: Algorithm) -> Option<Self> {
        match algorithm {
            Algorithm::Ll1 | Algorithm::Descent => None,
            Algorithm::Lalr => Some(Self::Lalr),
            Algorithm::Lr1 => Some(Self::Minimal),
            Algorithm::Canonical => Some(Self::Canonical),
            _ => unreachable!("`{}` is missing here", algorithm.name()),
        }
    }
}

/// All that an LR method makes of a grammar.
///
/// States that precedence makes unreachable are left out of every part, as Bison leaves them out.
#[derive(Clone, Debug)]
pub struct Analysis {
    /// The items and transitions of each state.
    pub automaton: Automaton,
    /// The actions of each state, numbered as in the automaton. What `conflicts` lists is settled
    /// as yacc does: a shift beats a reduction, and an earlier alternative beats a later one.
    pub table: Table,
    /// What neither precedence nor `#[greedy]` settled, by state and then by token.
    pub conflicts: Vec<Conflict>,
    /// The precedence levels that settled something.
    pub used_levels: IndexSet<LevelId>,
    /// The greedy alternatives that settled something.
    pub used_greedy: IndexSet<AltId>,
    /// The number of annotations that [`Method::Minimal`] traced, as a measure of its work.
    pub annotations: usize,
}

/// A token that has more than one action in a state.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    /// The state.
    pub state: StateId,
    /// The token.
    pub token: TokenId,
    /// The items with the token right after their dot, or a start's item that accepts on it.
    /// There are none if only reductions compete.
    pub shifts: Vec<Item>,
    /// The alternatives that can be reduced, in the order written. There is at least one.
    pub reductions: Vec<AltId>,
}

impl Analysis {
    /// The number of states, as textbooks count: none is there for shifting the end of input.
    pub fn state_count(&self) -> usize {
        self.automaton.states().len()
    }

    /// The number of shift/reduce conflicts, as Bison counts: one for each state and token.
    pub fn shift_reduce(&self) -> usize {
        self.conflicts.iter().filter(|conflict| !conflict.shifts.is_empty()).count()
    }

    /// The number of reduce/reduce conflicts, as Bison counts: one for each reduction too many.
    pub fn reduce_reduce(&self) -> usize {
        self.conflicts.iter().map(|conflict| conflict.reductions.len() - 1).sum()
    }
}

/// Builds the automaton and table of `grammar`, one for all its starts.
pub fn build(grammar: &Grammar, method: Method) -> Result<Analysis, TooManyStates> {
    let sets = Sets::new(grammar);
    let limit = Limit::new(grammar);
    let resolver = Resolver::new(grammar, &sets);
    let mut automaton = Automaton::of_cores(cores::build(grammar, &sets, limit)?);
    let mut annotations = 0;
    match method {
        Method::Slr => lookaheads::assign_follow(&mut automaton, grammar, &sets),
        Method::Lalr => lookaheads::assign(&mut automaton, grammar),
        Method::Minimal => {
            lookaheads::assign(&mut automaton, grammar);
            annotations = minimal::split(&mut automaton, &resolver, limit)?;
        }
        Method::Canonical => canonical::split(&mut automaton, grammar, limit)?,
    }
    let mut analysis = tabulate::tabulate(automaton, &resolver, limit)?;
    if method == Method::Minimal
        && !analysis.conflicts.is_empty()
        && !analysis.used_levels.is_empty()
    {
        // Lookaheads that came along shifts that precedence has since cut are in no canonical
        // state that can be reached. They decide nothing, but they can look like conflicts.
        lookaheads::assign(&mut analysis.automaton, grammar);
        analysis = tabulate::tabulate(analysis.automaton, &resolver, limit)?;
    }
    loops::cut(&mut analysis.table, grammar, &sets.nullable, limit)?;
    Ok(Analysis { annotations, ..analysis })
}
