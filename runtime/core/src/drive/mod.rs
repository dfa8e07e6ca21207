//! The drivers: they feed a source's tokens to an automaton, and pass its moves to a [`Semantics`].
//!
//! [`run_fast`] runs to the end of the input. It reduces before it knows that the next token is right,
//! so at an error it cannot say what was expected. A [`Driver`] makes each token's moves tentatively,
//! so it can, and it can stop between any two tokens and go on later. A failed `run_fast` is repeated
//! on a `Driver`, without actions: valid input pays nothing for exact errors.

mod careful;
mod descent;
mod early;
mod evaluator;
mod fast;
mod grammar;
mod hooks;
mod outline;
mod semantics;
mod state;
mod whole;

pub(crate) use careful::wrong_token;
pub use careful::{Driver, Stop};
pub use descent::{Descent, apart, fits_in_frames};
pub use evaluator::{Reducer, Repairs, Texts, TokenTexts, evaluator};
pub use fast::{Halted, run_fast};
pub use grammar::{Actions, Entry, Grammar, Parsed, Rule, Static};
pub use hooks::{HookError, Hooks, NoHooks, WithHooks};
pub use outline::{Outline, Outlined};
pub(crate) use semantics::Both;
pub use semantics::{Halt, Semantics};
pub use state::StateArgument;
pub use whole::parse_with_tables;
pub(crate) use whole::{explain, parse, parse_carefully};
