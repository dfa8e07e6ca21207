//! The `NameParser` of each `pub` rule, and what its `parse` takes.

use super::super::Context;
use super::super::lifetimes::lifetime;
use super::super::reduce::pop_value;
use super::super::tables::{number, optional, token};
use crate::grammar::{Grammar, Role, Start, TokenId};
use crate::lexer::{matches_empty, priority};
use crate::syntax::{LalrpopModule, Matcher};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

fn name(grammar: &Grammar, start: &Start) -> Ident {
    format_ident!("{}Parser", grammar[start.rule].name)
}

/// The type of each parser.
pub fn structs(grammar: &Grammar) -> TokenStream {
    let items = grammar.starts.iter().map(|start| {
        let (name, visibility) = (name(grammar, start), &start.visibility);
        let doc = format!(" Parses all of its input as `{}`.", grammar[start.rule].name);
        quote! {
            #[doc = #doc]
            #[allow(dead_code, non_camel_case_types, unreachable_pub, missing_debug_implementations, missing_copy_implementations)]
            #visibility struct #name(());
        }
    });
    items.collect()
}

/// The generics that the grammar declares, to declare or to pass.
fn declared(grammar: &Grammar) -> TokenStream {
    let generics = grammar.settings.generics.iter();
    let lifetimes = generics.clone().flat_map(|it| &it.lifetimes).map(|name| lifetime(name));
    let types = generics.flat_map(|it| &it.types);
    quote! { #(#lifetimes,)* #(#types,)* }
}

/// The trait of what a lexer may give: a token, or a `Result` of one. Users name it in bounds.
pub fn to_triple(context: &Context<'_>, module: &LalrpopModule) -> Option<TokenStream> {
    let Context { grammar, types, .. } = context;
    let [token, location, error] = types.tokens.as_ref().filter(|_| !module.has_lexer)?;
    let (generics, bounds, parse_error) = (declared(grammar), types.bounds(), types.error_type());
    let triple = quote! { (#location, #token, #location) };
    let (item, whole) = match module.has_locations {
        true => (&triple, quote! { item }),
        false => (token, quote! { ((), item, ()) }),
    };
    let signature = quote! { fn to_triple(self) -> ::core::result::Result<#triple, #parse_error> };
    let allow = quote! { #[allow(private_interfaces, private_bounds, unreachable_pub, unused_lifetimes, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)] };
    Some(quote! {
        #[doc(hidden)]
        #allow
        pub trait __ToTriple<#generics> #bounds {
            #signature;
        }
        #allow
        impl<#generics> __ToTriple<#generics> for #item #bounds {
            #[inline(always)]
            #signature {
                let item = self;
                ::core::result::Result::Ok(#whole)
            }
        }
        #allow
        impl<#generics> __ToTriple<#generics> for ::core::result::Result<#item, #error> #bounds {
            #[inline(always)]
            #signature {
                match self {
                    ::core::result::Result::Ok(item) => ::core::result::Result::Ok(#whole),
                    ::core::result::Result::Err(error) => ::core::result::Result::Err(__lalrpop_util::ParseError::User { error }),
                }
            }
        }
    })
}

/// The methods of each parser, and the function that they share.
pub fn methods(context: &Context<'_>, module: &LalrpopModule) -> TokenStream {
    let Context { grammar, types, layout, .. } = context;
    let (generics, bounds, error) = (types.parameters(), types.bounds(), types.error_type());
    let names = Vec::from_iter(grammar.settings.arguments.iter().map(|it| &it.pattern));
    let (arguments, declared) = (&types.arguments, declared(grammar));
    let (more, tokens, passed, triples) = match module.has_lexer {
        true => (None, None, None, matches(grammar)),
        false => (
            Some(
                quote! { , __TOKEN: __ToTriple<#declared>, __TOKENS: ::core::iter::IntoIterator<Item = __TOKEN> },
            ),
            Some(quote! { __tokens: __TOKENS }),
            Some(quote! { __tokens }),
            quote! { __tokens.into_iter().map(<__TOKEN as __ToTriple<#declared>>::to_triple) },
        ),
    };
    let parameters = quote! { #(#names: #arguments,)* #tokens };
    let own = grammar.settings.generics.iter().flat_map(|it| &it.types);
    let passed_types =
        own.map(|it| quote!(#it)).chain(more.iter().map(|_| quote!(__TOKEN, __TOKENS)));
    let turbofish = quote! { ::<#(#passed_types),*> };
    let impls = grammar.starts.iter().enumerate().map(|(position, start)| {
        let (name, visibility, position) = (name(grammar, start), &start.visibility, number(position));
        let output = types.rust(&grammar[start.rule].ty);
        let take = layout.variants[start.rule].map_or(quote!(()), |it| pop_value(&quote!(__values), it));
        quote! {
            impl ::core::default::Default for #name {
                fn default() -> Self { Self(()) }
            }
            impl #name {
                /// A parser. It has no state, and costs nothing to make.
                #visibility fn new() -> Self { Self(()) }

                /// Parses all of the input.
                #visibility fn parse<#generics #more>(&self, #parameters) -> ::core::result::Result<#output, #error> #bounds {
                    let mut __values = __parse #turbofish(#position, #(#names,)* #passed)?;
                    Ok(#take)
                }
            }
        }
    });
    let (witness, value) = (types.witness(), types.value_arguments());
    quote! {
        fn __parse<#generics #more>(__start: usize, #parameters)
            -> ::core::result::Result<__rt::Stack<'static, __Value<#value>>, #error> #bounds
        {
            __rt::parse_as_lalrpop::<__Grammar<#witness>>(__start, (#(#names,)*), #triples)
        }
        #(#impls)*
    }
}

/// The triples that the generated lexer finds in `input`.
fn matches(grammar: &Grammar) -> TokenStream {
    let can_be_empty = |&id: &TokenId| match &grammar[id].lexing.matcher {
        Matcher::Pattern(text) => regex_syntax::parse(text).is_ok_and(|it| matches_empty(&it)),
        Matcher::Literal(text) => text.is_empty(),
        Matcher::External => false,
    };
    let winner =
        grammar.tokens.ids().filter(can_be_empty).max_by_key(|&id| priority(&grammar[id].lexing));
    let empty = winner.filter(|&id| grammar[id].role == Role::Terminal);
    let empty = optional(empty.map(|id| token(tablature_format::TokenId(id.0))));
    quote! {
        __rt::Matches::new(__Scanner, input, #empty).map(|found| match found {
            Ok((start, (index, text), end)) => Ok((start, Token(index, text), end)),
            Err(location) => Err(__lalrpop_util::ParseError::InvalidToken { location }),
        })
    }
}
