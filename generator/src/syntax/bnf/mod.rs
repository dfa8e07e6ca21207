//! Textbook notation, `.bnf`, as people type or paste it.
//!
//! What a word means depends on which names have rules, so the whole file is cut into lines and
//! words before any word becomes a symbol.

mod compact;
mod doubts;
mod lines;
mod symbols;
mod words;

#[cfg(test)]
mod tests;

use super::limits::MAX_BNF_SIZE;
use super::{Dialect, Document, Lexing, Matcher, TokenDecl};
use crate::diagnostic::codes::bnf as code;
use crate::diagnostic::codes::syntax::TOO_LARGE;
use crate::diagnostic::{Diagnostic, Diagnostics, Place};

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
    if text.len() > MAX_BNF_SIZE {
        let message = format!("a `.bnf` file can have at most {} MiB", MAX_BNF_SIZE >> 20);
        diagnostics.push(Diagnostic::error(TOO_LARGE, message));
        return Document::default();
    }
    let mut outline = lines::outline(text, diagnostics);
    outline.is_compact |= spacing == Spacing::Compact;
    if outline.rules.is_empty() && diagnostics.checkpoint().is_ok() {
        let error = Diagnostic::error(code::NOTATION, "this grammar has no rules");
        diagnostics.push(error.help("write one on each line, with an arrow: `E -> E + T | T`"));
    }
    let mut document = symbols::document(&outline, diagnostics);
    document.settings.dialect = Dialect::Bnf;
    document.settings.algorithm = outline.algorithm;
    // One character at a time if a quoted terminal starts with a space, so that the terminal wins.
    let takes_space = outline.words().any(|word| word.text.starts_with(char::is_whitespace));
    let pattern = if takes_space { r"\s" } else { r"\s+" };
    document.tokens.push(TokenDecl {
        name: None,
        display: None,
        skipped: true,
        lexing: Lexing::plain(Matcher::Pattern(pattern.to_owned()), Place::default()),
        place: Place::default(),
    });
    document
}
