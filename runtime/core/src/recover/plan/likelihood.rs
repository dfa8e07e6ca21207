//! Which of two repairs is likelier, when both let the parse get as far.

use crate::source::Rewind;
use crate::text::{Lexeme, Span};
use tablature_format::{Hints, TokenId};

/// One edit of the input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Change {
    Insert(TokenId),
    Delete,
    Replace(TokenId),
    /// A replacement by a keyword that is spelt nearly alike.
    Respell(TokenId),
    /// The token changes places with the next.
    Swap,
}

/// How unlikely it is that `change` at `found` undoes the mistake. It is 0 for a near certainty.
pub(super) fn weight(hints: &Hints, change: Change, found: Lexeme, source: &impl Rewind) -> u32 {
    // People type names and numbers on purpose.
    let removal = if hints.is(found.token, Hints::GUESS) { 6 } else { 4 };
    match change {
        Change::Respell(_) => 0,
        Change::Insert(token) | Change::Replace(token)
            if is_broken(hints, found, token, source) =>
        {
            1
        }
        // Within a line a list goes on, and at its end a statement is over.
        Change::Insert(token)
            if hints.is(token, Hints::SEPARATES) && !starts_line(found, source) =>
        {
            1
        }
        Change::Insert(token) => hints.weight(token),
        Change::Delete => removal,
        Change::Replace(token) => removal - 1 + hints.weight(token),
        Change::Swap => 6,
    }
}

fn starts_line(found: Lexeme, source: &impl Rewind) -> bool {
    let mut before = source.bytes(Span { start: 0, end: found.span.start }).iter().rev();
    matches!(before.find(|byte| !matches!(byte, b' ' | b'\t')), Some(b'\n' | b'\r'))
}

/// Whether `found` is a lexical error that starts like `token`: a broken string is still a string.
pub(super) fn is_broken(
    hints: &Hints,
    found: Lexeme,
    token: TokenId,
    source: &impl Rewind,
) -> bool {
    hints.traits.get(found.token.0 as usize).is_none()
        && hints.text(token).first() == source.bytes(Span { end: usize::MAX, ..found.span }).first()
}

/// Whether `word` is `keyword` but for case, or for one letter more, less, other or out of order.
pub(super) fn is_misspelling(word: &[u8], keyword: &[u8]) -> bool {
    let is_alike = |(one, other): &(&u8, &u8)| one.eq_ignore_ascii_case(other);
    let prefix = word.iter().zip(keyword).take_while(is_alike).count();
    let (rest, wanted) = (&word[prefix..], &keyword[prefix..]);
    let suffix = rest.iter().rev().zip(wanted.iter().rev()).take_while(is_alike).count();
    match (&rest[..rest.len() - suffix], &wanted[..wanted.len() - suffix]) {
        ([], []) => true,
        ([a, b], [c, d]) => is_alike(&(a, d)) && is_alike(&(b, c)),
        // Any short name is one letter away from some keyword.
        ([] | [_], [] | [_]) => prefix + suffix >= 2,
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_misspelling_is_one_slip() {
        let is_near = |(word, keyword): (&str, &str)| {
            super::is_misspelling(word.as_bytes(), keyword.as_bytes())
        };
        let near = ["whiel", "whle", "whille", "whale", "WHILE", "hwile", "hile", "WHIEL", "Hwile"];
        assert!(near.map(|word| (word, "while")).into_iter().chain([("fi", "if")]).all(is_near));
        let far = [("wheel", "while"), ("whi", "while"), ("i", "if"), ("id", "if"), ("", "do")];
        assert!(!far.into_iter().any(is_near));
    }
}
