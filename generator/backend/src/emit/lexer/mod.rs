//! The lexer as Rust: tables that find any token, and direct code for the usual ones.

mod blocks;
mod bytes;
mod direct;
mod dominators;
mod exits;
mod flow;
mod keywords;
mod lexicon;

use super::entries::set_type;
use super::tables::{Statics, number};
use crate::diagnostic::Diagnostics;
use crate::grammar::{Grammar, Token};
use crate::index::Idx;
use crate::lexer::Lexer;
use crate::syntax::Lexing;
use crate::tables;
use proc_macro2::TokenStream;
use quote::quote;
use tablature_format::{BLOCK_DEPTH, FAILED_MATCHES, MODE_DEPTH};

/// What the grammar parses: `str` or `[u8]`.
pub fn text_type(grammar: &Grammar) -> TokenStream {
    if grammar.lexicon.reads_bytes { quote!([u8]) } else { quote!(str) }
}

/// The items that define `__Scanner`, the code of `lexer`, and `__LEXICON`, its tables.
pub fn emit(grammar: &Grammar, lexer: &Lexer) -> TokenStream {
    if grammar.settings.tokens.is_none() {
        return scanner(grammar, lexer);
    }
    // The literals only spell the caller's tokens, so this lexer is to match nothing.
    let tokens = grammar.tokens.iter().map(|it| Token { lexing: Lexing::default(), ..it.clone() });
    let bare = Grammar { tokens: tokens.collect(), ..Grammar::default() };
    let lexer = crate::lexer::build(&bare, &mut Diagnostics::default());
    scanner(&bare, &lexer.unwrap_or_else(|_| unreachable!("it has no pattern that could be wrong")))
}

/// Those items, even if the tokens are the caller's own.
pub(super) fn scanner(grammar: &Grammar, lexer: &Lexer) -> TokenStream {
    let (text, set) = (text_type(grammar), set_type(grammar));
    let lexicon = lexicon::emit(&tables::lexer::pack_small(grammar, lexer));
    let mut statics = Statics::default();
    let (scan, functions) = (direct::emit(grammar, lexer, &mut statics), functions(grammar));
    let [failed_matches, modes, blocks] = [
        (tables::lexer::can_reread(lexer), FAILED_MATCHES),
        (lexer.real_modes() > 1, MODE_DEPTH),
        (lexer.context.layout.is_some(), BLOCK_DEPTH),
    ]
    .map(|(is_needed, room)| number(if is_needed { room } else { 0 }));
    let (statics, chooses) = (statics.items, lexer.choices.need_parser());
    quote! {
        #lexicon
        #statics

        #[derive(Clone, Copy)]
        pub struct __Scanner;

        impl __rt::Scanner for __Scanner {
            type Text = #text;
            type Set = #set;
            type FailedMatches = __rt::Room<#failed_matches>;
            type Modes = __rt::Room<#modes>;
            type Blocks = __rt::Room<#blocks>;
            const CHOOSES: bool = #chooses;

            #[inline(always)]
            fn lexicon(&self) -> &__rt::Lexicon {
                __LEXICON
            }

            #scan
            #functions
        }
    }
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
