//! The value enum, and what each reduction does to the stacks.

use super::Context;
use super::actions::{location_name, value};
use super::layout::{edges, edges_of, location, span_of};
use super::names::snake_case;
use super::tables::number;
use super::types::Types;
use crate::grammar::{AltId, Role, Symbol, Value};
use crate::index::{Idx, IndexVec};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use std::collections::HashMap;

/// The most reductions that are all inlined into the driver. More would take long to optimise.
const MAX_INLINED: usize = 400;

/// A function for each distinct reduction.
pub struct Reductions {
    /// Their definitions, and the value enum's.
    pub items: TokenStream,
    /// The one for each alternative, unless it leaves the stacks as they are.
    functions: IndexVec<AltId, Option<Ident>>,
    /// The attribute that inlines them, and the function that chooses among them.
    inline: TokenStream,
}

impl Reductions {
    /// Writes them. Each is a function, so that unoptimised code has only one's locals on the stack.
    pub fn new(context: &Context<'_>) -> Self {
        let Context { grammar, types, .. } = context;
        let mut bodies = Vec::new();
        let mut known = HashMap::new();
        let functions = grammar.alternatives.entries().map(|(id, alternative)| {
            let body = Some(statements(context, id)).filter(|body| !body.is_empty())?;
            let name = known.entry(body.to_string()).or_insert_with(|| {
                let rule = &grammar[alternative.rule].name;
                let name = format_ident!("__reduce_{}_{}", snake_case(rule), id.index());
                // In a large grammar the bodies would fill the memory, so they are written again.
                bodies.push((name.clone(), id, (bodies.len() < MAX_INLINED).then_some(body)));
                name
            });
            Some(name.clone())
        });
        let functions = functions.collect();
        let inline = if bodies.len() <= MAX_INLINED {
            quote! { #[cfg_attr(not(debug_assertions), inline(always))] }
        } else {
            quote! { #[inline(never)] }
        };
        let (generics, bounds, signature) =
            (types.parameters(), types.bounds(), signature(types, TokenStream::new()));
        let mut items = value_enum(context);
        items.extend(bodies.into_iter().map(|(name, id, body)| {
            let alternative = &grammar[id];
            let (rule, symbols) = (&grammar[alternative.rule].name, &alternative.symbols);
            let doc = format!(" `{rule} -> {}`", grammar.spell(symbols));
            let body = body.unwrap_or_else(|| statements(context, id));
            context.packing.pack(quote! {
                #[doc = #doc]
                #inline
                fn #name<#generics> #signature #bounds {
                    #body
                    Ok(())
                }
            })
        }));
        Self { items, functions, inline }
    }

    /// The method that runs the reduction of an alternative.
    pub fn method(&self, types: &Types) -> TokenStream {
        let (inline, turbofish) = (&self.inline, types.turbofish());
        let mut arms: Vec<(&Ident, Vec<AltId>)> = Vec::new();
        let mut positions = HashMap::new();
        for (id, function) in self.functions.entries() {
            let Some(function) = function else { continue };
            let position = *positions.entry(function).or_insert(arms.len());
            arms.resize(arms.len().max(position + 1), (function, Vec::new()));
            arms[position].1.push(id);
        }
        let arms = arms.iter().map(|(function, alternatives)| {
            let alternatives = alternatives.iter().map(|id| number(id.index()));
            quote! { #(#alternatives)|* => #function #turbofish(reducer, input, state), }
        });
        let signature = signature(types, quote! { alternative: __rt::AltId, });
        quote! {
            #inline
            fn reduce #signature {
                match alternative.0 { #(#arms)* _ => Ok(()), }
            }
        }
    }
}

/// The parameters of a reduction, after the `first`, and its result.
fn signature(types: &Types, first: TokenStream) -> TokenStream {
    let (arguments, text, location) = (types.value_arguments(), &types.text, types.location());
    let (state, error) = (types.state_type(), types.error_type());
    let input = match &types.tokens {
        Some([token, ..]) => quote! { &mut impl __rt::Dropped<#token, #location> },
        None => quote! { &impl __rt::Texts<'input, #text> },
    };
    let location = types.tokens.as_ref().map(|_| quote! { , #location });
    quote! {
        (#first reducer: &mut __rt::Reducer<'_, __Value<#arguments> #location>, input: #input, state: &mut #state)
            -> ::core::result::Result<(), __rt::Halt<#error #location>>
    }
}

/// `value`, of the `variant`th type, as a value of any symbol.
pub fn any_value(value: &TokenStream, variant: usize) -> TokenStream {
    let variant = format_ident!("Type{variant}");
    quote! { __Value::#variant(#value) }
}

/// Takes the value of the `variant`th type off `values`.
pub fn pop_value(values: &TokenStream, variant: usize) -> TokenStream {
    let take = format_ident!("into_{variant}");
    quote! { #values.pop().#take() }
}

fn value_enum(context: &Context<'_>) -> TokenStream {
    let (generics, arguments) = (context.types.parameters(), context.types.arguments());
    let (bounds, uses) = (context.types.bounds(), context.types.uses());
    let types = &context.layout.variant_types;
    let variants: Vec<_> = (0..types.len()).map(|variant| format_ident!("Type{variant}")).collect();
    let takes = (0..types.len()).map(|variant| format_ident!("into_{variant}"));
    quote! {
        pub enum __Value<#generics> #bounds {
            #(#variants(#types),)*
            Never(::core::convert::Infallible, ::core::marker::PhantomData<(&'input (), #(#uses,)*)>),
        }
        impl<#generics> __Value<#arguments> #bounds {
            #(
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn #takes(self) -> #types {
                    match self {
                        Self::#variants(value) => value,
                        other => {
                            ::core::mem::forget(other);
                            __rt::inconsistent()
                        }
                    }
                }
            )*
        }
    }
}

fn statements(context: &Context<'_>, id: AltId) -> TokenStream {
    let Context { grammar, layout, actions, .. } = context;
    let alternative = &grammar[id];
    let (symbols, recipe) = (&alternative.symbols, &alternative.recipe);
    let variant_of = |symbol: &Symbol| layout.variant(*symbol);
    let own_variant = layout.variants[alternative.rule];
    let value_stays = recipe.calls.is_empty()
        && symbols.iter().filter_map(variant_of).eq(own_variant)
        && (own_variant.is_none()
            || matches!(recipe.value, Value::Symbol(position) if variant_of(&symbols[position]).is_some()));
    let keeps_own = layout.kept_rules.contains(alternative.rule);
    if value_stays && keeps_own && matches!(symbols[..], [only] if layout.keeps(only)) {
        return TokenStream::new();
    }

    let span_at = |position: usize| {
        let name = format_ident!("span_{position}");
        if layout.keeps(symbols[position]) {
            quote! { #name }
        } else {
            quote! { reducer.last }
        }
    };
    let symbol = |position: usize| {
        let (name, span) = (format_ident!("value_{position}"), span_at(position));
        match symbols[position] {
            Symbol::Rule(_) => quote! { #name },
            Symbol::Token(_) if grammar.settings.tokens.is_some() => quote! { #name },
            Symbol::Token(token) if grammar[token].role == Role::Error => {
                quote! { input.error::<<__Grammar<()> as __rt::Grammar>::Set>(#span) }
            }
            Symbol::Token(token) => {
                let token = number(token.index());
                quote! { input.token(#token, #span) }
            }
        }
    };
    let around = [quote! { reducer.next }, quote! { reducer.last.end }];
    let span = |edges| span_of(grammar, edges, &span_at, &around);

    let mut code = TokenStream::new();
    if symbols.is_empty() && grammar.settings.lalrpop.is_some() && layout.reads_spans {
        // To LALRPOP an empty rule is at the next token, and what ends with it ends there too.
        code.extend(quote! { reducer.last.end = reducer.next.clone(); });
    }
    for (position, popped) in symbols.iter().enumerate().rev() {
        if let Some(variant) = variant_of(popped).filter(|_| !value_stays) {
            let (name, value) = (symbol(position), pop_value(&quote! { reducer.values }, variant));
            code.extend(quote! { let #name = #value; });
        }
        let name = span_at(position);
        code.extend(layout.keeps(*popped).then(|| quote! { let #name = reducer.spans.pop(); }));
    }
    for edge in recipe.locations() {
        let (name, location) = (location_name(edge), location(grammar, edge, &span_at, &around));
        code.extend(quote! { let #name = #location; });
    }
    for (position, call) in recipe.calls.iter().enumerate() {
        code.extend(actions.call(
            position,
            call,
            &span(edges_of(grammar, call, symbols.len())),
            &symbol,
        ));
    }
    if let Some(variant) = own_variant.filter(|_| !value_stays) {
        let value = any_value(&value(&recipe.value, &symbol), variant);
        code.extend(quote! { reducer.values.push(#value)?; });
    }
    if keeps_own {
        let span = span(edges(0..symbols.len(), symbols.len()));
        code.extend(quote! { reducer.spans.push(#span)?; });
    }
    code
}
