//! The resolved grammar: plain rules over numbered tokens, and its sets.

mod lower;
mod model;
mod names;
mod precedence;
mod sets;
mod shape;
mod shortest;
mod validate;
mod value;

pub use lower::{MAX_SUBSTITUTED, lower};
pub use model::*;
pub use precedence::{Grouping, Level};
pub use sets::*;
pub use shape::*;
pub use shortest::*;
pub use validate::{check_end_is_unnamed, validate};
pub use value::*;

use crate::diagnostic::{Diagnostics, Failed};
use crate::syntax::Document;

/// The grammar that `document` describes, once it is known to be fit for a parser.
pub fn resolve(document: &Document, diagnostics: &mut Diagnostics) -> Result<Grammar, Failed> {
    resolve_with(document, &[], diagnostics)
}

/// Resolves `document`, and multiplies out the [outlined](Grammar::outlined) parts whose names are
/// `in_place`.
pub fn resolve_with(
    document: &Document,
    in_place: &[String],
    diagnostics: &mut Diagnostics,
) -> Result<Grammar, Failed> {
    diagnostics.checkpoint()?;
    let grammar = lower::lower_with(document, in_place, diagnostics)?;
    validate(&grammar, diagnostics)?;
    Ok(grammar)
}

/// The grammar in `text`, which must have no errors, in the notation that `name` ends with.
pub fn for_test(name: &str, text: &str) -> Grammar {
    let mut diagnostics = Diagnostics::default();
    let (source, document) = crate::syntax::read_text(name, text.to_owned(), &mut diagnostics);
    resolve(&document, &mut diagnostics).unwrap_or_else(|_| {
        panic!("{}", diagnostics.render(&source, crate::diagnostic::Style::Plain))
    })
}
