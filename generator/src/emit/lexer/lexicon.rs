//! The lexer's tables as statics, and the constant that points at them.

use crate::emit::tables::{Statics, number};
use crate::grammar::{Grammar, TokenId};
use crate::index::Idx;
use crate::lexer::Lexer;
use crate::syntax::{Lexing, ModeChange};
use crate::tables::lexer::{DfaTable, LexerTables};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

/// Defines `__LEXICON`. It is a constant, so that what the grammar does not use is compiled away.
pub fn emit(grammar: &Grammar, lexer: &Lexer, tables: &LexerTables) -> TokenStream {
    let mut statics = Statics::default();
    let dfa = dfa(&tables.dfa, &mut statics);
    let starts = statics.integers("LEXER_STARTS", &tables.starts);
    let hints = statics.integers("LEXER_HINTS", &tables.hints);
    let (first_start, first_mode) =
        (number(tables.first_start as usize), number(lexer.context.first_mode));
    let kinds = tables.kinds.iter().zip(&lexer.context.changes).map(|((noun, part), change)| {
        let (part, then) = (format_ident!("{}", format!("{part:?}")), change.map(mode_change));
        quote! { __rt::Kind::new(#noun, __rt::Part::#part) #then }
    });
    let endings =
        grammar.tokens.entries().filter(|(_, it)| it.lexing.has_ending()).map(|(id, it)| {
            let (id, ending) = (token(id), ending(&it.lexing));
            quote! { (#id, __rt::Ending::#ending) }
        });
    let limits = grammar.tokens.entries().filter_map(|(id, it)| {
        let (id, limit) = (token(id), it.lexing.max_length?);
        Some(quote! { (#id, #limit) })
    });
    let layout = optional(lexer.context.layout.as_ref().map(|layout| {
        let [newline, indent, dedent] = layout.tokens.map(token);
        quote! { __rt::LayoutTokens { newline: #newline, indent: #indent, dedent: #dedent } }
    }));
    let (statics, count, is_text) =
        (statics.items, number(tables.kinds.len()), !grammar.lexicon.reads_bytes);
    quote! {
        #statics
        static __LEXER_KINDS: [__rt::Kind; #count] = [#(#kinds),*];
        const __LEXICON: &__rt::Lexicon = &__rt::Lexicon {
            dfa: #dfa,
            starts: #starts,
            first_start: #first_start,
            first_mode: #first_mode,
            hints: #hints,
            kinds: &__LEXER_KINDS,
            endings: &[#(#endings),*],
            limits: &[#(#limits),*],
            layout: #layout,
            is_text: #is_text,
        };
    }
}

fn dfa(dfa: &DfaTable, statics: &mut Statics) -> TokenStream {
    let (states, ascii) = (number(dfa.accepts.0.len()), statics.matrix("LEXER_ASCII", &dfa.ascii));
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

fn mode_change(change: ModeChange<usize>) -> TokenStream {
    let (name, mode) = match change {
        ModeChange::Push(mode) => (quote!(Push), number(mode)),
        ModeChange::Switch(mode) => (quote!(Switch), number(mode)),
        ModeChange::Pop => return quote! { .then(__rt::Move::Pop) },
    };
    quote! { .then(__rt::Move::#name(#mode)) }
}

fn ending(lexing: &Lexing) -> TokenStream {
    let Some(closer) = &lexing.closer else {
        return if lexing.function.is_some() { quote!(Function) } else { quote!(Rejected) };
    };
    let bytes = |text: &str| Literal::byte_string(text.as_bytes());
    let counted = optional(closer.counted.as_ref().map(|counted| {
        let (unit, close) = (Literal::byte_character(counted.unit), bytes(&counted.text));
        let (before, after) = (number(counted.before), number(counted.after));
        quote! { __rt::Counted { unit: #unit, before: #before, after: #after, close: #close } }
    }));
    let (close, nests) = (bytes(&closer.text), bytes(&closer.nests));
    let escape = optional(closer.escape.map(Literal::byte_character));
    quote! { Delimiter(__rt::Delimiter { close: #close, counted: #counted, nests: #nests, escape: #escape }) }
}

fn token(id: TokenId) -> TokenStream {
    let id = number(id.index());
    quote! { __rt::TokenId(#id) }
}

fn optional(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or(quote!(None), |value| quote! { Some(#value) })
}
