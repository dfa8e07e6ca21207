//! The lexer as Rust: tables that find any token, and direct code for the usual ones.

mod blocks;
mod bytes;
mod direct;
mod dominators;
mod exits;
mod flow;
mod keywords;
mod lexicon;

use super::tables::{Statics, number};
use crate::grammar::Grammar;
use crate::index::Idx;
use crate::lexer::Lexer;
use crate::tables::lexer::{BLOCK_DEPTH, LexerTables, MODE_DEPTH, TRAILS};
use proc_macro2::TokenStream;
use quote::quote;

/// A lexer's code.
pub struct LexerCode {
    /// Its definitions.
    pub items: TokenStream,
    /// An expression over `input` that gives its tokens.
    pub tokens: TokenStream,
}

/// What the grammar parses: `str` or `[u8]`.
pub fn text_type(grammar: &Grammar) -> TokenStream {
    if grammar.lexicon.reads_bytes { quote!([u8]) } else { quote!(str) }
}

/// The code of `lexer`.
pub fn emit(grammar: &Grammar, lexer: &Lexer) -> LexerCode {
    let tables = LexerTables::new(grammar, lexer);
    let (text, lexicon) = (text_type(grammar), lexicon::emit(grammar, lexer, &tables));
    let mut statics = Statics::default();
    let (scan, functions) = (direct::emit(grammar, lexer, &mut statics), functions(grammar));
    let statics = statics.items;
    let items = quote! {
        #lexicon
        #statics

        #[derive(Clone, Copy)]
        pub struct __Scanner;

        impl __rt::Scanner for __Scanner {
            type Text = #text;

            #[inline(always)]
            fn lexicon(self) -> &'static __rt::Lexicon {
                __LEXICON
            }

            #scan
            #functions
        }
    };
    let room = room(lexer, tables.needs_trails);
    LexerCode { items, tokens: quote! { __rt::Lexer::<_, #room>::new(__Scanner, input) } }
}

/// The constants that give the runtime's lexer room for trails, modes and blocks.
pub(super) fn room(lexer: &Lexer, needs_trails: bool) -> TokenStream {
    let room = [
        (needs_trails, TRAILS),
        (lexer.real_modes() > 1, MODE_DEPTH),
        (lexer.context.layout.is_some(), BLOCK_DEPTH),
    ]
    .map(|(is_needed, room)| number(if is_needed { room } else { 0 }));
    quote! { #(#room),* }
}

/// The method that finds each token's `with` function, if any has one.
fn functions(grammar: &Grammar) -> Option<TokenStream> {
    let arms = grammar.tokens.entries().filter_map(|(id, token)| {
        let (id, path) = (number(id.index()), &token.lexing.function.as_ref()?.tokens);
        Some(quote! { #id => #path, })
    });
    let arms: TokenStream = arms.collect();
    (!arms.is_empty()).then(|| {
        quote! {
            fn function(self, __token: __rt::TokenId) -> ::core::option::Option<__rt::Function<Self::Text>> {
                let __function: __rt::Function<Self::Text> = match __token.0 {
                    #arms
                    _ => return None,
                };
                Some(__function)
            }
        }
    })
}
