//! Rust names for the user's rules.

use heck::{ToSnakeCase, ToUpperCamelCase};
use proc_macro2::Ident;
use quote::format_ident;
use unicode_ident::{is_xid_continue, is_xid_start};

/// `name` in snake case, as part of an identifier. Textbook names need care: `E'` is `e_prime`.
///
/// These names are promised, and differ from heck's around digits: `Utf8BOM` is `utf8bom`, and
/// `2Step` ends in `2_step`. So heck is given each run of letters that have case.
pub fn snake_case(name: &str) -> String {
    let has_case = |it: char| is_kept(it) && (it.is_lowercase() || it.is_uppercase());
    let mut snake = String::new();
    for part in name.split_inclusive(|letter| !has_case(letter)) {
        let (run, other) = part.split_at(part.find(|it| !has_case(it)).unwrap_or(part.len()));
        let mut letters = run.chars();
        let is_capitalised = letters.next().is_some_and(char::is_uppercase)
            && letters.next().is_some_and(char::is_lowercase);
        snake += if is_capitalised { "_" } else { "" };
        snake.extend(with_own_sigmas(&run.to_snake_case(), run));
        match other {
            "'" | "’" => snake += "_prime",
            _ if other.chars().all(is_kept) => snake += &other.to_lowercase(),
            _ => snake.push('_'),
        }
    }
    let words: Vec<&str> = snake.split('_').filter(|word| !word.is_empty()).collect();
    match words.join("_") {
        snake if snake.starts_with(is_xid_start) => snake,
        snake => format!("rule{snake}"),
    }
}

/// `name` in upper camel case, with the words of its snake case.
pub fn camel_case(name: &str) -> String {
    let capitalised = |word: &str| {
        // heck would drop a combining mark, and start a new word after it.
        let is_plain = |letter: char| letter.is_lowercase() || letter.is_ascii_digit();
        let end = word.char_indices().skip(1).find(|&(_, letter)| !is_plain(letter));
        let (head, tail) = word.split_at(end.map_or(word.len(), |(at, _)| at));
        head.to_upper_camel_case() + tail
    };
    snake_case(name).split('_').map(capitalised).collect()
}

/// The letters of `snake`, but with `σ` for each `Σ` of `original`, even at the end of a word.
fn with_own_sigmas(snake: &str, original: &str) -> impl Iterator<Item = char> {
    let mut sigmas = original.chars().filter(|&letter| "Σσς".contains(letter));
    snake.chars().map(move |letter| match letter {
        'σ' | 'ς' if sigmas.next() == Some('Σ') => 'σ',
        _ => letter,
    })
}

/// Letters that Rust allows, and plain digits. Arabic presentation forms are left out as a block.
fn is_kept(letter: char) -> bool {
    let is_letter = letter.is_alphabetic() && !('\u{FC5E}'..='\u{FE7F}').contains(&letter);
    letter.is_ascii_digit() || is_letter && is_xid_continue(letter)
}

/// The items that a `pub` rule gives.
pub struct EntryNames {
    /// `parse_name`
    pub parse: Ident,
    /// `name_parser`
    pub parser: Ident,
    /// `name_rule`
    pub alias: Ident,
    /// The hidden type that stands for the rule.
    pub marker: Ident,
}

impl EntryNames {
    /// The names for the rule called `rule`.
    pub fn new(rule: &str) -> Self {
        let name = snake_case(rule);
        Self {
            parse: format_ident!("parse_{name}"),
            parser: format_ident!("{name}_parser"),
            alias: format_ident!("{name}_rule"),
            marker: format_ident!("__{name}_rule"),
        }
    }
}

#[cfg(test)]
mod tests;
