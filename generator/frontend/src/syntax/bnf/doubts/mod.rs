//! Warnings for terminals that were probably meant as something else. They never change the meaning.

mod empty;
mod extended;

use super::compact::{self, Names};
use super::lines::{Outline, RuleLine};
use super::symbols::Symbols;
use super::words::{Kind, Word};
use crate::diagnostic::codes::bnf as code;
use crate::diagnostic::{Diagnostic, Diagnostics, Place};
use std::collections::HashSet;

/// The arrows that are seldom part of a terminal, unlike `=`, `:=` and `=>`.
const PLAIN_ARROWS: [&str; 8] = ["::=", "->", "–>", "—>", "−>", "→", "⟶", "➔"];

/// Reports each doubt about `outline`.
pub fn report(outline: &Outline, symbols: &Symbols<'_>, diagnostics: &mut Diagnostics) {
    let mut found: Vec<Diagnostic> = extended::notation(outline, symbols).into_iter().collect();
    if found.is_empty() {
        found.extend(terminators(&outline.rules));
    }
    found.extend(empty::misspellings(outline, symbols));
    found.extend(outline.rules.iter().filter_map(|rule| second_rule(rule, symbols)));
    // One word gets one warning.
    let mut doubted = HashSet::new();
    found.retain(|warning| doubted.insert(warning.labels[0].place));
    diagnostics.extend(found);
    terminals(outline, symbols, &doubted, diagnostics);
}

fn doubt(word: &Word, message: impl Into<String>) -> Diagnostic {
    Diagnostic::warning(code::DOUBTFUL, message).at(word.place, "")
}

/// A warning if several rules all end in `;` or in `.`, which other notations put after each rule.
fn terminators(rules: &[RuleLine]) -> Option<Diagnostic> {
    let last = rules.get(1)?.body.last()?;
    let mark = [";", "."].into_iter().find(|mark| last.is_bare(mark))?;
    rules.iter().all(|rule| rule.body.last().is_some_and(|word| word.is_bare(mark))).then(|| {
        doubt(last, format!("the `{mark}` at the end of each rule is read as a terminal")).help(
            format!(
                "a rule ends with its line: take each `{mark}` out, or quote it if it is meant"
            ),
        )
    })
}

/// A warning if another rule seems to start on the line of `rule`.
fn second_rule(rule: &RuleLine, symbols: &Symbols<'_>) -> Option<Diagnostic> {
    let mut before = String::new();
    for word in &rule.body {
        if word.kind != Kind::Bare || symbols.is_declared(word) {
            before = if word.kind == Kind::Bar { String::new() } else { before + "x" };
            continue;
        }
        // An arrow such as `=` starts a rule only where a separator and one name come before it.
        let own = word.text.match_indices(rule.arrow.value).take(20).find(|&(at, _)| {
            let start = before.clone() + &word.text[..at];
            let name = start.rsplit_once([',', ';']).map_or("", |(_, name)| name);
            name.starts_with(char::is_alphabetic)
                && name.chars().all(|c| c.is_alphanumeric() || "_'".contains(c))
        });
        let plain = PLAIN_ARROWS.into_iter().find(|arrow| word.text.contains(arrow));
        let arrow = plain.or(own.map(|(_, arrow)| arrow));
        if let Some(arrow) = arrow.filter(|arrow| !symbols.tokens.contains(arrow)) {
            let warning =
                doubt(word, format!("this `{arrow}` starts no rule: it is read as input"));
            return Some(
                warning.help("put each rule on its own line, or quote the arrow if it is meant"),
            );
        }
        before = match word.text.rfind([',', ';']) {
            Some(separator) => word.text[separator..].to_owned(),
            None if before.len() == 1 => before + &word.text,
            None => String::new(),
        };
    }
    None
}

/// Reports the terminals that look like rules, like the end of input, or like several symbols.
fn terminals(
    outline: &Outline,
    symbols: &Symbols<'_>,
    doubted: &HashSet<Place>,
    diagnostics: &mut Diagnostics,
) {
    let mut alternatives = outline.rules.iter().flat_map(RuleLine::alternatives);
    let is_spaced = alternatives.any(|(words, _)| words.len() > 1);
    let has_angled_rules = outline.rules.iter().any(|rule| rule.head.kind == Kind::Angled);
    let all_words = Names::new(outline.words().map(|word| word.text.as_str()));
    let mut seen = HashSet::new();
    let mut run_together: Option<Diagnostic> = None;
    for word in outline.words().filter(|word| seen.insert((&word.text, word.kind as u8))) {
        let is_new = !doubted.contains(&word.place);
        match word.kind {
            _ if symbols.is_declared(word) || symbols.is_nothing(word, true) => {}
            Kind::Angled if is_new && has_angled_rules && !symbols.rules.contains(&word.text) => {
                let warning =
                    doubt(word, format!("`<{}>` has no rule, so it is a terminal", word.text));
                diagnostics.push(warning.help("give it a rule, or quote it if that is meant"));
            }
            Kind::Bare if word.text == "$" => diagnostics.push(
                doubt(word, "this `$` is a terminal, which the input must spell out")
                    .help("leave it out: the end of input follows the start rule by itself"),
            ),
            Kind::Bare if !symbols.is_compact && !word.text.starts_with('%') => {
                let found =
                    compact::suspicion(word, &symbols.bare_rules, &symbols.tokens, is_spaced);
                let found = found.or_else(|| compact::doubt(word, &all_words).filter(|_| is_new));
                // One cause, one message: the first of the gravest.
                let both = run_together.take().into_iter().chain(found);
                run_together = both.min_by_key(|diagnostic| diagnostic.severity);
            }
            _ => {}
        }
    }
    diagnostics.extend(run_together);
}
