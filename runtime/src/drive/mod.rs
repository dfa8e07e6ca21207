//! The drivers: they feed tokens to an automaton, and pass its moves on.
//!
//! [`run`] is the fast one. It reduces before it knows that the next token is right, so at an error
//! it cannot say what was expected. [`Engine`] tries each token first, and can. A failed `run` is
//! repeated on an `Engine`, without actions: valid input pays nothing for exact errors.

mod descent;
mod engine;
mod fast;
mod fork;
mod hook;
mod reducer;
mod sight;

pub use descent::{Descent, apart, fits_in_frames};
pub use engine::Engine;
pub(crate) use engine::{advance, rejection};
pub(crate) use fast::parse_once;
pub use fast::{Stopped, explain, parse, parse_with_tables, run};
pub use fork::Fork;
pub use hook::{Hook, Hookless};
pub use reducer::{Evaluator, Reducer, Texts};
pub use sight::{Branching, Sight};

use crate::lex::{Lexeme, Span};
use crate::stack::TooDeep;
use crate::tables::AltId;

/// Why a parse stopped early.
#[derive(Debug)]
pub enum Halt<E> {
    /// The next token cannot come here.
    Rejected,
    /// A stack is full.
    TooDeep,
    /// The action of the alternative with this span failed.
    Action(E, Span),
}

impl<E> From<TooDeep> for Halt<E> {
    #[inline(always)]
    fn from(_: TooDeep) -> Self {
        Self::TooDeep
    }
}

/// What gives a parse its meaning. Every algorithm makes the same calls in the same order.
pub trait Semantics {
    /// What a failed reduction gives.
    type Error;

    /// The tokens whose kind depends on it. Only [`Engine::run`] heeds them.
    const HOOKS: &'static [Hook] = &[];

    /// Whether `lexeme`, whose kind is one that a hook refines to, is of that kind.
    fn is(&mut self, _lexeme: Lexeme) -> bool {
        false
    }

    /// A token was taken.
    fn shift(&mut self, lexeme: Lexeme) -> Result<(), Halt<Self::Error>>;

    /// An alternative is complete. The next token starts at `next`.
    fn reduce(&mut self, alternative: AltId, next: usize) -> Result<(), Halt<Self::Error>>;
}

/// No meaning: the input is only checked.
impl Semantics for () {
    type Error = core::convert::Infallible;

    #[inline(always)]
    fn shift(&mut self, _: Lexeme) -> Result<(), Halt<Self::Error>> {
        Ok(())
    }

    #[inline(always)]
    fn reduce(&mut self, _: AltId, _: usize) -> Result<(), Halt<Self::Error>> {
        Ok(())
    }
}
