//! The statements of one path. What an LR parser has on its stack is in variables here.

use super::Writer;
use super::program::{Op, Target};
use crate::emit::actions::value;
use crate::emit::layout::{edges, edges_of, span_of};
use crate::emit::tables::number;
use crate::grammar::{AltId, Symbol, TokenId, Value};
use crate::index::Idx;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

/// The variables of a symbol that has been parsed.
#[derive(Clone, Default)]
pub struct Slot {
    pub value: Option<Ident>,
    pub span: Option<Ident>,
}

/// A path, as far as it is written.
#[derive(Clone)]
pub struct Block<'w> {
    writer: &'w Writer<'w>,
    pub code: TokenStream,
    pub stack: Vec<Slot>,
    /// Whether the next token has been read.
    is_read: bool,
    /// The number in the last variables' names.
    count: usize,
}

impl Writer<'_> {
    /// The variables that `symbol` needs, with `position` in their names.
    pub(super) fn slot(&self, symbol: Symbol, position: usize) -> Slot {
        let has_value = matches!(symbol, Symbol::Rule(rule) if !self.grammar[rule].ty.is_unit());
        Slot {
            value: has_value.then(|| format_ident!("value_{position}")),
            span: self.needs.span_of(symbol).then(|| format_ident!("span_{position}")),
        }
    }

    /// The parameters of a routine that holds `symbols`.
    pub(super) fn slots(&self, symbols: &[Symbol]) -> Vec<Slot> {
        symbols.iter().enumerate().map(|(position, &symbol)| self.slot(symbol, position)).collect()
    }
}

impl Slot {
    pub fn variables(&self) -> impl Iterator<Item = &Ident> {
        self.value.iter().chain(&self.span)
    }

    pub fn value_or_unit(&self) -> TokenStream {
        self.value.as_ref().map_or_else(|| quote! { () }, ToTokens::to_token_stream)
    }
}

impl<'w> Block<'w> {
    /// The beginning of a routine that holds `held`.
    pub fn new(writer: &'w Writer<'w>, held: &[Symbol], is_read: bool) -> Self {
        let (code, stack) = (TokenStream::new(), writer.slots(held));
        Self { writer, code, stack, is_read, count: held.len() }
    }

    /// Reads the next token, which should be one of `expected`, unless that is done.
    pub fn read(&mut self, expected: &[TokenId]) {
        if !std::mem::replace(&mut self.is_read, true) {
            self.code.extend(self.writer.reader.read(expected));
        }
    }

    /// Writes `ops`. If the first is a shift, `is_matched` says that its token is known to be next.
    pub fn run(&mut self, ops: &[Op], mut is_matched: bool) {
        let Writer { program, needs, .. } = self.writer;
        for &op in ops {
            if needs.before(op) {
                match op {
                    Op::Shift(token) => self.read(&[token]),
                    Op::Call(target) => self.read(&program.routines[target.routine].expected),
                    _ => self.read(&[]),
                }
            }
            match op {
                Op::Shift(token) => self.shift(token, is_matched),
                Op::Reduce(alternative) => self.reduce(alternative),
                Op::Call(target) => self.call(target),
                Op::Bound(bound) => {
                    let bound = number(bound);
                    self.code.extend(quote! { bound = #bound; });
                }
            }
            (self.is_read, is_matched) = (needs.after(op, self.is_read), false);
        }
    }

    fn fresh(&mut self, symbol: Symbol) -> Slot {
        self.count += 1;
        self.writer.slot(symbol, self.count - 1)
    }

    fn shift(&mut self, token: TokenId, is_matched: bool) {
        let (slot, token) = (self.fresh(Symbol::Token(token)), number(token.index()));
        self.code.extend((!is_matched).then(|| quote! { parser.expect(#token)?; }));
        self.code.extend(slot.span.iter().map(|span| quote! { let #span = parser.span; }));
        self.code.extend(self.writer.needs.positions.then(|| quote! { parser.shift(); }));
        self.stack.push(slot);
    }

    /// Takes what `target` holds off the stack, as the variables that it wants.
    pub fn arguments(&mut self, target: Target) -> Vec<Ident> {
        let wanted = self.writer.slots(&self.writer.program.routines[target.routine].held);
        let given = self.stack.split_off(self.stack.len() - wanted.len());
        let pass = |(given, wanted): (Slot, Slot)| {
            given.value.into_iter().chain(wanted.span.and(given.span))
        };
        given.into_iter().zip(wanted).flat_map(pass).collect()
    }

    fn call(&mut self, target: Target) {
        let held = self.writer.program.routines[target.routine].held.len();
        let first = self.stack.get(self.stack.len() - held).cloned();
        let call = self.writer.call(target, &self.arguments(target));
        self.push_result(Symbol::Rule(target.rule), first, &call);
    }

    /// Stacks `symbol`, which `option` parses. It starts with `first`, or else at the next token.
    pub fn push_result(&mut self, symbol: Symbol, first: Option<Slot>, option: &TokenStream) {
        let slot = self.fresh(symbol);
        let start =
            first.and_then(|first| first.span).map_or(quote! { parser.span }, |it| quote! { #it });
        let (span, value) = (slot.span.as_slice(), slot.value.iter());
        let before = span.iter().map(|span| quote! { let #span = #start; });
        self.code.extend(quote! {
            #(#before)*
            #(let #value =)* #option?;
            #(let #span = parser.since(#span);)*
        });
        self.stack.push(slot);
    }

    fn reduce(&mut self, id: AltId) {
        let (alternative, actions) = (&self.writer.grammar[id], &self.writer.context.actions);
        let (recipe, length) = (&alternative.recipe, alternative.symbols.len());
        let popped = self.stack.split_off(self.stack.len() - length);
        let error = self.writer.error.map(Symbol::Token);
        let symbol = |position: usize| match &popped[position] {
            Slot { value: Some(value), .. } => quote! { #value },
            // Only recovery shifts `error`, and it runs on the tables.
            _ if Some(alternative.symbols[position]) == error => quote! { __rt::inconsistent() },
            Slot { span, .. } => quote! { parser.text(#span) },
        };
        let span_at = |position: usize| popped[position].span.to_token_stream();
        let around = [quote! { parser.span.start }, quote! { parser.end }];
        let span = |edges| span_of(self.writer.grammar, edges, &span_at, &around);

        self.code.extend(alternative.message.as_ref().map(|_| quote! { parser.reject()?; }));
        let mut slot = self.fresh(Symbol::Rule(alternative.rule));
        for (position, call) in recipe.calls.iter().enumerate() {
            let own = slot.value.clone().filter(|_| recipe.value == Value::Call(position));
            let result = own.unwrap_or_else(|| format_ident!("result_{position}"));
            let span = actions
                .needs_span(call.action)
                .then(|| span(edges_of(self.writer.grammar, call, length)))
                .into_iter();
            let call_code = actions.invocation(call, &symbol);
            self.code.extend(quote! { #(let span = #span;)* let #result = #call_code; });
            let check = || quote! { let #result = parser.attempt(#result, span)?; };
            self.code.extend(actions.is_fallible(call.action).then(check));
        }
        match (&slot.value, &recipe.value) {
            (None, _) | (_, Value::Call(_)) => {}
            (_, &Value::Symbol(position)) if popped[position].value.is_some() => {
                slot.value.clone_from(&popped[position].value);
            }
            (Some(name), made) => {
                let made = value(made, &symbol);
                self.code.extend(quote! { let #name = #made; });
            }
        }
        let unused = popped.iter().enumerate().filter(|&(position, _)| !recipe.mentions(position));
        let unused = unused.filter_map(|(_, slot)| slot.value.as_ref());
        let whole = slot.span.iter().map(|name| (name, span(edges(0..length, length))));
        self.code.extend(quote! { #(::core::mem::drop(#unused);)* });
        self.code.extend(whole.map(|(name, span)| quote! { let #name = #span; }));
        self.stack.push(slot);
    }
}
