//! The functions that each `pub` rule gives.

use super::names::EntryNames;
use super::tables::number;
use super::types::Types;
use super::verbatim::verbatim;
use crate::diagnostic::codes::grammar as code;
use crate::diagnostic::{Diagnostic, Diagnostics, Failed};
use crate::grammar::{Grammar, Start, Type};
use crate::syntax::Doc;
use proc_macro2::TokenStream;
use quote::quote;
use std::collections::HashMap;

/// The kinds of token that each block of `tablature::Expected` has room for.
const BLOCK: usize = 256;

/// The type that holds the expected tokens.
pub fn set_type(grammar: &Grammar) -> TokenStream {
    let blocks = number(grammar.tokens.len().div_ceil(BLOCK));
    quote! { tablature::Expected<#blocks> }
}

/// Refuses `pub` rules whose functions would have one name.
pub fn check_names(grammar: &Grammar, diagnostics: &mut Diagnostics) -> Result<(), Failed> {
    let mut taken = HashMap::new();
    for rule in grammar.starts.iter().map(|start| &grammar[start.rule]) {
        let EntryNames { parse, parser, .. } = EntryNames::new(&rule.name);
        let clash = [parse, parser]
            .into_iter()
            .find_map(|name| Some((taken.insert(name.to_string(), rule)?, name)));
        diagnostics.extend(clash.map(|(first, name)| {
            Diagnostic::error(
                code::DUPLICATE,
                format!("`{}` and `{}` would both give `{name}`", first.name, rule.name),
            )
            .at(rule.place, "")
            .at(first.place, "the other rule")
            .help("rename one of them")
        }));
    }
    diagnostics.checkpoint()
}

/// The type that stands for `start`.
pub fn marker(grammar: &Grammar, types: &Types, start: &Start) -> TokenStream {
    let rule = &grammar[start.rule];
    let (name, output, witness) =
        (EntryNames::new(&rule.name).marker, types.rust(&rule.ty), types.witness());
    quote! { #name<(#output, #witness)> }
}

/// The public items of `start`.
pub fn emit(grammar: &Grammar, types: &Types, start: &Start) -> TokenStream {
    let Start { rule, visibility, docs } = start;
    let name = &grammar[*rule].name;
    let EntryNames { parse, parser, alias, marker: marker_name } = EntryNames::new(name);
    let set = (grammar.tokens.len() > BLOCK).then(|| set_type(grammar));
    let signature = parse_signature(name, visibility, &grammar[*rule].ty, types, set);
    let summary =
        docs.is_empty().then(|| Doc::Text(format!(" Parses all of `input` as `{name}`.")));
    let has_errors_section = docs.iter().filter_map(Doc::text).any(|it| it.trim() == "# Errors");
    let docs = docs.iter().chain(&summary).map(|line| match line {
        Doc::Text(text) => quote! { #text },
        Doc::Computed(call) => verbatim(call.clone(), &[], types.destination),
    });
    let errors = ["", " # Errors", " At the first mistake in the input."]
        .into_iter()
        .filter(|_| !has_errors_section);
    let with_state = types.state.as_ref().map(|_| quote! { .with_state(state) });
    let parser_doc = format!(" The parser behind `{parse}`, for setting options.");
    let alias_doc = format!(" Stands for `{name}` in the type of a parser or a stream.");
    let own = types.own_lifetimes();
    let lifetimes = if types.borrows_input {
        types.arguments()
    } else {
        quote! { #(#own),* }
    };
    let (generics, marker, allowed) =
        (types.parameters(), marker(grammar, types, start), allowed());
    quote! {
        #(#[doc = #docs])*
        #(#[doc = #errors])*
        #allowed
        #signature {
            #parser() #with_state .parse(input)
        }

        #[doc = #parser_doc]
        #allowed
        #visibility const fn #parser<#generics>() -> tablature::Parser<'static, #marker> {
            tablature::__private::parser()
        }

        #[doc = #alias_doc]
        #[allow(non_camel_case_types, dead_code, private_interfaces, unused_lifetimes)]
        #visibility type #alias<#lifetimes> = #marker;

        #[doc(hidden)]
        #[allow(non_camel_case_types, missing_debug_implementations)]
        #visibility struct #marker_name<Types>(::core::marker::PhantomData<Types>);
    }
}

fn parse_signature(
    name: &str,
    visibility: &TokenStream,
    ty: &Type,
    types: &Types,
    set: Option<TokenStream>,
) -> TokenStream {
    let (parse, generics, text, output) =
        (EntryNames::new(name).parse, types.parameters(), &types.text, types.rust(ty));
    let state = types.state.iter();
    let error = types.error_type();
    let arguments = match set {
        Some(set) => Some(quote! { <#error, #set> }),
        None => types.error.as_ref().map(|error| quote! { <#error> }),
    };
    quote! {
        #visibility fn #parse<#generics>(input: &'input #text #(, state: &mut #state)*)
            -> ::core::result::Result<#output, tablature::Error #arguments>
    }
}

fn allowed() -> TokenStream {
    quote! {
        #[allow(dead_code, private_interfaces, clippy::needless_lifetimes, clippy::elidable_lifetime_names)]
        #[allow(clippy::extra_unused_lifetimes, clippy::type_complexity, clippy::result_large_err)]
    }
}
