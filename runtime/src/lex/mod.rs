//! From input to tokens.

mod fault;
mod lexeme;

pub use fault::LexicalError;
pub use lexeme::{Lexeme, Span, Text, Tokens};
