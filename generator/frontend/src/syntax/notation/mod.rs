//! Tablature's own notation, inline or in a `.grammar` file.
//!
//! Both become a flat list of words, so one parser reads them. It goes on after an error, so
//! that all are reported at once, and the [`Tree`] and the document have all the rest.

mod attributes;
pub(super) mod cursor;
mod declarations;
mod habits;
pub(super) mod interface;
mod lexemes;
mod locations;
mod rules;
pub mod rust;
pub(super) mod scan;
mod strings;
mod terms;
mod tokens;
mod tree;
mod words;

pub use tree::{Node, NodeKind, Tree};
pub use words::{Kind as WordKind, Word};

use super::{Dialect, Document};
use crate::diagnostic::{Diagnostics, FileId, Source};
use cursor::Cursor;
use proc_macro2::TokenStream;

/// The deepest nesting of brackets, arguments and repetition.
pub const MAX_NESTING: usize = 128;

/// After so many stray characters, or declarations that fail, the rest is not read.
const MAX_FAILURES: usize = 1_000;

/// Reads the text of a `.grammar` file.
pub fn read_text(text: &str, diagnostics: &mut Diagnostics) -> Document {
    read_tree(FileId::MAIN, text, diagnostics).1
}

/// Reads `text`, that of the `.grammar` file `file`, and keeps its syntax tree.
pub fn read_tree<'t>(
    file: FileId,
    text: &'t str,
    diagnostics: &mut Diagnostics,
) -> (Tree<'t>, Document) {
    let (words, doubted) = scan::words(file, text, Dialect::Native, diagnostics);
    let (tree, mut errors) = (Tree::new(words, Some(text)), Diagnostics::default());
    let found = if doubted.is_empty() { &mut *diagnostics } else { &mut errors };
    let document = declarations::document(Cursor::new(&tree), found);
    // Others would only echo an unclosed bracket or string, or a stray character.
    diagnostics.extend(errors.into_iter().filter(|error| {
        let start = error.labels.first().map_or(0, |label| label.place.start as usize);
        !doubted.iter().any(|bytes| bytes.contains(&start))
    }));
    (tree, document)
}

/// Reads the input of `grammar! { … }`.
pub fn read_tokens(input: TokenStream, diagnostics: &mut Diagnostics) -> (Source, Document) {
    let (words, spans) = words::flatten(input);
    let tree = Tree::new(words, None);
    (Source::inline(spans), declarations::document(Cursor::new(&tree), diagnostics))
}

/// The path in `grammar!("path")`, if `input` is just a string.
pub fn read_path(input: TokenStream) -> Option<String> {
    match &words::flatten(input).0[..] {
        [Word { kind: words::Kind::Literal(text), .. }] => strings::value(text).ok(),
        _ => None,
    }
}
