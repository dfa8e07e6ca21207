//! Saying "an expression" where a message would list every token that starts one.

use super::{TokenInfo, write_list};
use core::fmt;

/// What to say, and the tokens that it stands for if all of them are expected.
pub type Phrase = (&'static str, &'static [u32]);

type Expects<'a> = &'a dyn Fn(u32) -> bool;

/// A grammar's phrases, with the widest first.
#[derive(Clone, Copy, Debug)]
pub struct Phrases {
    list: &'static [Phrase],
    /// A pointer, so that only a grammar with phrases links the code.
    write: fn(&mut fmt::Formatter<'_>, &[Phrase], &[TokenInfo], Expects<'_>) -> fmt::Result,
}

impl Phrases {
    /// The phrases in `list`.
    pub const fn new(list: &'static [Phrase]) -> Self {
        Self { list, write }
    }

    /// Writes "expected …" for those of `tokens` that the parser `expects`.
    pub(super) fn write(
        &self,
        f: &mut fmt::Formatter<'_>,
        tokens: &[TokenInfo],
        expects: Expects<'_>,
    ) -> fmt::Result {
        (self.write)(f, self.list, tokens, expects)
    }
}

fn write(
    f: &mut fmt::Formatter<'_>,
    phrases: &[Phrase],
    tokens: &[TokenInfo],
    expects: Expects<'_>,
) -> fmt::Result {
    let applies = |phrase: &Phrase| phrase.1.iter().all(|&token| expects(token));
    let first_with =
        |token: u32| phrases.iter().position(|phrase| phrase.1.contains(&token) && applies(phrase));
    let used = (0..phrases.len())
        .filter(|&it| phrases[it].1.iter().any(|&token| first_with(token) == Some(it)));
    let left = (1..tokens.len() as u32)
        .chain([0])
        .filter(|&token| expects(token) && first_with(token).is_none());
    let words =
        used.map(|it| phrases[it].0).chain(left.map(|token| tokens[token as usize].display));
    write_list(f, "expected ", words, " or ")
}
