//! Tablature's own notation, inline or in a `.grammar` file.
//!
//! Both become a flat list of words, so one parser reads them. It goes on after an error, so
//! that all are reported at once and the `pub` rules are known even in a broken grammar.

mod attributes;
mod cursor;
mod declarations;
mod depth;
mod rules;
mod rust;
mod scan;
mod strings;
mod tokens;
mod words;

pub(crate) use rust::is_keyword;

use super::Document;
use crate::diagnostic::{Diagnostics, Source};
use cursor::Cursor;
use proc_macro2::TokenStream;
use words::Word;

/// The deepest nesting of brackets, arguments and repetition.
pub const MAX_NESTING: usize = 128;

/// Reads the text of a `.grammar` file.
pub fn read_text(text: &str, diagnostics: &mut Diagnostics) -> Document {
    let words = scan::words(text, diagnostics);
    if diagnostics.checkpoint().is_err() {
        // Anything more would only echo the unclosed bracket or string.
        return declarations::document(
            Cursor::new(&words, Some(text)),
            &mut Diagnostics::default(),
        );
    }
    declarations::document(Cursor::new(&words, Some(text)), diagnostics)
}

/// Reads the input of `grammar! { … }`.
pub fn read_tokens(input: TokenStream, diagnostics: &mut Diagnostics) -> (Source, Document) {
    let (words, spans) = words::flatten(input);
    (Source::Inline(spans), declarations::document(Cursor::new(&words, None), diagnostics))
}

/// The path in `grammar!("path")`, if `input` is just a string.
pub fn read_path(input: TokenStream) -> Option<String> {
    match &words::flatten(input).0[..] {
        [Word { kind: words::Kind::Literal(text), .. }] => strings::value(text).ok(),
        _ => None,
    }
}
