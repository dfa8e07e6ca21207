//! The new names: rules in snake case, and tokens in capitals.

use super::{alternatives, terms};
use crate::import::unique::Unique;
use std::collections::HashMap;
use tablature_generator::emit::names::snake_case;
use tablature_generator::syntax::lalrpop::{File, LOOKAHEAD, LOOKBEHIND, RECOVERY, spell};
use tablature_generator::syntax::notation::rust::is_keyword;
use tablature_generator::syntax::{Term, TermKind};

/// The new name of each symbol that has one, by its old spelling.
pub struct Names(HashMap<String, String>);

impl Names {
    pub fn new(file: &File) -> Self {
        let parameters = file.rules.iter().flat_map(|rule| &rule.head.parameters);
        let mut taken = Unique::new(parameters.map(|it| it.value.as_str()).chain(["error"]));
        let built_in = [(LOOKAHEAD, "@start"), (LOOKBEHIND, "@end"), (RECOVERY, "error")];
        let mut new = HashMap::from(built_in.map(|(old, new)| (old.to_owned(), new.to_owned())));
        let mut rename = |old: String, wanted: String| {
            new.entry(old).or_insert_with(|| taken.take(&wanted));
        };
        for name in file.rules.iter().map(|rule| &rule.head.name.value) {
            rename(name.clone(), variable(name));
        }
        let conversions = file.external.iter().flat_map(|external| &external.conversions);
        for Term { value, .. } in conversions.map(|conversion| &conversion.terminal) {
            if !matches!(value, TermKind::Literal(text) if !text.is_empty()) {
                rename(spell(value), token_name(value));
            }
        }
        // A pattern needs a name to have a rank, or to be changed so that it takes some text.
        let blocks = file.blocks.iter().flat_map(|blocks| &blocks.value);
        for entry in blocks.flatten() {
            let (Some(text), Some(terminal)) = (&entry.text, &entry.terminal) else { continue };
            if spell(&text.value) != spell(&terminal.value)
                || matches!(text.value, TermKind::Pattern(_))
            {
                rename(spell(&terminal.value), token_name(&terminal.value));
            }
        }
        for Term { value, .. } in alternatives(file).flat_map(terms) {
            if matches!(value, TermKind::Pattern(it) if tablature_generator::lexer::nonempty_pattern(it).is_some())
            {
                rename(spell(value), token_name(value));
            }
        }
        Self(new)
    }

    /// The name of `term`, if it has one now.
    pub fn get(&self, term: &TermKind) -> Option<&str> {
        self.0.get(&spell(term)).map(String::as_str)
    }

    /// How the new grammar writes the rule or terminal `term`.
    pub fn of(&self, term: &TermKind) -> String {
        self.get(term).map_or_else(|| term.to_string(), str::to_owned)
    }
}

/// `name` in snake case, and no keyword.
pub fn variable(name: &str) -> String {
    let snake = snake_case(name);
    if is_keyword(&snake) || name.ends_with('_') { snake + "_" } else { snake }
}

fn token_name(terminal: &TermKind) -> String {
    match terminal {
        TermKind::Name(text) | TermKind::Literal(text) if text.contains(char::is_alphabetic) => {
            snake_case(text).to_uppercase()
        }
        TermKind::Pattern(_) => "PATTERN".to_owned(),
        _ => "TOKEN".to_owned(),
    }
}
