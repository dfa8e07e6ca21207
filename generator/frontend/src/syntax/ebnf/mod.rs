//! EBNF, `.ebnf`, in the spellings of ISO 14977, Wirth and the W3C, which one file may mix.
//!
//! A file is cut into words, and those into rules. What brackets and bare words mean depends on which
//! names have rules, so bodies are parsed only then. Lowering makes tokens of character sets.

mod brackets;
mod characters;
mod expression;
mod lower;
mod names;
mod parser;
mod quotes;
mod rules;
mod scan;
mod style;
mod terminals;
mod usage;

#[cfg(test)]
mod tests;

pub use quotes::spell;

use super::limits::check_bnf_size;
use super::{Dialect, Document};
use crate::diagnostic::codes::bnf as code;
use crate::diagnostic::{Diagnostic, Diagnostics, Failed, Place};

/// Reads the text of an `.ebnf` file. After an error the document is empty.
pub fn read_text(text: &str, diagnostics: &mut Diagnostics) -> Document {
    let mut document = document(text, diagnostics).unwrap_or_default();
    document.settings.dialect = Dialect::Ebnf;
    document
}

fn document(text: &str, diagnostics: &mut Diagnostics) -> Result<Document, Failed> {
    check_bnf_size(text, "ebnf", diagnostics)?;
    let scanned = scan::scan(text, diagnostics);
    diagnostics.checkpoint()?;
    let rules = rules::split(&scanned, diagnostics)?;
    let definitions = parser::definitions(&scanned.words, &rules, diagnostics)?;
    lower::document(&definitions, &scanned.directives, diagnostics)
}

type Parsed<T> = Result<T, Box<Diagnostic>>;

fn syntax_error(message: impl Into<String>, place: Place) -> Diagnostic {
    Diagnostic::error(code::EBNF, message).at(place, "")
}

fn unsupported(message: impl Into<String>, place: Place) -> Diagnostic {
    Diagnostic::error(code::EBNF_UNSUPPORTED, message).at(place, "")
}
