//! Symbols in textbook notation.

use super::{Spacing, read_text};
use crate::diagnostic::Diagnostics;
use crate::syntax::TermKind;

/// The rule called `name`, in angle brackets if it is not one word.
pub fn rule_name(name: &str) -> String {
    let is_word = name.starts_with(|c: char| c.is_alphabetic() || c == '_') && !name.contains(' ');
    if is_word { name.to_owned() } else { format!("<{name}>") }
}

/// The terminal `text`, in quotes if a grammar with these `rules` would read it otherwise, or doubt it.
pub fn terminal(text: &str, rules: &[&str]) -> String {
    // Only a rule that is part of the terminal can change how it is read.
    let inside = rules.iter().filter(|&rule| text.contains(rule));
    let context: String = inside.map(|rule| rule_name(rule) + " -> ε\n").collect();
    let trial = format!("<a trial> -> {text} | {text} <a trial> {text} | ~\n{context}");
    let mut diagnostics = Diagnostics::default();
    let document = read_text(&trial, Spacing::Spaced, &mut diagnostics);
    let alone = document.rules.first().map(|rule| &rule.alternatives[0].items[..]);
    let is_itself = matches!(alone, Some([item])
        if matches!(&item.term.value, TermKind::Literal(read) if read == text));
    let is_plain = !text.contains(['"', '\'', '<', '%']) || ["<", "<=", "<<", "%"].contains(&text);
    if is_itself && is_plain && diagnostics.is_empty() { text.to_owned() } else { quoted(text) }
}

/// The terminal `text`, in quotes.
pub fn quoted(text: &str) -> String {
    let escapes = [('\\', r"\\"), ('\'', r"\'"), ('\n', r"\n"), ('\r', r"\r"), ('\t', r"\t")];
    let inside =
        escapes.into_iter().fold(text.to_owned(), |text, (c, escape)| text.replace(c, escape));
    format!("'{inside}'")
}
