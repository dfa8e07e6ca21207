//! Reading the Rust in a grammar, inline and in a file, and writing it out again.

#![cfg(feature = "build")]

mod actions;
mod differential;
mod formatting;
mod habits;
mod names;
mod places;
mod tree;

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use tablature_generator::diagnostic::{Diagnostic, Diagnostics, Source};
use tablature_generator::emit::Destination;
use tablature_generator::syntax::{self, Document, notation};
use tablature_generator::{Algorithm, build, pipeline};

/// `text` read as a file, and as the input of the macro.
fn read(text: &str) -> [(Document, Diagnostics); 2] {
    let [mut in_file, mut inline] = [(); 2].map(|()| Diagnostics::default());
    let file = notation::read_text(text, &mut in_file);
    let (_, tokens) = notation::read_tokens(text.parse().unwrap(), &mut inline);
    [(file, in_file), (tokens, inline)]
}

/// The formatted code for the file `text`, or its errors.
fn generate(text: &str, algorithm: Algorithm) -> Result<String, Vec<Diagnostic>> {
    build::on_large_stack(|| {
        let mut found = Diagnostics::default();
        let (source, document): (Source, _) =
            syntax::read_text("g.grammar", text.to_owned(), &mut found);
        pipeline::compile(&document, Some(algorithm), &mut found)
            .and_then(|compiled| compiled.code(Destination::File, &mut found))
            .and_then(|code| build::formatted(code, &document, &source, &mut found))
            .map_err(|_| found.into_iter().collect())
    })
}

/// The tokens of what `grammar! { text }` expands to.
fn expand(text: &str) -> String {
    spaced(tablature_generator::expand(text.parse().unwrap()))
}

/// The tokens of `text`, with a space after each.
fn tokens(text: &str) -> String {
    spaced(text.parse().unwrap())
}

fn spaced(tokens: TokenStream) -> String {
    let spell = |tree| match tree {
        TokenTree::Group(group) => match (group.delimiter(), spaced(group.stream())) {
            (Delimiter::Parenthesis, inside) => format!("( {inside}) "),
            (Delimiter::Bracket, inside) => format!("[ {inside}] "),
            (Delimiter::Brace, inside) => format!("{{ {inside}}} "),
            (Delimiter::None, inside) => inside,
        },
        other => format!("{other} "),
    };
    tokens.into_iter().map(spell).collect()
}
