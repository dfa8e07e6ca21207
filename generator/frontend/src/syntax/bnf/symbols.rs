//! Deciding which words are rules, which are terminals, and which stand for nothing.

use super::compact::{self, Names};
use super::doubts;
use super::lines::Outline;
use super::words::{Kind, Word};
use crate::diagnostic::{Diagnostics, Place};
use crate::syntax::{AlternativeDecl, Document, Placed, RuleDecl, Term, TermKind};
use std::collections::HashMap;

/// These stand for nothing wherever they are.
const EPSILONS: [&str; 6] = ["ε", "ϵ", "ɛ", "𝜀", "𝜖", "%empty"];
/// These do only as a whole alternative, so that the lambda calculus keeps its `λ`.
const LONE_EPSILONS: [&str; 4] = ["λ", "eps", "epsilon", "∈"];

/// Whether `text` spells the empty string, given whether it `is_alone` in its alternative.
pub fn is_epsilon(text: &str, is_alone: bool) -> bool {
    EPSILONS.contains(&text)
        || is_alone && LONE_EPSILONS.iter().any(|name| name.eq_ignore_ascii_case(text))
}

/// What the words of a file stand for.
pub struct Symbols<'a> {
    /// Every name that has a rule.
    pub rules: Names<'a>,
    /// The rules that a word without angle brackets can name.
    pub bare_rules: Names<'a>,
    pub tokens: Names<'a>,
    pub is_compact: bool,
}

/// The rules and precedence levels of `outline`.
pub fn document(outline: &Outline, diagnostics: &mut Diagnostics) -> Document {
    let symbols = Symbols::new(outline);
    doubts::report(outline, &symbols, diagnostics);
    let mut document = Document::default();
    let mut positions = HashMap::new();
    for line in &outline.rules {
        let position = *positions.entry(&line.head.text).or_insert_with(|| {
            let name = Placed { value: line.head.text.clone(), place: line.head.place };
            document.rules.push(RuleDecl::plain(name, Vec::new()));
            document.rules.len() - 1
        });
        let read = line.alternatives().map(|(words, place)| symbols.alternative(words, place));
        document.rules[position].alternatives.extend(read);
    }
    outline.directives.apply(&mut document, 0, &|word| symbols.term(word), diagnostics);
    document
}

impl<'a> Symbols<'a> {
    fn new(outline: &'a Outline) -> Self {
        let heads = || outline.rules.iter().map(|rule| &rule.head);
        let text = |word: &'a Word| word.text.as_str();
        // Where rules are used in brackets, `<if> ::= if <test>` has both a rule and a keyword.
        let uses_angles = outline.words().any(|word| word.kind == Kind::Angled);
        let bare_heads = heads().filter(|head| head.kind == Kind::Bare || !uses_angles);
        Self {
            rules: Names::new(heads().map(text)),
            bare_rules: Names::new(bare_heads.map(text)),
            tokens: Names::new(outline.directives.terminals().map(text)),
            is_compact: outline.directives.is_compact,
        }
    }

    fn alternative(&self, mut words: &[Word], place: Place) -> AlternativeDecl {
        let mut alternative = AlternativeDecl { place, ..AlternativeDecl::default() };
        loop {
            match words {
                [rest @ .., mark] if mark.is_bare("%greedy") => {
                    (alternative.greedy, words) = (Some(mark.place), rest);
                }
                [rest @ .., mark, name] if mark.is_bare("%prec") => {
                    (alternative.precedence, words) = (Some(self.term(name)), rest);
                }
                _ => break,
            }
            alternative.place.end = words.last().map_or(place.end, |last| last.place.end);
        }
        for word in words.iter().filter(|word| !self.is_nothing(word, words.len() == 1)) {
            if self.is_compact && word.kind == Kind::Bare {
                let pieces = compact::split(word, &self.bare_rules, &self.tokens);
                let solid = pieces.iter().filter(|piece| !self.is_nothing(piece, false));
                alternative.items.extend(solid.map(|piece| self.term(piece).into()));
            } else {
                alternative.items.push(self.term(word).into());
            }
        }
        alternative
    }

    pub fn is_declared(&self, word: &Word) -> bool {
        self.bare_rules.contains(&word.text) || self.tokens.contains(&word.text)
    }

    pub fn is_nothing(&self, word: &Word, is_alone: bool) -> bool {
        let is_epsilon = is_epsilon(&word.text, is_alone);
        match word.kind {
            Kind::Bare => is_epsilon && !self.is_declared(word),
            Kind::Angled => {
                (is_epsilon || word.text == "empty") && !self.rules.contains(&word.text)
            }
            Kind::Quoted | Kind::Bar => word.text.is_empty(),
        }
    }

    fn term(&self, word: &Word) -> Term {
        let text = word.text.clone();
        let value = match word.kind {
            Kind::Bare if self.bare_rules.contains(&text) => TermKind::Name(text),
            Kind::Angled if self.rules.contains(&text) => TermKind::Name(text),
            Kind::Angled => TermKind::Literal(format!("<{text}>")),
            _ => TermKind::Literal(text),
        };
        Placed { value, place: word.place }
    }
}
