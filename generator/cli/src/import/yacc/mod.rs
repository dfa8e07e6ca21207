//! From a yacc file to a `.grammar` with the same rules, and so the same language and conflicts.

mod names;
mod to_do;
mod write;

use super::Imported;
use names::Names;
use tablature_generator::diagnostic::{Diagnostics, Failed, Source};
use tablature_generator::grammar;
use tablature_generator::syntax::{Algorithm, yacc};

/// Imports `text`, the yacc file called `name`, for `algorithm`.
pub fn import(
    name: &str,
    text: &str,
    algorithm: Algorithm,
    diagnostics: &mut Diagnostics,
) -> Result<Imported, Failed> {
    let file = yacc::read(text, diagnostics);
    grammar::resolve(&file.document, diagnostics)?;
    let names = Names::new(&file.document);
    let (title, body) = write::grammar(&file, text, algorithm, &names);
    let source = Source::new(name, text.to_owned());
    let to_do = to_do::list(&file, &source, &names, &body, diagnostics);
    let grammar = title + &super::to_do::as_comment(name, &to_do) + &body;
    Ok(Imported { grammar, to_do })
}
