//! What only recovery uses. The linker drops it from a program that does not recover.

use super::entries::set_type;
use super::tables::{Destination, Statics, bytes, number, optional, token};
use crate::grammar::Grammar;
use proc_macro2::TokenStream;
use quote::quote;
use tablature_format::{Escapes, Hints};

/// The items that the actions see too: `__HINTS`, the type of a bound `error`, and `is_inserted`.
pub(super) fn emit(grammar: &Grammar, hints: &Hints, destination: Destination) -> TokenStream {
    let mut statics = Statics::new(destination);
    let bounds = statics.integers("TEXT_BOUNDS", &hints.bounds);
    let traits = statics.integers("TOKEN_TRAITS", &hints.traits);
    let ranking = statics.integers("TOKEN_RANKING", &hints.ranking);
    let uses_state = statics.integers("USES_STATE", &hints.uses_state);
    let escapes = match &hints.escapes {
        Escapes::Ll(firsts) => {
            let firsts = statics.integers("ESCAPES", firsts);
            quote! { Ll(#firsts) }
        }
        Escapes::Lr { starts, exits } => {
            let starts = statics.integers("EXIT_STARTS", starts);
            let exits = statics.integers("EXITS", exits);
            quote! { Lr { starts: #starts, exits: #exits } }
        }
    };
    let error_type = hints.error.map(|_| {
        let set = set_type(grammar);
        let definition = match grammar.settings.tokens {
            Some(_) => quote! { <T, L, X> = tablature::tokens::TokenError<T, L, X, ::core::convert::Infallible, #set> },
            None => quote! { = tablature::Error<::core::convert::Infallible, #set> },
        };
        quote! {
            #[allow(dead_code)]
            type __SyntaxError #definition;
        }
    });
    let error = optional(hints.error.map(token));
    let is_inserted = grammar.actions.iter().any(|action| action.asks_if_inserted).then(|| {
        quote! {
            #[allow(dead_code)]
            fn is_inserted(text: &(impl ::core::convert::AsRef<[u8]> + ?::core::marker::Sized)) -> bool {
                __HINTS.is_inserted(text.as_ref())
            }
        }
    });
    let (texts, distinct, has_sync) = (bytes(&hints.texts), number(hints.distinct), hints.has_sync);
    let statics = statics.items;
    quote! {
        #[allow(clippy::pedantic, clippy::nursery, clippy::restriction)]
        static __HINTS: tablature::__private::Hints = {
            use tablature::__private as __rt;
            #statics
            __rt::Hints {
                texts: #texts,
                bounds: #bounds,
                traits: #traits,
                ranking: #ranking,
                distinct: #distinct,
                has_sync: #has_sync,
                error: #error,
                uses_state: #uses_state,
                escapes: __rt::Escapes::#escapes,
            }
        };
        #error_type
        #is_inserted
    }
}
