//! The user's actions as functions, and the expressions that call them.

use super::Packing;
use super::layout::clone_location;
use super::names::snake_case;
use super::tables::number;
use super::types::Types;
use super::verbatim::verbatim;
use crate::grammar::{ActionId, Call, Edge, Grammar, Value};
use crate::index::IndexVec;
use crate::syntax::Yields;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};
use std::collections::HashMap;

/// The functions of a grammar's actions.
pub struct Actions<'a> {
    grammar: &'a Grammar,
    names: IndexVec<ActionId, Ident>,
    fallible: IndexVec<ActionId, bool>,
    turbofish: Option<TokenStream>,
}

impl<'a> Actions<'a> {
    /// Names each action after its rule.
    pub fn new(grammar: &'a Grammar, types: &Types) -> Self {
        let mut counts = HashMap::new();
        let names = grammar.actions.iter().map(|action| {
            let rule = snake_case(&action.rule_name);
            let count: &mut usize = counts.entry(rule.clone()).or_default();
            *count += 1;
            // Without the prefix, a rule `reduce_x` would get the name of a reduction of `x`.
            format_ident!("__action_{rule}_{}", *count)
        });
        // In a `.lalrpop` file, an action says so if it can fail.
        let can_fail = grammar.settings.error.is_some() && grammar.settings.lalrpop.is_none();
        let fallible = grammar.actions.iter().map(|action| can_fail && may_return(&action.body));
        Self {
            grammar,
            names: names.collect(),
            fallible: fallible.collect(),
            turbofish: types.turbofish(),
        }
    }

    /// Whether `action` gives a `Result`.
    pub fn is_fallible(&self, action: ActionId) -> bool {
        self.fallible[action]
    }

    /// Whether a call of `action` needs its span: to pass it, or to place its error.
    pub fn needs_span(&self, action: ActionId) -> bool {
        self.fallible[action] || self.grammar[action].span.is_some()
    }

    /// The functions. They stand where the user's imports are visible and ours are not.
    pub(super) fn definitions(&self, types: &Types, packing: Packing) -> TokenStream {
        self.grammar
            .actions
            .ids()
            .map(|action| packing.pack(self.definition(action, types)))
            .collect()
    }

    fn definition(&self, id: ActionId, types: &Types) -> TokenStream {
        let action = &self.grammar[id];
        let (name, generics, result) =
            (&self.names[id], types.parameters(), types.rust(&action.result));
        let body = verbatim(action.body.clone(), &action.lines, types.destination);
        let bindings = action.parameters.iter().map(|(pattern, ty)| {
            let ty = types.rust(ty);
            quote! { #pattern: #ty }
        });
        // A mention may turn out to be a field's name, or a variable of the action's own.
        let state_type = types.state_type();
        let state = action
            .state
            .iter()
            .map(|state| quote! { #[allow(unused_variables)] #state: &mut #state_type });
        let arguments = action.arguments.iter().map(|(position, name)| {
            let ty = &types.arguments[*position];
            quote! { #[allow(unused_variables)] #name: #ty }
        });
        let location = types.location();
        let range = quote! { ::core::ops::Range<#location> };
        let span =
            action.span.iter().map(|span| quote! { #[allow(unused_variables)] #span: #range });
        let dropped = action.dropped.iter().zip(&types.tokens).map(|((name, _), [token, ..])| {
            quote! { #[allow(unused_variables, unused_mut)] mut #name: impl ::core::iter::Iterator<Item = (#token, #range)> }
        });
        let (parameters, bounds) =
            (dropped.chain(bindings).chain(state).chain(arguments).chain(span), types.bounds());
        let signature = quote! { #[inline] fn #name<#generics>(#(#parameters),*) };
        if self.fallible[id] {
            let error = types.error_type();
            // rustc points at the function's type if a `return` is wrong, so that leads to the cause.
            let declared =
                self.grammar.settings.error.iter().flat_map(|ty| ty.tokens.clone()).next();
            let cause =
                Span::call_site().located_at(declared.map_or_else(Span::call_site, |it| it.span()));
            let result = quote_spanned! { cause=> ::core::result::Result<#result, #error> };
            quote! {
                #[allow(unreachable_code, clippy::diverging_sub_expression, clippy::needless_question_mark, clippy::unit_arg)]
                #signature -> #result #bounds { ::core::result::Result::Ok(#body) }
            }
        } else if action.yields == Yields::Result {
            let error = types.error_type();
            quote! { #signature -> ::core::result::Result<#result, #error> #bounds { #body } }
        } else {
            quote! { #signature -> #result #bounds { #body } }
        }
    }

    /// Makes `call`, the one at `position` in its recipe, and names the result as [`value`] expects.
    ///
    /// `span` is the call's `__rt::Span`, which is read only if [`Self::needs_span`]. A `state` is in
    /// scope, and a failure returns `Err(__rt::Halt::Action(..))`.
    pub fn call(
        &self,
        position: usize,
        call: &Call,
        span: &TokenStream,
        symbol: &impl Fn(usize) -> TokenStream,
    ) -> TokenStream {
        let invocation = self.invocation(call, symbol);
        let span = self.needs_span(call.action).then(|| quote! { let span = #span; });
        let check = match self.grammar[call.action].yields == Yields::Result {
            true => Some(quote! { .map_err(__rt::Halt::unplaced)? }),
            false => self.fallible[call.action]
                .then(|| quote! { .map_err(|error| __rt::Halt::Action(error, span))? }),
        };
        let result = format_ident!("result_{position}");
        quote! { #span let #result = #invocation #check; }
    }

    /// The bare expression for `call`. A `state` is in scope, and a `span` if it needs one.
    pub fn invocation(&self, call: &Call, symbol: &impl Fn(usize) -> TokenStream) -> TokenStream {
        let (action, name) = (&self.grammar[call.action], &self.names[call.action]);
        // First, since the error may then move.
        let dropped = action.dropped.iter().map(|&(_, position)| {
            let error = value(&call.arguments[position], symbol);
            quote! { input.take(#error.__dropped()) }
        });
        let arguments =
            dropped.chain(call.arguments.iter().map(|argument| value(argument, symbol)));
        let arguments = arguments.chain(action.state.iter().map(|_| quote! { state }));
        let arguments = arguments.chain(action.arguments.iter().map(|&(position, _)| {
            let field = number(position);
            quote! { state.#field }
        }));
        let (clone, turbofish) = (clone_location(self.grammar), &self.turbofish);
        let arguments = arguments.chain(action.span.iter().map(|_| quote! { span #clone.range() }));
        quote! { #name #turbofish(#(#arguments),*) }
    }
}

/// `recipe_value` as Rust, where `symbol` gives the value of the symbol at each position.
pub fn value(recipe_value: &Value, symbol: &impl Fn(usize) -> TokenStream) -> TokenStream {
    let inner = |inner: &Value| value(inner, symbol);
    match recipe_value {
        Value::Unit => quote! { () },
        Value::Symbol(position) => symbol(*position),
        Value::Field { symbol: position, field } => {
            let (tuple, field) = (symbol(*position), number(*field));
            quote! { #tuple.#field }
        }
        Value::Call(position) => {
            let result = format_ident!("result_{position}");
            quote! { #result }
        }
        Value::Tuple(parts) => {
            let parts = parts.iter().map(inner);
            quote! { (#(#parts),*) }
        }
        Value::Location(edge) => {
            let name = location_name(*edge);
            quote! { #name.clone() }
        }
        Value::None => quote! { None },
        Value::Some(present) => {
            let present = inner(present);
            quote! { Some(#present) }
        }
        Value::EmptyList => quote! { __alloc::vec::Vec::new() },
        Value::Append(list, element) => {
            let (list, element) = (inner(list), inner(element));
            quote! {{ let mut list = #list; list.push(#element); list }}
        }
    }
}

/// The variable that [`value`] expects the location at `edge` in.
pub fn location_name(edge: Edge) -> Ident {
    match edge {
        Edge::StartOf(position) => format_ident!("start_{position}"),
        Edge::EndOf(position) => format_ident!("end_{position}"),
        Edge::NextStart => format_ident!("start"),
        Edge::LastEnd | Edge::PreviousEnd => format_ident!("end"),
    }
}

/// Whether `body` has a `?`, a `return`, or a macro that might hide one.
fn may_return(body: &TokenStream) -> bool {
    const PLAIN_MACROS: [&str; 6] = ["vec", "format", "matches", "panic", "unreachable", "assert"];
    let mut pending = vec![body.clone()];
    while let Some(stream) = pending.pop() {
        let mut after_name = false;
        for tree in stream {
            match &tree {
                TokenTree::Punct(mark)
                    if mark.as_char() == '?' || mark.as_char() == '!' && after_name =>
                {
                    return true;
                }
                TokenTree::Ident(name) if name == "return" => return true,
                TokenTree::Group(group) => pending.push(group.stream()),
                _ => {}
            }
            after_name = matches!(&tree, TokenTree::Ident(name) if PLAIN_MACROS.iter().all(|plain| name != plain));
        }
    }
    false
}
