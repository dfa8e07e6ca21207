//! What a parse leaves behind, whichever method made it: a tree, and a trace.

pub mod trace;
mod tree;

pub use tree::{Label, NodeId, Tree};

use tablature::__private::Lexeme;
use tablature_generator::grammar::{Grammar, TokenId};

/// The generator's name for the kind of `lexeme`.
pub fn token_of(lexeme: Lexeme) -> TokenId {
    TokenId(lexeme.token.0)
}

/// Whether `lexeme` stands for a lexical error.
pub fn is_invalid(grammar: &Grammar, lexeme: Lexeme) -> bool {
    lexeme.token.0 as usize >= grammar.tokens.len()
}
