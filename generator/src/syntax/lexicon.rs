//! What a grammar says about matching tokens.

use super::{Placed, RustCode};
use crate::diagnostic::Place;

/// How one token is matched.
#[derive(Clone, Debug, Default)]
pub struct Lexing {
    /// The text that matches it.
    pub matcher: Matcher,
    /// Where the matcher is written.
    pub place: Place,
    /// `#[ignore_case]`
    pub ignore_case: bool,
    /// `#[rank(n)]`: of two patterns that match the same text, the higher rank wins.
    pub rank: Option<Placed<i32>>,
    /// `with path`: a Rust function that finishes what the matcher starts.
    pub function: Option<RustCode>,
}

impl Lexing {
    /// `matcher` with no options.
    pub fn plain(matcher: Matcher, place: Place) -> Self {
        Self { matcher, place, ..Self::default() }
    }
}

/// The text that matches a token.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Matcher {
    /// None: the token comes from somewhere else, such as the user's own lexer.
    #[default]
    External,
    /// Exactly this text.
    Literal(String),
    /// A regular expression.
    Pattern(String),
}

/// What the lexer needs beyond each token's own definition.
#[derive(Clone, Debug, Default)]
pub struct Lexicon {}
