//! From a yacc file to a `.grammar` with the same rules, and so the same language and conflicts.

mod comments;
mod names;
mod to_do;
mod write;

use names::Names;
use tablature_generator::diagnostic::{Diagnostics, Failed, Source};
use tablature_generator::grammar;
use tablature_generator::syntax::{Algorithm, yacc};

/// A yacc file in Tablature's notation.
#[derive(Clone, Debug)]
pub struct Imported {
    /// The text of the `.grammar` file.
    pub grammar: String,
    /// What is left to do by hand, a sentence or two each. The file starts with the same list.
    pub to_do: Vec<String>,
}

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
    let grammar = title + &to_do::as_comment(name, &to_do) + &body;
    Ok(Imported { grammar, to_do })
}
