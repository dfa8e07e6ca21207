//! Soft keywords, contextual tokens and hooks.

use super::Context;
use super::entries::set_type;
use super::tables::{Statics, number};
use crate::grammar::{Grammar, TokenId};
use crate::index::Idx;
use crate::lexer::Lexer;
use crate::tables::lexer::{ChoiceTables, ContextualEntry};
use proc_macro2::TokenStream;
use quote::quote;

/// What the choices add to a parser's code.
pub struct ChoiceCode {
    /// Their definitions.
    pub items: TokenStream,
    /// An expression over `input` that gives its tokens.
    pub tokens: TokenStream,
    /// What `Actions` overrides.
    pub hooks: Option<TokenStream>,
}

/// The code for a grammar whose lexer alone is the expression `plain`.
pub fn emit(context: &Context<'_>, lexer: &Lexer, plain: TokenStream) -> ChoiceCode {
    let (mut items, tokens) = if lexer.choices.need_parser() {
        let set = set_type(context.grammar);
        let tokens = quote! { __rt::Guided::<_, #set>::new(#plain, __CHOICES) };
        (tables(context.grammar, lexer), tokens)
    } else {
        (
            quote! { #[diagnostic::do_not_recommend] impl<Types> __rt::Unguided for __Grammar<Types> {} },
            plain,
        )
    };
    let hooks = (!lexer.choices.hooks.is_empty()).then(|| hooks(context, lexer));
    if hooks.is_none() {
        items.extend(quote! { #[diagnostic::do_not_recommend] impl<Types> __rt::Hookless for __Grammar<Types> {} });
    }
    ChoiceCode { items, tokens, hooks }
}

fn tables(grammar: &Grammar, lexer: &Lexer) -> TokenStream {
    let (tables, mut statics) = (ChoiceTables::new(grammar, lexer), Statics::default());
    let names = statics.integers("SOFT_NAMES", &tables.names);
    let ranks = statics.integers("TOKEN_RANKS", &tables.ranks);
    let contextual = tables.contextual.iter().map(|entry| {
        let ContextualEntry { token: TokenId(token), start, modes, is_literal } = entry;
        quote! {
            __rt::Contextual { token: __rt::TokenId(#token), start: #start, modes: &[#(#modes),*], is_literal: #is_literal }
        }
    });
    let statics = statics.items;
    quote! {
        #statics
        const __CHOICES: &__rt::Choices =
            &__rt::Choices { names: #names, ranks: #ranks, contextual: &[#(#contextual),*] };
    }
}

fn hooks(Context { grammar, types, .. }: &Context<'_>, lexer: &Lexer) -> TokenStream {
    let pairs = lexer.choices.hooks.iter().map(|&(TokenId(refined), TokenId(base))| {
        quote! { __rt::Hook { base: __rt::TokenId(#base), refined: __rt::TokenId(#refined) } }
    });
    let arms = grammar.tokens.entries().filter_map(|(id, token)| {
        let (id, path) = (number(id.index()), &token.lexing.hook.as_ref()?.1.tokens);
        Some(quote! { #id => #path(__state, __text), })
    });
    let text = &types.text;
    quote! {
        const HOOKS: &'static [__rt::Hook] = &[#(#pairs),*];

        #[inline]
        fn is(__token: __rt::TokenId, __text: &'input #text, __state: &mut Self::State) -> bool {
            match __token.0 {
                #(#arms)*
                _ => false,
            }
        }
    }
}
