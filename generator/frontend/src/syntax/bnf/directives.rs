//! The lines that start with `%`, which `.bnf` and `.ebnf` files share.

use super::words::{Kind, Word};
use crate::diagnostic::codes::bnf as code;
use crate::diagnostic::{Diagnostic, Diagnostics, Place, join_with};
use crate::syntax::{Algorithm, Associativity, Document, LevelDecl, Placed, Term};

/// What the directives of a file say.
#[derive(Default)]
pub struct Directives {
    levels: Vec<(Associativity, Vec<Word>, Place)>,
    /// What `%token` declares.
    tokens: Vec<Word>,
    start: Option<Word>,
    algorithm: Option<Placed<Algorithm>>,
    pub is_compact: bool,
}

impl Directives {
    /// The words that are named as terminals.
    pub fn terminals(&self) -> impl Iterator<Item = &Word> {
        self.tokens.iter().chain(self.levels.iter().flat_map(|(_, members, _)| members))
    }

    /// Whether `%start` names `rule`.
    pub fn starts_at(&self, rule: &str) -> bool {
        self.start.as_ref().is_some_and(|word| word.text == rule)
    }

    /// Gives `document` its algorithm, its levels, whose members `term` resolves, and its start: the
    /// rule at position `usual`, unless another is named.
    pub fn apply(
        &self,
        document: &mut Document,
        usual: usize,
        term: &dyn Fn(&Word) -> Term,
        diagnostics: &mut Diagnostics,
    ) {
        document.settings.algorithm = self.algorithm;
        let start = self.start.as_ref().map_or(usual, |word| {
            document.rules.iter().position(|rule| rule.name.value == word.text).unwrap_or_else(
                || {
                    let message = format!("`{}` has no rule, so it cannot be the start", word.text);
                    diagnostics.push(Diagnostic::error(code::NOTATION, message).at(word.place, ""));
                    usual
                },
            )
        });
        if let Some(rule) = document.rules.get_mut(start) {
            rule.visibility = Some(quote::quote!(pub));
        }
        for &(associativity, ref words, place) in &self.levels {
            let members = words.iter().map(term).collect();
            document.levels.push(LevelDecl { associativity, members, place });
        }
    }

    /// Reads the `words` of a line that starts with `%`.
    pub fn read(&mut self, words: &[Word], diagnostics: &mut Diagnostics) {
        let Some((name, members)) = words.split_first() else { return };
        let place = name.place.to(members.last().unwrap_or(name).place);
        let mut level = |associativity| self.levels.push((associativity, members.to_vec(), place));
        let error = |message: String| Diagnostic::error(code::NOTATION, message).at(place, "");
        match (name.text.as_str(), members) {
            _ if members.iter().any(|word| word.kind == Kind::Bar) => diagnostics
                .push(error("a directive has no alternatives".to_owned()).help("quote it: `'|'`")),
            ("%left", [_, ..]) => level(Associativity::Left),
            ("%right", [_, ..]) => level(Associativity::Right),
            ("%nonassoc", [_, ..]) => level(Associativity::NonAssoc),
            ("%precedence", [_, ..]) => level(Associativity::Unspecified),
            ("%token", [_, ..]) => self.tokens.extend_from_slice(members),
            ("%start", [rule]) => self.start = Some(rule.clone()),
            ("%compact", []) => self.is_compact = true,
            ("%%", []) => {}
            ("%algorithm", [word]) => match Algorithm::named(&word.text) {
                Some(value) => self.algorithm = Some(Placed { value, place: word.place }),
                None => {
                    let known = join_with("or", Algorithm::ALL.map(Algorithm::name));
                    let message = format!("a grammar cannot ask for the algorithm `{}`", word.text);
                    diagnostics.push(error(message).help(format!("choose {known}")));
                }
            },
            _ => diagnostics.push(error(format!("cannot read this `{}` line", name.text)).help(
                "a directive is `%left`, `%right`, `%nonassoc`, `%precedence` or `%token` with \
                 terminals after it, `%start RULE`, `%algorithm NAME` or `%compact`",
            )),
        }
    }
}
