//! Symbols with no spaces between them: reading them when asked, and noticing them when not.

use super::words::{Kind, Word};
use crate::diagnostic::codes::bnf as code;
use crate::diagnostic::{Diagnostic, Place};
use crate::index::SortedSet;
use std::collections::HashSet;

/// A set of names, in which the longest that starts a text can be found.
#[derive(Default)]
pub struct Names<'a> {
    names: HashSet<&'a str>,
    lengths: SortedSet<usize>,
}

impl<'a> Names<'a> {
    pub fn new(names: impl Iterator<Item = &'a str>) -> Self {
        let names: HashSet<_> = names.filter(|name| !name.is_empty()).collect();
        Self { lengths: names.iter().map(|name| name.len()).collect(), names }
    }

    pub fn contains(&self, name: &str) -> bool {
        self.names.contains(name)
    }

    fn longest_prefix(&self, text: &str) -> Option<usize> {
        let is_name =
            |length: &usize| text.get(..*length).is_some_and(|start| self.contains(start));
        self.lengths.iter().rev().copied().find(is_name)
    }
}

/// Cuts `word` into rules, declared tokens and single characters, in that order of preference.
pub fn split(word: &Word, rules: &Names<'_>, tokens: &Names<'_>) -> Vec<Word> {
    let mut pieces = Vec::new();
    let mut rest = word.text.as_str();
    // Positions in the text are those of the file unless a prime was respelled.
    let is_exact = word.text.len() == word.place.range().len();
    while let Some(first) = rest.chars().next() {
        let length = rules.longest_prefix(rest).or_else(|| tokens.longest_prefix(rest));
        let (piece, after) = rest.split_at(length.unwrap_or(first.len_utf8()));
        let end = word.place.range().end.saturating_sub(after.len());
        let place = if is_exact { Place::new(end - piece.len()..end) } else { word.place };
        pieces.push(Word { kind: Kind::Bare, text: piece.to_owned(), place });
        rest = after;
    }
    pieces
}

/// A warning if `word`, which has no rule inside it, still looks like several terminals: `(id)`,
/// or `ab` where `a` and `b` are among the grammar's `words`.
pub fn doubt(word: &Word, words: &Names<'_>) -> Option<Diagnostic> {
    let text = &word.text;
    let is_own_word = |c: char| c.is_alphanumeric() && words.contains(c.encode_utf8(&mut [0; 4]));
    let is_mixed =
        text.contains(char::is_alphanumeric) && text.contains(|c| "()[]{}=+*,;".contains(c));
    (is_mixed || text.chars().count() > 1 && text.chars().all(is_own_word)).then(|| {
        Diagnostic::warning(code::DOUBTFUL, format!("`{text}` is read as one terminal"))
            .at(word.place, "")
            .help("if it is several, write spaces between them; if it is one, quote it")
    })
}

/// What to say if `word`, which is neither a rule nor a declared token, has a rule inside it.
///
/// Keywords have rules inside them too (`SELECT`, `String`), so the rule must stand out: by case,
/// by the punctuation around it, or because `is_spaced` says that no alternative has a space.
pub fn suspicion(
    word: &Word,
    rules: &Names<'_>,
    tokens: &Names<'_>,
    is_spaced: bool,
) -> Option<Diagnostic> {
    let pieces = split(word, rules, tokens);
    let is_rule = |piece: &Word| rules.contains(&piece.text);
    let rule = pieces.iter().find(|piece| is_rule(piece))?;
    let is_letter = |piece: &Word| piece.text.starts_with(|c: char| c.is_alphabetic() || c == '_');
    let others = || pieces.iter().filter(|piece| !is_rule(piece));
    let letters = others().filter(|piece| is_letter(piece)).count();
    let is_short = rule.text.chars().filter(|c| c.is_alphabetic()).count() == 1;
    let is_capital = is_short && rule.text.starts_with(char::is_uppercase);
    let has_capitals = others().any(|piece| piece.text.starts_with(char::is_uppercase));
    let is_capitalised_word = is_spaced
        && letters > 1
        && pieces[1..].iter().all(|piece| is_letter(piece) && !is_rule(piece));
    let has_punctuation = others()
        .any(|piece| !piece.text.starts_with(|c: char| c.is_alphanumeric() || "_-.".contains(c)));
    let stands_apart = pieces
        .split(|piece| !is_letter(piece))
        .any(|run| run.iter().all(is_rule) && !run.is_empty());
    // `typedef` and `int32` are words, even where `type`, `def` and `int` are rules.
    let is_word =
        rule.text.len() > 1 && word.text.chars().all(|c| c.is_lowercase() || c.is_numeric());
    let is_certain = letters == 0 && !is_word
        || has_punctuation && stands_apart
        || is_capital && !has_capitals && !is_capitalised_word;
    let apart = pieces.iter().map(|piece| piece.text.as_str()).collect::<Vec<_>>().join(" ");
    let message = format!("`{}` looks like several symbols with no spaces between them", word.text);
    let diagnostic = match is_certain {
        true => Diagnostic::error(code::RUN_TOGETHER, message),
        false if is_short && !is_spaced && !is_word => Diagnostic::warning(code::DOUBTFUL, message),
        false => return None,
    };
    let diagnostic = diagnostic
        .at(word.place, format!("as written it is one terminal, but `{}` is a rule", rule.text))
        .help(format!(
            "to read it as `{apart}`, write the spaces, pass `--compact`, or add the line `%compact`"
        ))
        .help(format!("if it is one terminal, quote it or add the line `%token {}`", word.text));
    Some(if word.text.ends_with(['*', '+', '?']) {
        diagnostic.note("textbook notation has no `*`, `+` or `?`; a `.grammar` file has")
    } else {
        diagnostic
    })
}
