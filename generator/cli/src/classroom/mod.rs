//! Methods that courses teach, and that no code is generated for.

pub mod backtrack;
pub mod operator;
pub mod relations;

use tablature_generator::grammar::TokenId;

/// Where and why a parse could not go on.
pub struct Stuck {
    /// The position of the token at fault.
    pub position: usize,
    pub expected: Vec<TokenId>,
    /// What to say, if not what was expected.
    pub message: Option<String>,
}
