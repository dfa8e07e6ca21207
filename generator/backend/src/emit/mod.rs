//! Rust code.
//!
//! Only the items of `pub` rules and the module of views enter the user's module. The rest stands in
//! two anonymous constants: the outer has the actions, which see the user's names, and the inner has
//! our own code, which sees core's `Ok`, `Err`, `Some` and `None`.
//! The user's types stand there too, so it must import no type.

#[cfg(feature = "_lalrpop")]
pub mod lalrpop;
pub mod lexer;
pub mod messages;
pub mod names;
pub mod tables;
pub mod verbatim;
pub mod views;

mod actions;
mod descent;
mod entries;
mod hints;
mod layout;
mod lifetimes;
mod moves;
mod own_tokens;
mod packing;
mod reduce;
mod traits;
mod types;

pub use entries::check_names;
pub use tables::Destination;

use crate::grammar::{Grammar, Symbol, Type};
use crate::lexer::Lexer;
use crate::ll;
use actions::Actions;
use layout::Layout;
use packing::Packing;
use proc_macro2::TokenStream;
use quote::quote;
use tablature_format::{Hints, Tables};
use types::Types;

/// What the parts of the code share.
struct Context<'a> {
    /// The grammar.
    pub grammar: &'a Grammar,
    /// The types in signatures.
    pub types: Types,
    /// The functions of the actions.
    pub actions: Actions<'a>,
    /// What is kept on the stacks.
    pub layout: Layout,
    /// How the items that there are many of are kept.
    pub packing: Packing,
}

impl<'a> Context<'a> {
    /// The context of `grammar`, in which the symbols that are `placed` have a span in any case.
    fn new(grammar: &'a Grammar, destination: Destination, placed: &[Symbol]) -> Self {
        let types = Types::new(grammar, destination);
        let actions = Actions::new(grammar, &types);
        let layout = Layout::new(grammar, &actions, &types, placed);
        Self { grammar, types, actions, layout, packing: Packing::new(grammar, destination) }
    }
}

/// The parser for `grammar`. With `descent`, it parses whole inputs by recursive descent.
pub fn parser(
    grammar: &Grammar,
    lexer: &Lexer,
    (tables, hints): &(Tables, Hints),
    descent: Option<&ll::Table>,
    destination: Destination,
) -> TokenStream {
    let context = Context::new(grammar, destination, &[]);
    let entries = grammar.starts.iter().map(|start| entries::emit(grammar, &context.types, start));
    let builds_lists = grammar.rules.iter().any(|rule| matches!(rule.ty, Type::List(_)));
    let alloc = builds_lists.then(|| quote! { extern crate alloc as __alloc; });
    let actions = context.actions.definitions(&context.types, context.packing);
    // A function cannot see what was parsed before it was called, so the tables do that work.
    let descent = descent.filter(|_| !context.layout.looks_behind);
    let descent = descent.map(|table| descent::emit(&context, lexer, table)).unwrap_or_default();
    let hints = hints::emit(grammar, hints, destination);
    let moves = moves::emit(tables);
    let tables = tables::emit(tables, destination);
    let scanner = lexer::emit(grammar, lexer);
    let traits = traits::emit(&context, moves, &descent.entries);
    let descent = descent.items;
    let views::TreeCode { module: views, link: trees } = views::emit(&context);
    assembled(
        quote! { #(#entries)* #views },
        TokenStream::new(),
        quote! { #alloc #actions #hints },
        quote! { #tables #scanner #traits #trees #descent },
    )
}

/// The `public` items, then the `outer` anonymous constant with more `attributes`, and in that the `inner`.
fn assembled(
    public: TokenStream,
    attributes: TokenStream,
    outer: TokenStream,
    inner: TokenStream,
) -> TokenStream {
    let version = env!("CARGO_PKG_VERSION");
    quote! {
        const _: () = {
            tablature::__check_version!(#version);
        };
        #public

        // These lints are about the signatures that we give the actions, not about their code.
        #[allow(unknown_lints, unused_braces, unused_parens, clippy::needless_lifetimes, clippy::elidable_lifetime_names, clippy::extra_unused_lifetimes, clippy::extra_unused_type_parameters)]
        #[allow(clippy::needless_pass_by_value, clippy::trivially_copy_pass_by_ref, clippy::large_types_passed_by_value)]
        #[allow(clippy::too_many_arguments, clippy::many_single_char_names, clippy::type_complexity, clippy::ptr_arg)]
        #[allow(clippy::unnecessary_wraps, clippy::unused_unit, clippy::semicolon_if_nothing_returned, clippy::result_large_err)]
        #[allow(clippy::boxed_local, clippy::vec_box, clippy::unnecessary_box_returns, clippy::ignored_unit_patterns, clippy::option_option)]
        #attributes
        const _: () = {
            #outer

            #[allow(unused, unused_qualifications, private_interfaces, non_local_definitions, unreachable_pub, missing_debug_implementations)]
            #[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
            const _: () = {
                use ::core::prelude::v1::{Err, None, Ok, Some};
                use tablature::__private as __rt;
                #inner
            };
        };
    }
}
