//! Seeded random grammars, and inputs for them.

mod grammar;
mod inputs;
mod rng;
mod shapes;

pub use grammar::{Alternative, Atom, Item, RandomGrammar, Repeat, resolve};
pub use inputs::{inputs, mutate, sentence, sentence_with};
pub use rng::Rng;
pub use shapes::Shape;
