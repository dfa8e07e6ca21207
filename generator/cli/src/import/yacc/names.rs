//! Names that Rust's tokens can spell.

use crate::import::unique::Unique;
use std::collections::HashMap;
use tablature_generator::syntax::yacc::MID_RULE;
use tablature_generator::syntax::{Document, END_OF_INPUT, Matcher, Term, TermKind};

/// The new name of each symbol that needs one.
pub struct Names {
    /// By the symbol as the document spells it.
    new: HashMap<String, String>,
    taken: Unique,
}

impl Names {
    pub fn new(document: &Document) -> Self {
        let rules = document.rules.iter().map(|rule| &rule.name);
        let tokens = document.tokens.iter().filter_map(|token| token.name.as_ref());
        let members = document.levels.iter().flat_map(|level| &level.members).filter_map(name);
        let declared: Vec<&str> =
            rules.chain(tokens).map(|name| &*name.value).chain(members).collect();
        let taken = Unique::new(declared.iter().copied().chain(["error"]));
        let mut names = Self { new: HashMap::new(), taken };

        names.rename(END_OF_INPUT, "END_OF_INPUT");
        for &old in &declared {
            if !old.starts_with(MID_RULE) && identifier(old) != old {
                names.rename(old, &identifier(old));
            }
        }
        for rule in &document.rules {
            let items = rule.alternatives.iter().flat_map(|alternative| &alternative.items);
            for old in
                items.filter_map(|item| name(&item.term)).filter(|old| old.starts_with(MID_RULE))
            {
                names.rename(old, &format!("{}_action", names.of(&rule.name.value)));
            }
        }
        // Only a declaration can say what messages call a literal, and a declaration needs a name.
        for token in &document.tokens {
            if let (Matcher::Literal(text), Some(display)) = (&token.lexing.matcher, &token.display)
            {
                names.rename(&format!("'{text}'"), &identifier(display).to_uppercase());
            }
        }
        names
    }

    fn rename(&mut self, old: &str, wanted: &str) {
        self.new.entry(old.to_owned()).or_insert_with(|| self.taken.take(wanted));
    }

    /// What the symbol called `old` is called now.
    pub fn of<'a>(&'a self, old: &'a str) -> &'a str {
        self.new.get(old).map_or(old, String::as_str)
    }

    /// The name under which the literal `text` is declared, if it is.
    pub fn of_literal(&self, text: &str) -> Option<&str> {
        self.new.get(&format!("'{text}'")).map(String::as_str)
    }

    /// Gives `term` its new name, if it is a name.
    pub fn apply(&self, term: &mut Term) {
        if let TermKind::Name(name) = &mut term.value {
            *name = self.of(name).to_owned();
        }
    }
}

/// The name that `term` is, unless it is a literal.
pub fn name(term: &Term) -> Option<&str> {
    if let TermKind::Name(name) = &term.value { Some(name) } else { None }
}

/// The identifier that is most like `name`. yacc's names can have `.` and `-`.
fn identifier(name: &str) -> String {
    let kept =
        name.trim_matches(['"', '`', '\'']).replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    if kept.starts_with(|c: char| c.is_ascii_digit()) || kept.chars().all(|c| c == '_') {
        format!("symbol{kept}")
    } else {
        kept
    }
}
