//! What a grammar with `input tokens` adds: telling the caller's tokens apart, and taking their values.

use super::Context;
use super::reduce::any_value;
use super::tables::number;
use super::verbatim::verbatim;
use crate::grammar::{Role, Symbol, TokenId};
use crate::index::Idx;
use crate::syntax::{TokenPattern, TokenValue};
use proc_macro2::TokenStream;
use quote::quote;

/// The items that `TokenActions` has and `Actions` has not.
pub fn actions(context: &Context<'_>) -> TokenStream {
    let (location, [token, ..]) =
        (context.types.location(), context.types.tokens.clone().unwrap_or_default());
    let (kind, push) = (kind(context), push(context));
    quote! {
        type Token = #token;
        type Location = #location;

        #[inline(always)]
        fn kind(__token: &Self::Token) -> ::core::option::Option<__rt::TokenId> {
            #kind
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn push(
            __kind: __rt::TokenId,
            __token: Self::Token,
            __values: &mut __rt::Stack<'_, Self::Value>,
        ) -> ::core::result::Result<(), __rt::TooDeep> {
            #push
        }
    }
}

/// The tokens that have a pattern, in the order that they are tried.
fn patterns<'a>(
    context: &Context<'a>,
) -> impl Iterator<Item = (TokenId, &'a TokenPattern)> + Clone {
    let grammar = context.grammar;
    grammar.tokens.ids().filter_map(|id| Some((id, grammar[id].lexing.own.as_deref()?)))
}

fn kind(context: &Context<'_>) -> TokenStream {
    let arms = patterns(context).map(|(id, TokenPattern { pattern, guard, .. })| {
        let (pattern, kind) = (&pattern.tokens, number(id.index()));
        let guard = guard.iter().map(|guard| &guard.tokens);
        match context.grammar[id].role {
            Role::Skipped => quote! { #pattern #(if #guard)* => return None, },
            _ => quote! { #pattern #(if #guard)* => #kind, },
        }
    });
    // A binding must borrow. Without any, the token may itself be a reference, such as a `&str`.
    let binds = patterns(context).any(|(_, own)| {
        let is_rebound =
            |it: &TokenValue| it.pattern.tokens.to_string() == own.pattern.tokens.to_string();
        own.guard.is_some() || own.value.as_ref().is_some_and(is_rebound)
    });
    let (token, unknown) = (
        if binds { quote!(__token) } else { quote!(*__token) },
        number(context.grammar.tokens.len()),
    );
    quote! { Some(__rt::TokenId(match #token { #(#arms)* _ => #unknown, })) }
}

fn push(context: &Context<'_>) -> TokenStream {
    let arms = patterns(context).filter_map(|(id, own)| {
        let (kind, variant) = (number(id.index()), context.layout.token_variants[id]?);
        let Some(TokenValue { pattern, expression, .. }) = &own.value else {
            let value = any_value(&quote! { __token }, variant);
            return Some(quote! { #kind => __values.push(#value), });
        };
        let (pattern, destination) = (&pattern.tokens, context.types.destination);
        let value = any_value(
            &verbatim(expression.tokens.clone(), &expression.lines, destination),
            variant,
        );
        Some(quote! {
            #kind => match __token {
                #pattern => __values.push(#value),
                _ => __rt::inconsistent(),
            },
        })
    });
    quote! { match __kind.0 { #(#arms)* _ => Ok(()), } }
}

/// The impl of `TokenGrammar`, which has what recovery needs.
pub fn grammar_impl(context: &Context<'_>) -> TokenStream {
    let Context { grammar, types, layout, .. } = context;
    let (generics, witness, bounds) = (types.parameters(), types.witness(), types.bounds());
    let [.., lexer_error] = types.tokens.clone().unwrap_or_default();
    let sees_dropped = grammar.actions.iter().any(|action| action.dropped.is_some());
    let stand_ins = patterns(context).filter_map(|(id, _)| {
        let (kind, variant) = (number(id.index()), layout.token_variants[id]?);
        let (ty, value) =
            (types.rust(&grammar.type_of(Symbol::Token(id))), any_value(&quote!(it), variant));
        Some(quote! { #kind => (&__rt::StandIn::<#ty>::NEW).value().map(|it| #value), })
    });
    let error_value = grammar.error_token().and_then(|error| layout.token_variants[error]).map(|variant| {
        let value = any_value(&quote!(error), variant);
        quote! {
            fn error_value(error: __rt::ErrorSymbol<Self>) -> ::core::option::Option<Self::Value> {
                Some(#value)
            }
        }
    });
    quote! {
        impl<#generics> __rt::TokenGrammar for __Grammar<#witness> #bounds {
            type LexerError = #lexer_error;
            const SEES_DROPPED: bool = #sees_dropped;

            fn push_stand_in(
                kind: __rt::TokenId,
                values: &mut __rt::Stack<'_, Self::Value>,
            ) -> ::core::result::Result<bool, __rt::TooDeep> {
                use __rt::{HasDefault as _, HasNoDefault as _};
                let value: ::core::option::Option<Self::Value> = match kind.0 { #(#stand_ins)* _ => return Ok(true), };
                value.map_or(Ok(false), |value| values.push(value).map(|()| true))
            }

            #error_value
        }
    }
}
