//! Parsing the caller's own tokens, for a grammar with `input tokens`.
//!
//! The parser takes any iterator whose items are [`IntoToken`]. Each token's value moves into the
//! action that binds it, and spans are in the caller's own type of location.

// The drivers see only kinds, and a token's "bytes" are its position among the tokens: `3..4` is the
// fourth. A `Window` holds the tokens themselves, and turns such spans into the caller's.
mod actions;
mod dropped;
mod error;
mod evaluator;
mod item;
mod report;
mod run;
mod stand_in;
mod window;

pub use error::TokenError;
pub use item::IntoToken;
pub use report::TokenReport;

/// Says, in the type of a [`Parser`](crate::Parser), that it takes the caller's own tokens.
#[derive(Debug)]
pub enum Tokens {}

/// What generated code and the parser's methods use.
pub(crate) mod private {
    pub use super::actions::{ErrorOf, ErrorSymbol, TokenActions, TokenEntry, TokenGrammar};
    pub use super::dropped::Dropped;
    pub(crate) use super::run::{ReportOf, completeness, completions, parse, recover};
    pub use super::stand_in::{HasDefault, HasNoDefault, StandIn};
}
