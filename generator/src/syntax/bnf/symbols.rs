//! Deciding which words are rules, which are terminals, and which stand for nothing.

use super::compact::{self, Names};
use super::lines::{Outline, RuleLine};
use super::words::{Kind, Word};
use crate::diagnostic::codes::bnf as code;
use crate::diagnostic::{Diagnostic, Diagnostics, Place};
use crate::syntax::{AlternativeDecl, Document, LevelDecl, Placed, RuleDecl, Term, TermKind};
use std::collections::{HashMap, HashSet};

/// These stand for nothing wherever they are.
const EPSILONS: [&str; 6] = ["ε", "ϵ", "ɛ", "𝜀", "𝜖", "%empty"];
/// These do only as a whole alternative, so that the lambda calculus keeps its `λ`.
const LONE_EPSILONS: [&str; 4] = ["λ", "eps", "epsilon", "∈"];

struct Symbols<'a> {
    /// Every name that has a rule.
    rules: Names<'a>,
    /// The rules that a word without angle brackets can name.
    bare_rules: Names<'a>,
    tokens: Names<'a>,
    is_compact: bool,
}

/// The rules and precedence levels of `outline`.
pub fn document(outline: &Outline, diagnostics: &mut Diagnostics) -> Document {
    let symbols = Symbols::new(outline);
    symbols.report_doubts(outline, diagnostics);
    diagnostics.extend(terminators(&outline.rules));
    let mut document = Document::default();
    let mut positions = HashMap::new();
    for line in &outline.rules {
        let position = *positions.entry(&line.head.text).or_insert_with(|| {
            let name = Placed { value: line.head.text.clone(), place: line.head.place };
            document.rules.push(RuleDecl::plain(name, Vec::new()));
            document.rules.len() - 1
        });
        let alternatives = alternatives(line);
        let read = alternatives.map(|(words, place)| symbols.alternative(words, place));
        document.rules[position].alternatives.extend(read);
    }
    let start = outline.start.as_ref().map_or(0, |word| {
        positions.get(&word.text).copied().unwrap_or_else(|| {
            let message = format!("`{}` has no rule, so it cannot be the start", word.text);
            diagnostics.push(Diagnostic::error(code::NOTATION, message).at(word.place, ""));
            0
        })
    });
    if let Some(rule) = document.rules.get_mut(start) {
        rule.visibility = Some(quote::quote!(pub));
    }
    for (associativity, words, place) in &outline.levels {
        let members = words.iter().map(|word| symbols.term(word)).collect();
        document.levels.push(LevelDecl { associativity: *associativity, members, place: *place });
    }
    document
}

/// A warning if several rules all end in `;`, which other notations put after each rule.
fn terminators(rules: &[RuleLine]) -> Option<Diagnostic> {
    let last = rules.get(1)?.body.last()?;
    rules.iter().all(|rule| rule.body.last().is_some_and(|word| word.is_bare(";"))).then(|| {
        Diagnostic::warning(code::DOUBTFUL, "the `;` at the end of each rule is read as a terminal")
            .at(last.place, "")
            .help("a rule ends with its line: take each `;` out, or quote it if it is meant")
    })
}

/// The words of each alternative, and its place: for an empty one, the mark before it.
fn alternatives(line: &RuleLine) -> impl Iterator<Item = (&[Word], Place)> {
    let bars = line.body.iter().filter(|word| word.kind == Kind::Bar).map(|bar| bar.place);
    let marks = std::iter::once(line.arrow).chain(bars);
    line.body.split(|word| word.kind == Kind::Bar).zip(marks).map(|(words, mark)| {
        (words, words.iter().map(|word| word.place).reduce(Place::to).unwrap_or(mark))
    })
}

impl<'a> Symbols<'a> {
    fn new(outline: &'a Outline) -> Self {
        let heads = || outline.rules.iter().map(|rule| &rule.head);
        let text = |word: &'a Word| word.text.as_str();
        // Where rules are used in brackets, `<if> ::= if <test>` has both a rule and a keyword.
        let uses_angles = outline.words().any(|word| word.kind == Kind::Angled);
        let bare_heads = heads().filter(|head| head.kind == Kind::Bare || !uses_angles);
        let ranked = outline.levels.iter().flat_map(|(_, members, _)| members);
        Self {
            rules: Names::new(heads().map(text)),
            bare_rules: Names::new(bare_heads.map(text)),
            tokens: Names::new(outline.tokens.iter().chain(ranked).map(text)),
            is_compact: outline.is_compact,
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

    fn is_declared(&self, word: &Word) -> bool {
        self.bare_rules.contains(&word.text) || self.tokens.contains(&word.text)
    }

    fn is_nothing(&self, word: &Word, is_alone: bool) -> bool {
        let is_epsilon = EPSILONS.contains(&word.text.as_str())
            || is_alone && LONE_EPSILONS.iter().any(|name| name.eq_ignore_ascii_case(&word.text));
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

    /// Speaks up about each terminal that was probably meant as something else.
    fn report_doubts(&self, outline: &Outline, diagnostics: &mut Diagnostics) {
        let is_spaced =
            outline.rules.iter().flat_map(alternatives).any(|(words, _)| words.len() > 1);
        let has_angled_rules = outline.rules.iter().any(|rule| rule.head.kind == Kind::Angled);
        let all_words = Names::new(outline.words().map(|word| word.text.as_str()));
        let mut seen = HashSet::new();
        let mut run_together: Option<Diagnostic> = None;
        for word in outline.words().filter(|word| seen.insert((&word.text, word.kind as u8))) {
            let doubt = |message| Diagnostic::warning(code::DOUBTFUL, message).at(word.place, "");
            match word.kind {
                _ if self.is_declared(word) || self.is_nothing(word, true) => {}
                Kind::Angled if has_angled_rules && !self.rules.contains(&word.text) => {
                    let warning =
                        doubt(format!("`<{}>` has no rule, so it is a terminal", word.text));
                    diagnostics.push(warning.help("give it a rule, or quote it if that is meant"));
                }
                Kind::Bare if word.text == "$" => diagnostics.push(
                    doubt("this `$` is a terminal, which the input must spell out".to_owned())
                        .help("leave it out: the end of input follows the start rule by itself"),
                ),
                Kind::Bare if ["->", "→", "::="].contains(&word.text.as_str()) => diagnostics
                    .push(
                        doubt(format!("this `{}` is read as a terminal", word.text)).help(
                            "put each rule on its own line, or quote the arrow if it is meant",
                        ),
                    ),
                Kind::Bare if !self.is_compact && !word.text.starts_with('%') => {
                    let found = compact::suspicion(word, &self.bare_rules, &self.tokens, is_spaced);
                    let found = found.or_else(|| compact::doubt(word, &all_words));
                    // One cause, one message: the first of the gravest.
                    let both = run_together.take().into_iter().chain(found);
                    run_together = both.min_by_key(|diagnostic| diagnostic.severity);
                }
                _ => {}
            }
        }
        diagnostics.extend(run_together);
    }
}
