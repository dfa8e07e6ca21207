//! LALRPOP's notation, `.lalrpop`.
//!
//! A [`File`] is what was written. Its document has what that means to LALRPOP, which differs from
//! what the same marks mean in Tablature's notation: levels are rules, each use of a macro, repeat
//! or group is a rule with a name of its own, and every rule has a type.

mod actions;
mod attributes;
mod conditions;
mod expansion;
mod file;
mod inference;
mod levels;
mod parser;
mod settings;
mod shorthands;
mod symbols;
mod templates;
mod terminals;
mod tokens;

pub use actions::{Selection, select, substituted};
pub use file::*;
pub use levels::layered;
pub use parser::{comments, parse};
pub use symbols::{chosen_argument, spell};
pub use terminals::together;

use super::{Configuration, Dialect, Document};
use crate::diagnostic::Diagnostics;

/// Reads the text of a `.lalrpop` file, less what has a `#[cfg]` that `configuration` rules out.
pub fn read(text: &str, configuration: &Configuration, diagnostics: &mut Diagnostics) -> Document {
    let mut file = parse(text, diagnostics);
    file.configure(configuration);
    let mut document = Document::default();
    if diagnostics.checkpoint().is_ok() {
        document = expansion::document(file, diagnostics).unwrap_or_default();
    }
    document.settings.dialect = Dialect::Lalrpop;
    document
}
