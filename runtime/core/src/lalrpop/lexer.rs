//! A generated lexer, as LALRPOP's users know it.

use crate::source::{Lexer, Scanner, Source};
use crate::text::{Lexeme, Span};
use tablature_format::TokenId;

/// How often a pattern matches nothing in one place. A list of such tokens would never end.
const MAX_EMPTY: usize = 64;

/// The tokens of a text: the number of each one's pattern, and its text, between its start and its
/// end. An error is where no pattern matches.
pub struct Matches<'input, S: Scanner<Text = str>> {
    scanner: S,
    lexer: Lexer<S, &'input str>,
    input: &'input str,
    /// The token that wins on the empty text, and so is found where no other is.
    empty: Option<TokenId>,
    /// Where no pattern matches any text, and how often that has been found.
    stuck: Option<(usize, usize)>,
}

impl<'input, S: Scanner<Text = str>> Matches<'input, S> {
    /// The tokens that `scanner` finds in `input`. The `empty` one also matches the empty text.
    #[inline(always)]
    pub fn new(scanner: S, input: &'input str, empty: Option<TokenId>) -> Self {
        Self { scanner, lexer: Lexer::new(scanner, input), input, empty, stuck: None }
    }
}

impl<'input, S: Scanner<Text = str>> Iterator for Matches<'input, S> {
    type Item = Result<(usize, (usize, &'input str), usize), usize>;

    // Recovery reads tokens too, and one copy of the lexer is enough.
    #[inline(never)]
    fn next(&mut self) -> Option<Self::Item> {
        if self.stuck.is_none() {
            let Lexeme { token, span: Span { start, end } } = self.lexer.next();
            if token == TokenId::END {
                return None;
            } else if token != self.scanner.lexicon().invalid_token() {
                return Some(Ok((start, (token.0 as usize - 1, &self.input[start..end]), end)));
            }
            self.stuck = Some((start, 0));
        }
        let (at, count) = self.stuck.as_mut()?;
        *count += 1;
        let empty = self.empty.filter(|_| *count <= MAX_EMPTY);
        Some(empty.map(|token| (*at, (token.0 as usize - 1, ""), *at)).ok_or(*at))
    }
}
