//! The task of running a grammar's lexer alone.

use std::fmt::Debug;
use tablature::Token;

pub fn sum<'a, Text: AsRef<[u8]> + ?Sized + 'a>(
    tokens: impl Iterator<Item = Result<Token<'a, Text>, impl Debug>>,
) -> usize {
    worker::sum_tokens(tokens.map(Result::unwrap).map(|token| (token.kind(), token.span())))
}
