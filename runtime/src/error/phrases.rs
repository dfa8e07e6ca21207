//! Saying "an expression" where a message would list every token that starts one.

use super::{TokenInfo, TokenKind, write_list};
use core::{fmt, ptr};

/// What to say; the tokens that it stands for if all of them are expected; and others that a reader
/// would call the same, so that it is not said if one of them is found.
pub type Phrase = (&'static str, &'static [u32], &'static [u32]);

type Expects<'a> = &'a dyn Fn(u32) -> bool;
type Write = fn(
    &mut fmt::Formatter<'_>,
    &[Phrase],
    &[TokenInfo],
    Expects<'_>,
    Option<TokenKind>,
) -> fmt::Result;

/// A grammar's phrases, with the widest first.
#[derive(Clone, Copy, Debug)]
pub struct Phrases {
    list: &'static [Phrase],
    /// A pointer, so that only a grammar with phrases links the code.
    write: Write,
}

impl Phrases {
    /// The phrases in `list`.
    pub const fn new(list: &'static [Phrase]) -> Self {
        Self { list, write }
    }

    /// Writes "expected …" for those of `tokens` that the parser `expects`, and what it `found`.
    pub(super) fn write(
        &self,
        f: &mut fmt::Formatter<'_>,
        tokens: &[TokenInfo],
        expects: Expects<'_>,
        found: Option<TokenKind>,
    ) -> fmt::Result {
        (self.write)(f, self.list, tokens, expects, found)
    }
}

fn write(
    f: &mut fmt::Formatter<'_>,
    phrases: &[Phrase],
    tokens: &[TokenInfo],
    expects: Expects<'_>,
    found: Option<TokenKind>,
) -> fmt::Result {
    let is_found = |&token: &u32| found.is_some_and(|it| ptr::eq(it.0, &tokens[token as usize]));
    let applies = |(_, own, alike): &Phrase| {
        own.iter().all(|&token| expects(token)) && !alike.iter().any(is_found)
    };
    let first_with =
        |token: u32| phrases.iter().position(|phrase| phrase.1.contains(&token) && applies(phrase));
    // The phrases are numbered first, then the tokens, and the end of input last.
    let count = phrases.len() + tokens.len();
    let token = |at: usize| Some(at + 1 - phrases.len()).filter(|_| at + 1 < count).unwrap_or(0);
    let word = |at: usize| phrases.get(at).map_or_else(|| tokens[token(at)].display, |it| it.0);
    let is_meant = |at: usize| match phrases.get(at) {
        Some(phrase) => phrase.1.iter().any(|&token| first_with(token) == Some(at)),
        None => expects(token(at) as u32) && first_with(token(at) as u32).is_none(),
    };
    let has = |before: usize, text: &str| (0..before).any(|at| word(at) == text && is_meant(at));

    let words = (0..count).filter(|&at| is_meant(at) && !has(at, word(at))).map(word);
    write_list(f, "expected ", words, " or ")?;
    let Some(TokenKind(TokenInfo { display, .. })) = found else { return Ok(()) };
    let kind = if has(count, display) { " of another kind" } else { "" };
    [", found ", display, kind].into_iter().try_for_each(|text| f.write_str(text))
}
