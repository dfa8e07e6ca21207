//! What `grammar!` expands to.

use crate::diagnostic::{Diagnostics, Severity, Source};
use crate::syntax::{self, Document, notation};
use crate::{emit, pipeline};
use proc_macro2::{Span, TokenStream};
use quote::quote;
use std::path::PathBuf;

/// The parser for the grammar in `input`, or in the file that it names, and any diagnostics.
pub fn expand(input: TokenStream) -> TokenStream {
    let mut diagnostics = Diagnostics::default();
    let first_token =
        input.clone().into_iter().next().map_or_else(Span::call_site, |first| first.span());
    let Some(name) = notation::read_path(input.clone()) else {
        let (source, document) = notation::read_tokens(input, &mut diagnostics);
        return expand_document(&document, &source, first_token, diagnostics);
    };
    let path =
        PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join(&name);
    let (source, document) = syntax::read_file(&path, &name, &mut diagnostics);
    let mut code = expand_document(&document, &source, first_token, diagnostics);
    if path.is_file() {
        // This is what makes cargo watch the file.
        let path = std::path::absolute(&path).unwrap_or(path).display().to_string();
        code.extend(quote! { const _: &[u8] = ::core::include_bytes!(#path); });
    }
    code
}

fn expand_document(
    document: &Document,
    source: &Source,
    call: Span,
    mut diagnostics: Diagnostics,
) -> TokenStream {
    let parser = pipeline::compile(document, None, &mut diagnostics)
        .and_then(|compiled| compiled.code(&mut diagnostics));
    let mut code = parser.unwrap_or_else(|_| {
        let first_error = diagnostics.iter().find(|found| found.severity == Severity::Error);
        first_error
            .map(|error| {
                emit::placeholders(document, &emit::messages::emit(error, source, call)[0])
            })
            .unwrap_or_default()
    });
    code.extend(
        diagnostics.iter().flat_map(|diagnostic| emit::messages::emit(diagnostic, source, call)),
    );
    code
}
