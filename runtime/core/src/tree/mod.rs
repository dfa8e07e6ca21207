//! Concrete syntax trees, and the events that they are built from.
//!
//! A grammar that declares `tree name;` gets the module `name`, with an enum of [`Kind`]s and a
//! [`View`] for each rule. [`Parser::tree`](crate::Parser::tree) then builds a lossless tree, and
//! [`Parser::events`](crate::Parser::events) feeds [`Events`] of your own. Neither runs an action,
//! unless a token has an `if`.

#[cfg(feature = "alloc")]
mod builder;
mod emitter;
mod events;
mod kind;
mod node;
mod print;
mod walk;

#[cfg(feature = "alloc")]
pub use builder::Tree;
pub use events::Events;
pub use kind::Kind;
pub use node::{Node, View};
pub use walk::Visit;

/// What generated code and other drivers use.
pub(crate) mod private {
    #[cfg(feature = "alloc")]
    pub use super::builder::TreeBuilder;
    pub use super::emitter::Emitter;
    pub use super::kind::{Shapes, TreeGrammar, event_bytes};
    pub use super::node::{field, required};
}
