//! Finding the Rust in a grammar that is not well-formed. In a macro, rustc does.

use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax as code;
use crate::syntax::{Document, RustCode};
use syn::parse::{Parse, Parser};

/// An error for each type and action that is not well-formed.
pub fn malformed_rust(document: &Document) -> Vec<Diagnostic> {
    fn check<T>(
        parser: impl Parser<Output = T>,
        written: &RustCode,
        kind: &str,
    ) -> Option<Diagnostic> {
        let cause = parser.parse2(written.tokens.clone()).err()?;
        Some(
            Diagnostic::error(code::SYNTAX, format!("this is not a Rust {kind}"))
                .at(written.place, cause.to_string()),
        )
    }
    let settings = [&document.settings.error, &document.settings.state];
    let types = settings.into_iter().chain(document.rules.iter().map(|rule| &rule.ty)).flatten();
    let actions = document
        .rules
        .iter()
        .flat_map(|rule| &rule.alternatives)
        .flat_map(|alternative| &alternative.action);
    types
        .filter_map(|ty| check(syn::Type::parse, ty, "type"))
        .chain(actions.filter_map(|action| check(syn::Block::parse_within, action, "expression")))
        .collect()
}
