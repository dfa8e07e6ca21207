//! The functions that each `pub` rule gives.

use super::names::EntryNames;
use super::tables::number;
use super::types::Types;
use super::verbatim::verbatim;
use crate::diagnostic::codes::grammar as code;
use crate::diagnostic::{Diagnostic, Diagnostics, Failed};
use crate::grammar::{Grammar, Start};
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
    let signature = parse_signature(grammar, start, types, set);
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
    let arguments = grammar.settings.arguments.iter().map(|argument| &argument.pattern);
    let with_state = types.state.as_ref().map(|_| match grammar.settings.state {
        Some(_) => quote! { .with_state(state) },
        None => quote! { .with_owned_state((#(#arguments,)*)) },
    });
    let (input, turbofish, bounds) = (input_name(grammar), types.turbofish(), types.bounds());
    let takes_tokens = types.tokens.as_ref().map(|_| quote! { , (), tablature::tokens::Tokens });
    let parser_doc = format!(" The parser behind `{parse}`, for setting options.");
    let alias_doc = format!(" Stands for `{name}` in the type of a parser or a stream.");
    let own = types.own();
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
        #signature #bounds {
            #parser #turbofish() #with_state .parse(#input)
        }

        #[doc = #parser_doc]
        #allowed
        #visibility const fn #parser<#generics>() -> tablature::Parser<'static, #marker #takes_tokens> #bounds {
            tablature::__private::parser()
        }

        #[doc = #alias_doc]
        #[allow(non_camel_case_types, dead_code, private_interfaces, unused_lifetimes, type_alias_bounds)]
        #visibility type #alias<#lifetimes> #bounds = #marker;

        #[doc(hidden)]
        #[allow(non_camel_case_types, missing_debug_implementations)]
        #visibility struct #marker_name<Types>(::core::marker::PhantomData<Types>);
    }
}

/// The name of the first parameter, which must not be that of an argument.
fn input_name(grammar: &Grammar) -> TokenStream {
    let is_taken = grammar.settings.arguments.iter().any(|it| it.name.value == "input");
    if is_taken { quote!(__input) } else { quote!(input) }
}

fn parse_signature(
    grammar: &Grammar,
    Start { rule, visibility, .. }: &Start,
    types: &Types,
    set: Option<TokenStream>,
) -> TokenStream {
    let (parse, generics, text, output) = (
        EntryNames::new(&grammar[*rule].name).parse,
        types.parameters(),
        &types.text,
        types.rust(&grammar[*rule].ty),
    );
    let state = types.state.iter().filter(|_| grammar.settings.state.is_some());
    let (names, arguments) =
        (grammar.settings.arguments.iter().map(|it| &it.pattern), &types.arguments);
    let error = types.error_type();
    // What is left out has the default.
    let of_error = set.map(|set| quote! { #error, #set }).or_else(|| types.error.clone());
    let (name, input, error) = match (&types.tokens, of_error) {
        (Some(own), of_error) => (
            input_name(grammar),
            quote! { impl ::core::iter::IntoIterator<Item: tablature::tokens::IntoToken<#(#own),*>> },
            quote! { tablature::tokens::TokenError<#(#own,)* #of_error> },
        ),
        (None, of_error) => {
            let of_error = of_error.map(|arguments| quote! { <#arguments> });
            (input_name(grammar), quote! { &'input #text }, quote! { tablature::Error #of_error })
        }
    };
    quote! {
        #visibility fn #parse<#generics>(#name: #input #(, state: &mut #state)* #(, #names: #arguments)*)
            -> ::core::result::Result<#output, #error>
    }
}

fn allowed() -> TokenStream {
    quote! {
        #[allow(dead_code, private_interfaces, clippy::needless_lifetimes, clippy::elidable_lifetime_names)]
        #[allow(clippy::extra_unused_lifetimes, clippy::type_complexity, clippy::result_large_err, clippy::too_many_arguments)]
    }
}
