//! Input that comes in pieces.
//!
//! [`Parser::stream`](crate::Parser::stream) and [`Parser::event_stream`](crate::Parser::event_stream)
//! parse chunks in a fixed buffer. [`Parser::completeness`](crate::Parser::completeness) and
//! [`Parser::completions`](crate::Parser::completions) say how an unfinished input could go on.

mod actions;
mod buffer;
mod completeness;
mod completions;
mod error;
mod events;
mod feeder;
mod grammar;
mod held;
mod lexer;
mod matcher;
mod window;

pub use actions::Stream;
pub use buffer::Buffer;
pub use completeness::Completeness;
pub use completions::Completions;
#[cfg(feature = "std")]
pub use error::ReadError;
pub use error::StreamError;
pub use events::EventStream;

/// What generated code uses.
pub(crate) mod private {
    pub use super::grammar::{Detached, Lexed, Resumable};
    pub use super::lexer::Chunked;
}
