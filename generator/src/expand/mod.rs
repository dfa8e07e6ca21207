//! What `grammar!` expands to.

mod cfg;

use crate::diagnostic::{Diagnostics, Failed, Label, Source};
use crate::emit::Destination;
use crate::syntax::notation::rust;
use crate::syntax::{
    self, AlternativeDecl, Document, Lexicon, RuleDecl, RustCode, Settings, notation,
};
use crate::{emit, pipeline};
use cfg::Answers;
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::quote;
use std::collections::HashSet;
use std::path::PathBuf;

/// The parser for the grammar in `input`, or in the file that it names, and any diagnostics.
pub fn expand(input: TokenStream) -> TokenStream {
    let (answers, input) = Answers::split_off(input);
    let mut diagnostics = Diagnostics::default();
    let first_token =
        input.clone().into_iter().next().map_or_else(Span::call_site, |first| first.span());
    let Some(name) = notation::read_path(input.clone()) else {
        let (source, mut document) = notation::read_tokens(input.clone(), &mut diagnostics);
        let question = answers.configure(&mut document, &input);
        return question
            .unwrap_or_else(|| expand_document(&document, &source, first_token, diagnostics));
    };
    let path =
        PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join(&name);
    let (source, mut document) = syntax::read_for_rust(&path, &name, None, &mut diagnostics);
    if let Some(question) = answers.configure(&mut document, &input) {
        return question;
    }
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
    let is_half_typed = has_faults_only_in_actions(document, &diagnostics);
    // Inline, rustc says better what is wrong with Rust, unless it is another tool's habit.
    let is_inline = source.main().is_none();
    let malformed = rust::malformed(document, rust::Stack::Macro).into_iter();
    diagnostics.extend(malformed.filter(|error| !is_inline || !error.help.is_empty()));
    let code = parser(document, &mut diagnostics);
    let messages = diagnostics.iter().flat_map(|found| emit::messages::emit(found, source, call));
    // An editor completes names only in the actions that are in the expansion.
    let code = match code {
        Err(_) if is_half_typed => parser(document, &mut Diagnostics::default()),
        code => code,
    };
    match code {
        Ok(code) => quote! { #code #(#messages)* },
        Err(_) => {
            let code = parser(&stand_in(document), &mut Diagnostics::default());
            with_errors(code.unwrap_or_default(), messages.collect())
        }
    }
}

/// Whether reading gave errors, but each is at an action that was kept, so that nothing is missing.
fn has_faults_only_in_actions(document: &Document, diagnostics: &Diagnostics) -> bool {
    let alternatives = document.rules.iter().flat_map(|rule| &rule.alternatives);
    let actions = alternatives.flat_map(|alternative| &alternative.action);
    let is_at_action = |label: &Label| {
        actions
            .clone()
            .any(|it| (it.place.file, it.place.start) == (label.place.file, label.place.start))
    };
    !diagnostics.is_empty()
        && diagnostics.iter().all(|it| it.labels.first().is_some_and(is_at_action))
}

/// Adds `errors` to a stand-in. They take the place of its views, if it has any, because rustc
/// does not complain of what is missing from a module that has an error.
fn with_errors(stand_in: TokenStream, errors: TokenStream) -> TokenStream {
    let mut trees: Vec<TokenTree> = stand_in.into_iter().collect();
    match trees.iter().position(|tree| matches!(tree, TokenTree::Ident(word) if word == "mod")) {
        Some(keyword) => trees[keyword + 2] = Group::new(Delimiter::Brace, errors).into(),
        None => trees.extend(errors),
    }
    trees.into_iter().collect()
}

fn parser(document: &Document, diagnostics: &mut Diagnostics) -> Result<TokenStream, Failed> {
    pipeline::compile(document, None, diagnostics)?.code(Destination::Macro, diagnostics)
}

/// A faultless grammar with the same `pub` rules as `broken`. Its parser never runs, but without
/// its functions every caller would add an error.
fn stand_in(broken: &Document) -> Document {
    let mut names = HashSet::new();
    let starts = broken.rules.iter().filter(|rule| {
        rule.visibility.is_some()
            && rule.parameters.is_empty()
            && names.insert(emit::names::snake_case(&rule.name.value))
    });
    let rules = starts.map(|rule| {
        let action = Some(RustCode::unreachable(rule.name.place));
        RuleDecl {
            inline: false,
            alternatives: vec![AlternativeDecl { action, ..AlternativeDecl::default() }],
            ..rule.clone()
        }
    });
    Document {
        settings: Settings { stack: None, max_states: None, ..broken.settings.clone() },
        lexicon: Lexicon { reads_bytes: broken.lexicon.reads_bytes, ..Lexicon::default() },
        rules: rules.collect(),
        ..Document::default()
    }
}
