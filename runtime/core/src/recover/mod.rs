//! Going on after a mistake.
//!
//! Recovery repairs the tokens, never the stack: whatever the input, actions and trees see the
//! shifts and reductions of a sentence. A fork of the parse runs ahead to the next wrong token, a
//! strategy plans a repair around it, and only then does the real parse follow. So a repair can start
//! before the token at which the mistake shows.
//!
//! A plan depends only on which tokens the automaton takes, so it is the same under every algorithm.

mod classified;
mod deferred;
mod escape;
mod measured;
mod options;
mod plan;
mod recoverer;
mod repaired;
mod repairing;
mod report;
mod reporter;

pub(crate) use deferred::recover_text;
pub use options::{Recovery, Strategy};
pub use recoverer::{Patience, Progress, Recoverer, RecoveringDriver};
pub(crate) use repaired::Repaired;
pub(crate) use report::{Account, MOST_EDITS};
pub use report::{Diagnosis, Edit, Report};
