//! Saying which tokens were expected, with "an expression" in place of every token that starts one.

use super::TokenKind;
use super::set::has;
use core::fmt;
use tablature_format::{Phrase, Tables, TokenId, TokenInfo};

type Write = fn(&Vocabulary<'_>, &mut fmt::Formatter<'_>, &[u32], TokenId) -> fmt::Result;

/// The part of a grammar's tables that messages need.
pub struct Vocabulary<'t> {
    pub(crate) tokens: &'t [TokenInfo],
    names: &'t str,
    phrases: &'t [Phrase],
    /// A pointer, so that only a grammar with phrases links their code.
    write: Write,
}

impl<'t> Vocabulary<'t> {
    /// The names in `tables`.
    pub const fn of(tables: &'t Tables) -> Self {
        let (tokens, phrases) = (tables.tokens.contents(), tables.phrases.contents());
        let write = if phrases.is_empty() { with_tokens } else { with_phrases };
        Self { tokens, names: tables.names.contents(), phrases, write }
    }

    /// What messages call `token`.
    #[inline(never)]
    pub(crate) fn display(&self, token: TokenId) -> &'t str {
        self.tokens
            .get(token.0 as usize)
            .map_or("another token", |info| info.display.of(self.names))
    }

    /// Every kind of token in the grammar's order, with the end of input last.
    pub(crate) fn in_order(&self) -> impl Iterator<Item = TokenId> + Clone + use<> {
        let count = self.tokens.len() as u32;
        (0..count).map(move |before| TokenId(if before + 1 == count { 0 } else { before + 1 }))
    }

    /// Writes the message for `found`, where the parser `expected` the others in that set.
    pub(crate) fn write_wrong_token(
        &self,
        f: &mut fmt::Formatter<'_>,
        expected: &[u32],
        found: TokenId,
    ) -> fmt::Result {
        if self.in_order().any(|token| has(expected, token)) {
            (self.write)(self, f, expected, found)
        } else {
            write_all(f, &["unexpected ", self.display(found)])
        }
    }
}

impl Vocabulary<'static> {
    /// The public form of `info`, which is one of its tokens.
    #[inline(always)]
    pub(crate) const fn kind(&'static self, info: &'static TokenInfo) -> TokenKind {
        TokenKind { info, names: &self.names }
    }
}

fn with_tokens(
    names: &Vocabulary<'_>,
    f: &mut fmt::Formatter<'_>,
    expected: &[u32],
    found: TokenId,
) -> fmt::Result {
    let words =
        names.in_order().filter(|&token| has(expected, token)).map(|token| names.display(token));
    write_list(f, "expected ", words, " or ")?;
    write_all(f, &[", found ", names.display(found)])
}

fn with_phrases(
    names: &Vocabulary<'_>,
    f: &mut fmt::Formatter<'_>,
    expected: &[u32],
    found: TokenId,
) -> fmt::Result {
    let applies = |phrase: &Phrase| {
        phrase.tokens.iter().all(|&token| has(expected, TokenId(token)))
            && !phrase.alike.contains(&found.0)
    };
    let phrase_for =
        |token: u32| names.phrases.iter().position(|it| it.tokens.contains(&token) && applies(it));
    let phrases = names.phrases.iter().enumerate().filter(|(position, phrase)| {
        phrase.tokens.iter().any(|&token| phrase_for(token) == Some(*position))
    });
    let tokens =
        names.in_order().filter(|&token| has(expected, token) && phrase_for(token.0).is_none());
    let words = phrases.map(|(_, phrase)| &*phrase.text).chain(tokens.map(|it| names.display(it)));

    let is_new = |&(before, word): &(usize, &str)| words.clone().take(before).all(|it| it != word);
    write_list(f, "expected ", words.clone().enumerate().filter(is_new).map(|it| it.1), " or ")?;
    let found = names.display(found);
    let kind = if words.clone().any(|word| word == found) { " of another kind" } else { "" };
    write_all(f, &[", found ", found, kind])
}

#[inline(never)]
fn write_all(f: &mut fmt::Formatter<'_>, texts: &[&str]) -> fmt::Result {
    texts.iter().try_for_each(|text| f.write_str(text))
}

/// Writes `words` with `first` before the first, `last` before the last, and commas between.
pub(crate) fn write_list<'a>(
    f: &mut fmt::Formatter<'_>,
    first: &str,
    words: impl Iterator<Item = &'a str>,
    last: &str,
) -> fmt::Result {
    let (mut words, mut before) = (words.peekable(), None);
    while let Some(word) = words.next() {
        let comma = before.map_or(first, |comma| if words.peek().is_some() { comma } else { last });
        write_all(f, &[comma, word])?;
        before = Some(", ");
    }
    Ok(())
}
