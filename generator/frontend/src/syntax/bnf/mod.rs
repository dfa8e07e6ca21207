//! Textbook notation, `.bnf`, as people type or paste it.
//!
//! What a word means depends on which names have rules, so the whole file is cut into lines and
//! words before any word becomes a symbol.

mod compact;
pub(super) mod directives;
mod doubts;
pub(super) mod lines;
pub mod print;
pub(super) mod symbols;
pub(super) mod words;

#[cfg(test)]
mod tests;

use super::limits::check_bnf_size;
use super::{Dialect, Document, TokenDecl};
use crate::diagnostic::Diagnostics;

/// How the symbols of an alternative are told apart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Spacing {
    /// By the spaces between them: `E -> T E'`.
    #[default]
    Spaced,
    /// Rules first, then `%token` words, then single characters: `E -> TE'`.
    Compact,
}

/// Reads the text of a `.bnf` file. A `%compact` line overrides `spacing`.
pub fn read_text(text: &str, spacing: Spacing, diagnostics: &mut Diagnostics) -> Document {
    if check_bnf_size(text, "bnf", diagnostics).is_err() {
        return Document::default();
    }
    let mut outline = lines::outline(text, diagnostics);
    outline.directives.is_compact |= spacing == Spacing::Compact;
    if outline.rules.is_empty() && diagnostics.checkpoint().is_ok() {
        diagnostics.push(lines::no_rules("`E -> E + T | T`"));
    }
    let mut document = symbols::document(&outline, diagnostics);
    document.settings.dialect = Dialect::Bnf;
    // One character at a time if a quoted terminal starts with a space, so that the terminal wins.
    let takes_space = outline.words().any(|word| word.text.starts_with(char::is_whitespace));
    document.tokens.push(TokenDecl::skip(if takes_space { r"\s" } else { r"\s+" }.to_owned()));
    document
}
