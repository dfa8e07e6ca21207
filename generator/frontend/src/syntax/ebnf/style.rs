//! What the rest of a file says about a word that the spellings read differently.

use super::brackets::has_range;
use super::expression::Form;
use super::rules::Rule;
use super::scan::{self, Kind, Word};
use super::{Parsed, syntax_error};
use crate::diagnostic::Place;
use crate::syntax::Placed;
use std::collections::HashSet;

/// The most words in a name.
const MAX_WORDS: usize = 12;

/// The names and the habits of a file.
pub struct Style<'a> {
    rules: HashSet<&'a str>,
    /// The most words in one of those names.
    longest: usize,
    /// With `|` in use, `/` and `!` are not ISO's stand-ins for it.
    pub has_bars: bool,
    /// With `,` between symbols, words in a row are one name.
    has_commas: bool,
    /// Whether it has `=`, `{ }`, or a `[ ]` that can only be an option.
    has_options: bool,
    /// Whether it has `?`, or a `[ ]` that can only be a set.
    has_sets: bool,
}

impl<'a> Style<'a> {
    pub fn new(words: &[Word], rules: &'a [Rule<'_>]) -> Self {
        let has = |wanted: fn(&Kind) -> bool| words.iter().any(|word| wanted(&word.kind));
        Self {
            rules: rules.iter().map(|rule| rule.name.value.as_str()).collect(),
            longest: rules.iter().map(|it| it.name.value.split(' ').count()).max().unwrap_or(1),
            has_bars: has(|kind| matches!(kind, Kind::Mark('|'))),
            has_commas: has(|kind| matches!(kind, Kind::Mark(','))),
            has_options: has(|kind| matches!(kind, Kind::Arrow("=") | Kind::Mark('{' | '['))),
            has_sets: has(|kind| match kind {
                Kind::Bracketed(word) => has_range(word),
                _ => matches!(kind, Kind::Set(_) | Kind::Mark('?')),
            }),
        }
    }

    /// The name that `words` start with, and how many of them it takes: as many as name a rule.
    pub fn name(&self, words: &[Word]) -> (String, usize) {
        let most = if self.has_commas { MAX_WORDS } else { self.longest.min(MAX_WORDS) };
        let parts = words.iter().take(most).map_while(|word| match &word.kind {
            Kind::Name(part) => Some(part.as_str()),
            _ => None,
        });
        let parts: Vec<&str> = parts.collect();
        let known =
            (1..=parts.len()).rev().find(|&count| self.rules.contains(&*parts[..count].join(" ")));
        let is_one = self.has_commas && !parts.iter().any(|part| self.rules.contains(part));
        let count = known.unwrap_or(if is_one { parts.len() } else { parts.len().min(1) });
        (parts[..count].join(" "), count)
    }

    /// What `[word]`, at `place`, is.
    pub fn bracketed(&self, word: &str, place: Place) -> Parsed<Form> {
        let is_rule = self.rules.contains(word);
        let is_option = match (self.has_options, self.has_sets) {
            _ if !is_rule && has_range(word) => false,
            (true, _) | (_, false) if is_rule => true,
            (true, false) => true,
            (false, _) if !is_rule => false,
            _ => {
                let message = format!("`[{word}]` could be an option or a set of characters");
                let help =
                    format!("write `[ {word} ]` for the option, or `|` between quoted characters");
                return Err(syntax_error(message, place).help(help).into());
            }
        };
        let inside = Place { start: place.start + 1, end: place.end - 1, ..place };
        Ok(match is_option {
            true => {
                Form::Optional(Placed { value: Form::Name(word.to_owned()), place: inside }.into())
            }
            false => Form::Set(scan::set(word, place)?),
        })
    }
}
