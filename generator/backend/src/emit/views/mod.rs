//! The module that `tree name;` asks for: an enum of kinds, and a view for each kind of node.

mod kinds;
mod names;
mod nodes;

use super::Context;
use super::traits::{depth, memory};
use crate::diagnostic::codes::grammar as code;
use crate::diagnostic::{Diagnostic, Diagnostics, Failed};
use crate::grammar::Grammar;
use names::{Names, identifier};
use proc_macro2::TokenStream;
use quote::quote;

/// The most kinds, and the most slots in a rule, that the runtime's entries have room for.
const LIMIT: usize = 32_000;

/// The code for a grammar's trees.
#[derive(Default)]
pub struct TreeCode {
    /// The module, for the user's own.
    pub module: TokenStream,
    /// The impl that leads from the grammar to its kinds.
    pub link: TokenStream,
}

/// Refuses names that clash, and grammars that are too large for trees.
pub fn check(grammar: &Grammar, diagnostics: &mut Diagnostics) -> Result<(), Failed> {
    if grammar.settings.has_trees() {
        diagnostics.extend(names::misspelled(grammar));
        diagnostics.checkpoint()?;
        diagnostics.extend(Names::new(grammar).clashes);
    }
    if let Some(tree) = grammar.settings.tree.as_ref().filter(|_| !fits(grammar)) {
        let message = format!("a tree can have {LIMIT} kinds, and as many symbols in a rule");
        let error = Diagnostic::error(code::UNSUPPORTED, message);
        diagnostics.push(error.at(tree.place, "this grammar has more"));
    }
    diagnostics.checkpoint()
}

fn fits(grammar: &Grammar) -> bool {
    let mut slots = grammar.alternatives.iter().flat_map(|alternative| &alternative.slots);
    grammar.tokens.len() + grammar.shapes.len() <= LIMIT && slots.all(|&slot| slot < LIMIT as u32)
}

/// The code for the trees of `grammar`, if it has them.
pub(super) fn emit(context: &Context<'_>) -> TreeCode {
    let &Context { grammar, packing, .. } = context;
    if !grammar.settings.has_trees() || !fits(grammar) {
        return TreeCode::default();
    }
    let names = Names::new(grammar);
    let module = identifier(grammar.settings.tree.as_ref().map_or("tree", |name| &name.value));
    let visibilities = grammar.starts.iter().map(|start| &start.visibility);
    // A bare `pub` is the shortest, and the widest.
    let visibility = visibilities.min_by_key(|visibility| visibility.to_string().len());
    let (kinds, views, depth) =
        (kinds::emit(grammar, &names), nodes::emit(grammar, &names, packing), depth(grammar));
    let memory = if grammar.tokens.iter().any(|token| token.lexing.hook.is_some()) {
        memory(context, Some(quote! { __rt::event_bytes(#depth) }))
    } else {
        quote! { parse(__rt::Memory::Lent(&mut [::core::mem::MaybeUninit::uninit(); __rt::event_bytes(#depth)])) }
    };
    TreeCode {
        module: quote! {
            /// The kinds of token and node in this grammar's trees, and a view for each kind of node.
            #[allow(unused, unreachable_pub, non_camel_case_types, non_snake_case, rustdoc::all)]
            #[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
            #visibility mod #module {
                use super::*;
                use tablature::__private as __rt;
                #kinds
                #views
            }
        },
        link: quote! {
            #[diagnostic::do_not_recommend]
            impl<Types> __rt::TreeGrammar for __Grammar<Types> {
                type Kind = #module::Kind;

                #[inline(never)]
                fn with_event_memory<__Output>(parse: impl FnOnce(__rt::Memory<'_>) -> __Output) -> __Output {
                    #memory
                }
            }
        },
    }
}
