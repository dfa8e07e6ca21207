//! Going on after a mistake.
//!
//! Recovery repairs the tokens, never the stack: whatever the input, actions and trees see the
//! shifts and reductions of a sentence. A scout with no actions runs ahead to the next wrong token,
//! a strategy plans a repair around it, and only then does the real parse follow. So a repair can
//! start before the token at which the mistake shows.
//!
//! A plan depends only on which tokens the automaton takes, so it is the same under every algorithm.

mod entry;
mod escape;
mod follow;
mod gauge;
mod hints;
mod list;
mod mistakes;
mod options;
mod outline;
mod plan;
mod relay;
mod report;
mod trees;

pub use follow::{Source, recover};
pub use hints::{Escapes, Hints};
pub use mistakes::Mistakes;
pub use options::{Recovery, Strategy};
pub use relay::Recovering;
pub use report::{Edit, Report};
