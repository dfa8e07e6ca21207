//! A parser with LALRPOP's interface: the usual tables, actions and reductions, behind its types.

mod parsers;

use super::reduce::{Reductions, any_value};
use super::tables::{Statics, number, optional, token};
use super::{Context, Destination, assembled, lexer, tables, traits};
use crate::diagnostic::codes::grammar::UNSUPPORTED;
use crate::diagnostic::{Diagnostic, Diagnostics, Failed};
use crate::grammar::{Grammar, Rule, Symbol};
use crate::lexer::Lexer;
use crate::syntax::notation::rust::{is_identifier, not_an_identifier};
use crate::syntax::{LalrpopModule, LalrpopRelease, Name, RustCode};
use crate::tables::lalrpop::Packed;
use proc_macro2::TokenStream;
use quote::quote;
use tablature_format::{Lookaheads, TokenId};

/// The error for an algorithm that is not LR.
pub fn needs_lr() -> Diagnostic {
    Diagnostic::error(UNSUPPORTED, "a parser with LALRPOP's interface is an LR parser")
        .note("its errors and its recovery depend on the states of the automaton")
        .help("to use another algorithm, make a `.grammar` of it with `tablature import`")
}

/// Refuses a `pub` rule whose name, in backticks, makes no name for its parser.
pub fn check_names(grammar: &Grammar, diagnostics: &mut Diagnostics) -> Result<(), Failed> {
    for Rule { name, place, .. } in grammar.starts.iter().map(|start| &grammar[start.rule]) {
        let name = Name { value: name.clone(), place: *place };
        diagnostics
            .extend((!is_identifier(&name.value)).then(|| not_an_identifier(&name, "a parser")));
    }
    diagnostics.checkpoint()
}

/// The module for `grammar`, which is from a `.lalrpop` file.
pub fn parser(
    grammar: &Grammar,
    module: &LalrpopModule,
    lexer: &Lexer,
    packed: &Packed,
    destination: Destination,
) -> TokenStream {
    let context = Context::new(grammar, destination, &packed.replaceable);
    let (attributes, uses) = (module.attributes.iter().map(|it| &it.tokens), module.uses.iter());
    let uses = uses.map(|RustCode { tokens, .. }| quote! { #[allow(unused_imports)] #tokens });
    let token =
        module.has_lexer.then(|| quote! { pub(crate) use self::__lalrpop_util::lexer::Token; });
    let (structs, to_triple) = (parsers::structs(grammar), parsers::to_triple(&context, module));
    let public = quote! {
        tablature::__check_alloc!();
        #(#uses)*
        #[allow(unused_extern_crates)]
        extern crate alloc;
        #[allow(unused_extern_crates)]
        extern crate alloc as __alloc;
        #[allow(unused_extern_crates)]
        extern crate lalrpop_util as __lalrpop_util;
        #token
        #structs
        #to_triple
    };
    let reductions = Reductions::new(&context);
    let (tables, actions_impl) =
        (tables::emit(&packed.tables, destination), traits::actions_impl(&context, &reductions));
    let scanner = module.has_lexer.then(|| lexer::scanner(grammar, lexer));
    let (lalrpop_impl, methods) =
        (lalrpop_impl(&context, module, packed), parsers::methods(&context, module));
    let reductions = reductions.items;
    let inner = quote! {
        #tables
        #scanner
        #reductions
        pub struct __Grammar<Types>(::core::marker::PhantomData<Types>);
        #actions_impl
        #lalrpop_impl
        #methods
    };
    // LALRPOP says nothing of unused variables in a grammar that has arguments.
    let allowed = (!grammar.settings.arguments.is_empty()).then(|| quote! { , unused_variables });
    let actions = context.actions.definitions(&context.types, context.packing);
    let code = assembled(
        public,
        quote! { #[allow(clippy::just_underscores_and_digits, clippy::unit_arg #allowed)] },
        actions,
        inner,
    );
    quote! { #(#attributes)* #code }
}

fn lalrpop_impl(context: &Context<'_>, module: &LalrpopModule, packed: &Packed) -> TokenStream {
    let Context { grammar, types, layout, .. } = context;
    let (generics, witness, bounds) = (types.parameters(), types.witness(), types.bounds());
    let mut statics = Statics::new(types.destination);
    let Lookaheads { states, sets, bits, first_chain, chains } = &packed.lookaheads;
    let chains = statics.integers("CHAINS", chains);
    let (states, sets, bits) =
        (number(*states), statics.integers("SETS", sets), statics.integers("BITS", bits));
    let recovery = optional(grammar.error_token().map(|error| {
        let has =
            |it: Symbol| u32::from(layout.variant(it).is_some()) + 2 * u32::from(layout.keeps(it));
        let stacked = packed.symbols.iter().map(|symbol| symbol.map_or(0, has)).collect();
        let (error, stacked) = (token(TokenId(error.0)), statics.integers("STACKED", &stacked));
        quote! { (#error, &#stacked) }
    }));
    let value = grammar.error_token().and_then(|error| layout.token_variants[error]).map(|variant| {
        let value = any_value(&quote! { __lalrpop_util::ErrorRecovery { error, dropped_tokens } }, variant);
        quote! {
            fn recovery(error: Self::Error, dropped_tokens: __alloc::vec::Vec<__rt::Triple<Self>>) -> ::core::option::Option<Self::Value> {
                Some(#value)
            }
        }
    });
    // The end of the input comes before the declared tokens.
    let names = module.expected.iter().map(|(position, name)| {
        let kind = token(TokenId(*position as u32 + 1));
        quote! { (#kind, #name) }
    });
    let (unknown, is_old) =
        (token(TokenId(grammar.tokens.len() as u32)), module.release < LalrpopRelease::V0_20);
    let at_end = if is_old { quote!(UnrecognizedEOF) } else { quote!(UnrecognizedEof) };
    let is_exact = !is_old && !module.is_ascent;
    let statics = statics.items;
    quote! {
        #statics
        impl<#generics> __rt::Lalrpop for __Grammar<#witness> #bounds {
            const TABLES: &'static __rt::Tables = __TABLES;
            const LOOKAHEADS: &'static __rt::Lookaheads = &__rt::Lookaheads { states: #states, sets: #sets, bits: #bits, first_chain: #first_chain, chains: #chains };
            const NAMES: &'static [(__rt::TokenId, &'static str)] = &[#(#names),*];
            const UNKNOWN: __rt::TokenId = #unknown;
            const RECOVERY: ::core::option::Option<(__rt::TokenId, &'static __rt::Integers)> = #recovery;
            const EXPECTS_EXACTLY: bool = #is_exact;

            fn error(found: __rt::Unexpected<Self>, expected: __alloc::vec::Vec<__alloc::string::String>) -> Self::Error {
                match found {
                    __rt::Unexpected::Token(token) => __lalrpop_util::ParseError::UnrecognizedToken { token, expected },
                    __rt::Unexpected::End(location) => __lalrpop_util::ParseError::#at_end { location, expected },
                }
            }

            #value
        }
    }
}
