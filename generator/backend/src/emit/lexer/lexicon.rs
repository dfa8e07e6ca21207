//! The lexer's tables as statics, and the constant that points at them.

use crate::emit::tables::{Statics, bytes, number, optional, substring, token, variant};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};
use tablature_format::{Choices, Contextual, Counted, Delimiter, Dfa, Ending, Kind, Lexicon};

/// Defines `__LEXICON`. It is a constant, so that what the grammar does not use is compiled away.
pub fn emit(lexicon: &Lexicon) -> TokenStream {
    let Lexicon { first_start, first_mode, is_text, skips_byte_order_mark, .. } = lexicon;
    let mut statics = Statics::default();
    let (dfa, choices) = (dfa(&lexicon.dfa, &mut statics), choices(&lexicon.choices, &mut statics));
    let starts = statics.integers("LEXER_STARTS", &lexicon.starts);
    let hints = statics.integers("LEXER_HINTS", &lexicon.hints);
    let kinds = lexicon.kinds.iter().map(|Kind { noun, part, then }| {
        let (noun, part, then) = (substring(noun), variant(part), variant(then));
        quote! { __rt::Kind { noun: #noun, part: __rt::Part::#part, then: __rt::ModeChange::#then } }
    });
    let kinds = statics.slice("LEXER_KINDS", quote!(__rt::Kind), kinds.collect());
    let endings = lexicon.endings.iter().map(|(id, it)| {
        let (id, ending) = (token(*id), ending(it));
        quote! { (#id, __rt::Ending::#ending) }
    });
    let endings =
        statics.slice("ENDINGS", quote!((__rt::TokenId, __rt::Ending)), endings.collect());
    let limits = lexicon.limits.iter().map(|&(id, limit)| {
        let id = token(id);
        quote! { (#id, #limit) }
    });
    let limits = statics.slice("LIMITS", quote!((__rt::TokenId, u32)), limits.collect());
    let layout = optional(lexicon.layout.map(|made| {
        let [newline, indent, dedent] = [made.newline, made.indent, made.dedent].map(token);
        quote! { __rt::LayoutTokens { newline: #newline, indent: #indent, dedent: #dedent } }
    }));
    let (statics, nouns) = (statics.items, &*lexicon.nouns);
    quote! {
        #statics
        const __LEXICON: &__rt::Lexicon = &__rt::Lexicon {
            dfa: #dfa,
            starts: #starts,
            first_start: #first_start,
            first_mode: #first_mode,
            hints: #hints,
            kinds: #kinds,
            nouns: __rt::Stored::Static(#nouns),
            endings: #endings,
            limits: #limits,
            layout: #layout,
            choices: #choices,
            is_text: #is_text,
            skips_byte_order_mark: #skips_byte_order_mark,
        };
    }
}

fn dfa(dfa: &Dfa, statics: &mut Statics) -> TokenStream {
    let (states, ascii) = (number(dfa.states), statics.matrix("LEXER_ASCII", &dfa.ascii));
    let arrays = [
        ("classes", &dfa.classes),
        ("ranges", &dfa.ranges),
        ("range_ends", &dfa.range_ends),
        ("range_targets", &dfa.range_targets),
        ("accepts", &dfa.accepts),
    ]
    .map(|(field, integers)| {
        let array = statics.integers(&format!("LEXER_{}", field.to_uppercase()), integers);
        let field = format_ident!("{field}");
        quote! { #field: #array }
    });
    quote! { __rt::Dfa { states: #states, ascii: #ascii, #(#arrays),* } }
}

fn choices(Choices { names, ranks, contextual }: &Choices, statics: &mut Statics) -> TokenStream {
    let (names, ranks) =
        (statics.integers("SOFT_NAMES", names), statics.integers("TOKEN_RANKS", ranks));
    let contextual = contextual.iter().map(|Contextual { token: id, start, modes, is_literal }| {
        let (id, modes) = (token(*id), bytes(modes));
        quote! { __rt::Contextual { token: #id, start: #start, modes: #modes, is_literal: #is_literal } }
    });
    let contextual = statics.slice("CONTEXTUAL", quote!(__rt::Contextual), contextual.collect());
    quote! { __rt::Choices { names: #names, ranks: #ranks, contextual: #contextual } }
}

fn ending(ending: &Ending) -> TokenStream {
    let Ending::Delimiter(Delimiter { close, counted, nests, escape }) = ending else {
        return variant(ending);
    };
    let counted = optional(counted.as_ref().map(|Counted { unit, before, after, close }| {
        let (unit, close) = (Literal::byte_character(*unit), bytes(close));
        quote! { __rt::Counted { unit: #unit, before: #before, after: #after, close: #close } }
    }));
    let (close, nests) = (bytes(close), bytes(nests));
    let escape = optional(escape.map(|byte| Literal::byte_character(byte).into_token_stream()));
    quote! { Delimiter(__rt::Delimiter { close: #close, counted: #counted, nests: #nests, escape: #escape }) }
}
