//! Input that comes in pieces.
//!
//! [`Parser::stream`](crate::Parser::stream) and [`Parser::event_stream`](crate::Parser::event_stream)
//! parse chunks in a fixed buffer, and each has a form that recovers from mistakes.
//! [`Parser::completeness`](crate::Parser::completeness) and
//! [`Parser::completions`](crate::Parser::completions) say how an unfinished input could go on.

mod actions;
mod buffer;
mod completeness;
mod completions;
mod consumer;
mod error;
mod events;
mod feeder;
mod held;
mod mode;
mod runner;
mod window;

pub use actions::Stream;
pub use buffer::Buffer;
pub use completeness::Completeness;
pub use completions::Completions;
#[cfg(feature = "std")]
pub use error::ReadError;
pub use error::StreamError;
pub use events::EventStream;
pub use mode::Recovering;

/// What generated code and the parser's methods use.
pub(crate) mod private {
    pub(crate) use super::completeness::completeness;
    pub(crate) use super::completions::completions;
    pub(crate) use super::consumer::Consumer;
    pub(crate) use super::events::{HookActions, StreamHooks};
    pub use super::runner::Detached;
}
