//! Telling Wirth's option, `[sign]`, from the W3C's set of characters, `[a-z]`.

use super::characters::code_point;
use crate::syntax::bnf::words::{QUOTES, angled, is_space};

/// What a `[` opens, as far as its own line tells.
pub enum Bracket<'a> {
    Option,
    /// A set of characters, with what is inside.
    Set(&'a str),
    /// One word, which could be a name or the members of a set.
    Word(&'a str),
    /// `[wfc: …]` or `[vc: …]`, a remark on a W3C rule, with what is inside.
    Constraint(&'a str),
}

/// The longest set of characters, in bytes. It bounds the search for each `]`.
const MAX_SET: usize = 2_000;

/// What the `[` just before `rest` opens.
pub fn classify(rest: &str) -> Bracket<'_> {
    let window = Some(&rest.as_bytes()[..rest.len().min(MAX_SET)]).filter(|it| it.contains(&b']'));
    let end = window.and_then(|it| it.iter().position(|&byte| byte == b']' || byte == b'\n'));
    let Some(inside) = end.filter(|&end| rest[end..].starts_with(']')).map(|end| &rest[..end])
    else {
        return Bracket::Option;
    };
    let trimmed = inside.trim_start_matches(is_space);
    let label = trimmed.split_once(':').map(|(label, _)| label.to_ascii_lowercase());
    if let Some("wfc" | "vc") = label.as_deref() {
        Bracket::Constraint(inside)
    } else if is_word(inside) {
        Bracket::Word(inside)
    } else if inside.is_empty()
        || starts_expression(trimmed, &rest[inside.len()..])
        || has_symbols(inside)
    {
        Bracket::Option
    } else {
        Bracket::Set(inside)
    }
}

/// Whether `inside` starts with a name or a number, and has spaces, marks or whole terminals.
fn has_symbols(inside: &str) -> bool {
    let start = inside.trim_start_matches(is_space);
    let is_spaced = inside.contains(is_space)
        && (start.starts_with(|c: char| c.is_alphanumeric() || c == '_')
            || code_point(start).is_some());
    let has_terminal = ['"', '\''].iter().any(|&quote| inside.matches(quote).count() > 1);
    let is_joined = start.starts_with(char::is_alphabetic)
        && (has_terminal || inside.contains(['|', ',', '(', '{', '[', '<']));
    (is_spaced || is_joined) && !has_range(inside)
}

fn is_word(text: &str) -> bool {
    text.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && text.chars().all(|c| c.is_alphanumeric() || "_-".contains(c))
}

/// Whether `text` has a range such as `a-f` or `0-9`, with no longer word at its first end.
pub fn has_range(text: &str) -> bool {
    let start = text.split(['"', '\'']).next().unwrap_or_default();
    let is_short =
        |before: &str| before.chars().rev().take_while(char::is_ascii_lowercase).count() < 2;
    start.split_once('-').is_some_and(|(before, after)| {
        let is_end = |c: char| c.is_alphanumeric() || c == '#';
        before.ends_with(is_end) && after.starts_with(is_end) && is_short(before)
    })
}

/// Whether `inside` starts with a whole terminal, a bracketed name or a group. `after` starts at
/// the `]` that ends it, which may be in that terminal.
fn starts_expression(inside: &str, after: &str) -> bool {
    let opened = inside.trim_start_matches(|c| "([{".contains(c) || is_space(c));
    let is_terminal = QUOTES.iter().any(|&(open, close)| match opened.strip_prefix(open) {
        Some("") => after[1..].starts_with(close),
        Some(text) => text.chars().skip(1).any(|c| c == close),
        None => false,
    });
    let is_group = opened.len() < inside.len() && opened.starts_with(char::is_alphabetic);
    is_terminal || is_group || angled(opened).is_some()
}
