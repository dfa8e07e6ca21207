//! What a lexer may ask of its parser.

use super::{Fork, Halt};
use crate::stack::StateStack;
use crate::tables::{Tables, TokenId};

/// A stack that can be forked: the real one, or a fork.
pub trait Branching {
    /// A fork that holds the same states.
    fn fork(&self) -> Fork<'_>;
}

impl Branching for StateStack<'_> {
    fn fork(&self) -> Fork<'_> {
        Fork::of(self)
    }
}

impl Branching for Fork<'_> {
    fn fork(&self) -> Fork<'_> {
        self.clone()
    }
}

/// A parse between two tokens, as a lexer may see it.
#[derive(Clone, Copy)]
pub struct Sight<'a> {
    /// The grammar.
    pub tables: &'a Tables,
    /// The automaton's stack.
    pub stack: &'a dyn Branching,
}

impl Sight<'_> {
    /// Whether `token` can come next. If it is too deep to tell, the real parse will find out.
    pub fn takes(self, token: TokenId) -> bool {
        !matches!(self.stack.fork().take(self.tables, token, |_| {}), Err(Halt::Rejected))
    }
}
