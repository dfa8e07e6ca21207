//! A lexer whose tokens cannot be cloned.

use std::ops::Range;

#[derive(Debug, PartialEq)]
pub enum Tok<'a> {
    Number(Number),
    Word(&'a str),
    Mark(char),
    Comment,
}

/// It has neither `Clone` nor `Default`.
#[derive(Debug, PartialEq)]
pub struct Number(pub i64);

#[derive(Debug, PartialEq)]
pub struct Stray(pub char);

impl std::fmt::Display for Stray {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "stray `{}`", self.0)
    }
}

/// Each word of `text` is a token.
pub fn lex(text: &str) -> impl Iterator<Item = (Result<Tok<'_>, Stray>, Range<usize>)> {
    text.split_whitespace().map(move |word| {
        let (start, first) =
            (word.as_ptr().addr() - text.as_ptr().addr(), word.chars().next().unwrap());
        let token = match word.parse() {
            Ok(number) => Ok(Tok::Number(Number(number))),
            Err(_) if first.is_alphabetic() => Ok(Tok::Word(word)),
            Err(_) if first == '#' => Ok(Tok::Comment),
            Err(_) if first == '?' => Err(Stray(first)),
            Err(_) => Ok(Tok::Mark(first)),
        };
        (token, start..start + word.len())
    })
}
