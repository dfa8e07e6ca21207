//! The impls through which the runtime reaches a grammar's tables, lexer and actions.

use super::reduce::{Reductions, pop_value};
use super::tables::number;
use super::{Context, entries, own_tokens};
use crate::grammar::{Grammar, Start};
use crate::index::Idx;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// The levels of nesting that a parser takes unless its grammar sets `stack`.
const DEFAULT_DEPTH: u32 = 1024;

/// The bytes for each level, if the size of a value depends on a type parameter.
const GENERIC_LEVEL: u32 = 256;

/// The levels of nesting that the parser of `grammar` takes.
pub fn depth(grammar: &Grammar) -> Literal {
    number(grammar.settings.stack.map_or(DEFAULT_DEPTH, |depth| depth.value) as usize)
}

/// The impls, and the reductions that they call. `moves` is what `Grammar` overrides, and `methods`
/// are what the `Entry` of each start overrides.
pub fn emit(
    context: &Context<'_>,
    moves: Option<TokenStream>,
    methods: &[TokenStream],
) -> TokenStream {
    let reductions = Reductions::new(context);
    let (grammar, actions) = (grammar_impl(context, moves), actions_impl(context, &reductions));
    let other = match context.types.tokens {
        Some(_) => Some(own_tokens::grammar_impl(context)),
        None => (!context.types.borrows_input).then(|| detached_impl(context)),
    };
    let rules = context
        .grammar
        .starts
        .iter()
        .enumerate()
        .map(|(position, start)| rule_impls(context, position, start, methods.get(position)));
    let reductions = reductions.items;
    quote! {
        #reductions
        pub struct __Grammar<Types>(::core::marker::PhantomData<Types>);
        #grammar
        #actions
        #other
        #(#rules)*
    }
}

fn grammar_impl(context: &Context<'_>, moves: Option<TokenStream>) -> TokenStream {
    let Context { grammar, types, .. } = context;
    let (text, set, depth) = (&types.text, entries::set_type(grammar), depth(grammar));
    let hooks = if hooks(context).is_some() { quote!(WithHooks) } else { quote!(NoHooks) };
    let outline =
        if grammar.mistakes().next().is_some() { quote!(Outlined) } else { quote!(Room<0>) };
    let memory = memory(context, None);
    quote! {
        impl<Types> __rt::Grammar for __Grammar<Types> {
            type Text = #text;
            type Set = #set;
            type Scanner = __Scanner;
            type Hooks = __rt::#hooks;
            type Outline = __rt::#outline;
            const TABLES: &'static __rt::Tables = __TABLES;
            const LEXICON: &'static __rt::Lexicon = __LEXICON;
            const SCANNER: __Scanner = __Scanner;
            const DEPTH: usize = #depth;

            #moves

            #[inline]
            fn hints() -> &'static __rt::Hints {
                &__HINTS
            }

            #[inline(never)]
            fn with_memory<__Output>(parse: impl ::core::ops::FnOnce(__rt::Memory<'_>) -> __Output) -> __Output {
                #memory
            }
        }
    }
}

/// Calls `parse` with a buffer on the thread's stack, for the actions and `spare` bytes more.
pub fn memory(context: &Context<'_>, spare: Option<TokenStream>) -> TokenStream {
    let Context { grammar, types, layout, .. } = context;
    let (depth, keeps_spans) = (depth(grammar), layout.keeps_spans());
    let spare = spare.map(|bytes| quote! { + #bytes });
    let Some(any) = types.any_arguments() else {
        let level = number(GENERIC_LEVEL as usize);
        return quote! {
            let mut buffer = [::core::mem::MaybeUninit::uninit(); __rt::Capacity::guess(#depth, #level) #spare];
            parse(__rt::Memory::Lent(&mut buffer))
        };
    };
    let (generics, location) = (types.arguments(), types.location());
    quote! {
        type __Location<#generics> = #location;
        const __CAPACITY: __rt::Capacity = __rt::Capacity::new::<__Value<#any>, __Location<#any>>(#depth, #keeps_spans);
        let mut buffer = [::core::mem::MaybeUninit::uninit(); __CAPACITY.bytes::<__Value<#any>, __Location<#any>>() #spare];
        parse(__rt::Memory::Measured(&mut buffer, __CAPACITY))
    }
}

/// The impl of `Actions`, or with `input tokens` that of `TokenActions`.
pub fn actions_impl(context: &Context<'_>, reductions: &Reductions) -> TokenStream {
    let Context { types, layout, .. } = context;
    let (generics, arguments, witness, bounds) =
        (types.parameters(), types.value_arguments(), types.witness(), types.bounds());
    let (state, error, keeps_spans) =
        (types.state_type(), types.error_type(), layout.keeps_spans());
    let reads_spans = layout.reads_spans;
    let kept = layout.kept_tokens.iter().map(|token| number(token.index()));
    let keeps = if layout.kept_tokens.is_empty() {
        quote! { false }
    } else {
        quote! { ::core::matches!(token.0, #(#kept)|*) }
    };
    let (name, own) = match types.tokens {
        Some(_) => (quote! { TokenActions }, Some(own_tokens::actions(context))),
        None => (quote! { Actions<'input> }, hooks(context)),
    };
    let reduce = reductions.method(types);
    quote! {
        impl<#generics> __rt::#name for __Grammar<#witness> #bounds {
            type State = #state;
            type Error = #error;
            type Value = __Value<#arguments>;
            const KEEPS_SPANS: bool = #keeps_spans;
            const READS_SPANS: bool = #reads_spans;
            #own

            #[inline(always)]
            fn keeps(token: __rt::TokenId) -> bool {
                #keeps
            }

            #reduce
        }
    }
}

/// What `Actions` overrides if some token has an `if`.
fn hooks(Context { grammar, types, .. }: &Context<'_>) -> Option<TokenStream> {
    let arms = grammar.tokens.entries().filter_map(|(id, token)| {
        let (id, path) = (number(id.index()), &token.lexing.hook.as_ref()?.1.tokens);
        Some(quote! { #id => #path(__state, __text), })
    });
    let (arms, text) = (arms.collect::<TokenStream>(), &types.text);
    (!arms.is_empty()).then(|| {
        quote! {
            const CLASSIFIES: bool = true;

            #[inline]
            fn is(__token: __rt::TokenId, __text: &'input #text, __state: &mut Self::State) -> bool {
                match __token.0 {
                    #arms
                    _ => false,
                }
            }
        }
    })
}

/// The impl that lets the actions be streamed. Where it is left out, the runtime says why.
fn detached_impl(Context { types, .. }: &Context<'_>) -> TokenStream {
    let (own, witness, bounds) = (types.own(), types.witness(), types.bounds());
    quote! {
        #[diagnostic::do_not_recommend]
        impl<#(#own),*> __rt::Detached for __Grammar<#witness> #bounds {
            type Any = Self;
        }
    }
}

fn rule_impls(
    context: &Context<'_>,
    position: usize,
    start: &Start,
    methods: Option<&TokenStream>,
) -> TokenStream {
    let Context { grammar, types, layout, .. } = context;
    let (generics, arguments, witness) =
        (types.parameters(), types.value_arguments(), types.witness());
    let (marker, output, position) = (
        entries::marker(grammar, types, start),
        types.rust(&grammar[start.rule].ty),
        number(position),
    );
    let take = layout.variants[start.rule].map(|variant| pop_value(&quote! { values }, variant));
    let entry = if types.tokens.is_some() { quote!(TokenEntry) } else { quote!(Entry<'input>) };
    let bounds = types.bounds();
    quote! {
        impl<#generics> __rt::Rule for #marker #bounds {
            type Grammar = __Grammar<#witness>;
            const START: usize = #position;
        }
        impl<#generics> __rt::#entry for #marker #bounds {
            type Output = #output;

            fn take(values: &mut __rt::Stack<'_, __Value<#arguments>>) -> Self::Output {
                #take
            }

            #methods
        }
    }
}
