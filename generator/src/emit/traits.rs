//! The impls through which the runtime reaches a grammar's tables, lexer and actions.

use super::choices::ChoiceCode;
use super::reduce::{Reductions, pop_value};
use super::tables::number;
use super::{Context, entries};
use crate::grammar::{Grammar, Start};
use crate::index::Idx;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// The levels of nesting that a parser takes unless its grammar sets `stack`.
const DEFAULT_DEPTH: u32 = 1024;

/// The levels of nesting that the parser of `grammar` takes.
pub fn depth(grammar: &Grammar) -> Literal {
    number(grammar.settings.stack.map_or(DEFAULT_DEPTH, |depth| depth.value) as usize)
}

/// The impls, and the reductions that they call. `methods` are
/// what the `Entry` of each start overrides.
pub fn emit(context: &Context<'_>, choices: &ChoiceCode, methods: &[TokenStream]) -> TokenStream {
    let reductions = Reductions::new(context);
    let ChoiceCode { items: choices, tokens, hooks } = choices;
    let (grammar, actions) =
        (grammar_impl(context, tokens), actions_impl(context, &reductions, hooks.as_ref()));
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
        #choices
        #grammar
        #actions
        #(#rules)*
    }
}

fn grammar_impl(context: &Context<'_>, tokens: &TokenStream) -> TokenStream {
    let Context { grammar, types, layout, .. } = context;
    let (text, set, keeps_spans) = (&types.text, entries::set_type(grammar), layout.keeps_spans());
    let depth = depth(grammar);
    let statics = types.own_lifetimes().into_iter().map(|_| quote! { 'static });
    quote! {
        impl<Types> __rt::Grammar for __Grammar<Types> {
            type Text = #text;
            type Set = #set;
            const TABLES: &'static __rt::Tables = __TABLES;

            #[inline]
            fn hints() -> &'static __rt::Hints {
                &__HINTS
            }

            #[inline(always)]
            fn tokens(input: &#text) -> impl __rt::Tokens + ::core::clone::Clone {
                #tokens
            }

            #[inline(never)]
            fn with_memory<__Output>(parse: impl ::core::ops::FnOnce(__rt::Memory<'_>) -> __Output) -> __Output {
                let mut buffer = [::core::mem::MaybeUninit::uninit(); __CAPACITY.bytes::<__AnyValue>()];
                parse(__rt::Memory::Measured(&mut buffer, __CAPACITY))
            }
        }
        type __AnyValue = __Value<'static #(, #statics)*>;
        const __CAPACITY: __rt::Capacity = __rt::Capacity::new::<__AnyValue>(#depth, #keeps_spans);
    }
}

fn actions_impl(
    context: &Context<'_>,
    reductions: &Reductions,
    hooks: Option<&TokenStream>,
) -> TokenStream {
    let Context { types, layout, .. } = context;
    let (generics, arguments, witness, text) =
        (types.parameters(), types.value_arguments(), types.witness(), &types.text);
    let (state, error, keeps_spans) =
        (types.state_type(), types.error_type(), layout.keeps_spans());
    let kept = layout.kept_tokens.iter().map(|token| number(token.index()));
    let keeps = if layout.kept_tokens.is_empty() {
        quote! { false }
    } else {
        quote! { ::core::matches!(token.0, #(#kept)|*) }
    };
    let (inline, dispatch) = (&reductions.inline, reductions.dispatch());
    quote! {
        impl<#generics> __rt::Actions<'input> for __Grammar<#witness> {
            type State = #state;
            type Error = #error;
            type Value = __Value<#arguments>;
            const KEEPS_SPANS: bool = #keeps_spans;
            #hooks

            #[inline(always)]
            fn keeps(token: __rt::TokenId) -> bool {
                #keeps
            }

            #inline
            fn reduce(
                alternative: __rt::AltId,
                reducer: &mut __rt::Reducer<'_, Self::Value>,
                input: &impl __rt::Texts<'input, #text>,
                state: &mut Self::State,
            ) -> ::core::result::Result<(), __rt::Halt<Self::Error>> {
                #dispatch
            }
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
    quote! {
        impl<#generics> __rt::Rule for #marker {
            type Grammar = __Grammar<#witness>;
            const START: usize = #position;
        }
        impl<#generics> __rt::Entry<'input> for #marker {
            type Output = #output;

            fn take(values: &mut __rt::Stack<'_, __Value<#arguments>>) -> Self::Output {
                #take
            }

            #methods
        }
    }
}
