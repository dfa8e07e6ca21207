//! yacc and Bison files, less their C code.

mod code;
mod declarations;
mod literal;
mod parser;
mod resolve;
mod rules;
mod scan;
mod tokens;
mod useless;

#[cfg(test)]
mod tests;

pub use resolve::MID_RULE;

use super::Document;
use crate::diagnostic::{Diagnostic, Diagnostics, Place, codes};

/// A yacc file: its grammar, and where the rest of it stands. Each list is in order.
#[derive(Clone, Debug, Default)]
pub struct File {
    /// The grammar. A mid-rule action is an empty rule, `$@1`; useless rules are left out.
    pub document: Document,
    /// The comments outside C code, and those that open a `%{ … %}` block.
    pub comments: Vec<Place>,
    /// Each alternative that ends in an action, and that action with its braces. A mid-rule
    /// action is the place of its own rule.
    pub actions: Vec<(Place, Place)>,
    /// The other C code: prologues, the epilogue, and directives that hold some.
    pub code: Vec<Place>,
}

/// Reads a yacc file. After an error the document is empty.
pub fn read(text: &str, diagnostics: &mut Diagnostics) -> File {
    let mut file = File::default();
    let words = scan::words(text, &mut file).map_err(|error| diagnostics.fail(*error));
    let document = words
        .and_then(|words| parser::parse(text, &words, &mut file, diagnostics))
        .and_then(|parsed| resolve::document(parsed, diagnostics));
    file.document = document.unwrap_or_default();
    file.code.sort();
    file
}

type Parsed<T> = Result<T, Box<Diagnostic>>;

fn syntax_error(message: impl Into<String>, place: Place) -> Box<Diagnostic> {
    Diagnostic::error(codes::yacc::SYNTAX, message).at(place, "").into()
}
