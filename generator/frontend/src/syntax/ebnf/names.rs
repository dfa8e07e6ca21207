//! Names, which may have hyphens and primes, and in ISO's spelling several words.

use crate::syntax::bnf::lines::Line;
use crate::syntax::bnf::words::{angled, is_space};

/// The length of the word of a name that `text` starts with: `hex_digit`, `if-stmt`, `E'`.
pub fn name(text: &str) -> Option<usize> {
    let is_letter =
        |c: char| c.is_alphanumeric() || c == '_' || !c.is_ascii() && is_mark_or_joiner(c);
    let ends = |&(at, c): &(usize, char)| {
        let after = &text[at + c.len_utf8()..];
        let is_prime = || "'’′″".contains(c) && is_prime(after);
        !(is_letter(c) || c == '-' && after.starts_with(is_letter) || is_prime())
    };
    let length = text.char_indices().find(ends).map_or(text.len(), |(at, _)| at);
    text.starts_with(|c: char| c.is_alphabetic() || c == '_').then_some(length)
}

/// Whether `c` goes on with an identifier, as a combining accent does.
fn is_mark_or_joiner(c: char) -> bool {
    regex_syntax::try_is_word_character(c).unwrap_or(false) && !is_space(c)
}

/// Whether an apostrophe between a name and `after` opens no terminal, as it does in `name'('`.
fn is_prime(after: &str) -> bool {
    let mut rest = after.chars().take(8).skip_while(|&c| "'’′".contains(c));
    match rest.next() {
        Some(next) if !is_space(next) => {
            ")]}|,;.=*+?:-".contains(next) && rest.next() != Some('\'')
        }
        _ => true,
    }
}

/// Whether `rest` starts with a name, perhaps of several words, and an arrow.
pub fn starts_rule(mut rest: Line<'_>) -> bool {
    while let Some(length) = angled(rest.text).map(|it| it.1).or_else(|| name(rest.text)) {
        let after = rest.skip(length);
        if after.arrow().is_some() {
            return !after.text.starts_with("==");
        }
        if after.text.starts_with("(*") || after.text.starts_with("/*") {
            return after.first_line().text.contains('=');
        }
        if rest.text[..after.offset - rest.offset].contains('\n') {
            break;
        }
        rest = after;
    }
    false
}
