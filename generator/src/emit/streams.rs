//! The impls that let a grammar be streamed. Where one is left out, the runtime says why.

use super::Context;
use super::traits::depth;
use crate::lexer::Lexer;
use proc_macro2::TokenStream;
use quote::quote;

/// The impls.
pub fn emit(context: &Context<'_>, lexer: &Lexer) -> TokenStream {
    let has_functions = context.grammar.tokens.iter().any(|token| token.lexing.function.is_some());
    let resumable = (!has_functions).then(|| resumable(context, lexer));
    let detached = (!context.types.borrows_input).then(|| detached(context));
    quote! {
        impl<Types> __rt::Lexed for __Grammar<Types> {
            const LEXICON: &'static __rt::Lexicon = __LEXICON;
        }
        #resumable
        #detached
    }
}

fn resumable(context: &Context<'_>, lexer: &Lexer) -> TokenStream {
    let room = super::lexer::room(lexer, true);
    let depth = depth(context.grammar);
    quote! {
        #[diagnostic::do_not_recommend]
        impl<Types> __rt::Resumable for __Grammar<Types> {
            type Lexer = __rt::Chunked<#room>;
            const DEPTH: usize = #depth;
        }
    }
}

fn detached(Context { types, .. }: &Context<'_>) -> TokenStream {
    let (own, witness, text) = (types.own_lifetimes(), types.witness(), &types.text);
    quote! {
        #[diagnostic::do_not_recommend]
        impl<#(#own),*> __rt::Detached for __Grammar<#witness> {
            #[inline(always)]
            fn reduce_detached<'input>(
                alternative: __rt::AltId,
                reducer: &mut __rt::Reducer<'_, Self::Value>,
                input: &impl __rt::Texts<'input, #text>,
                state: &mut Self::State,
            ) -> ::core::result::Result<(), __rt::Halt<Self::Error>> {
                <Self as __rt::Actions<'input>>::reduce(alternative, reducer, input, state)
            }
        }
    }
}
