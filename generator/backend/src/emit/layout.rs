//! What is kept on the stacks.

use super::actions::Actions;
use super::types::Types;
use crate::grammar::{
    AltId, Call, Edge, Grammar, RuleId, RuleMap, RuleSet, Symbol, TokenId, TokenSet, Type,
    preceding_symbols,
};
use crate::index::{Idx, IndexVec};
use crate::syntax::Yields;
use proc_macro2::TokenStream;
use quote::quote;
use std::collections::HashMap;

/// Which symbols have a span on the stack, and which a value.
pub struct Layout {
    /// The tokens whose span is pushed when they are shifted.
    pub kept_tokens: TokenSet,
    /// The rules whose span is pushed when they are reduced.
    pub kept_rules: RuleSet,
    /// For each rule that has a value, its variant of the value enum.
    pub variants: RuleMap<Option<usize>>,
    /// The same for the caller's own tokens. One has a value if some action takes it.
    pub token_variants: IndexVec<TokenId, Option<usize>>,
    /// The type of each variant.
    pub variant_types: Vec<TokenStream>,
    /// Whether a reduction reads the span of the symbol before its alternative.
    pub looks_behind: bool,
    /// Whether any reduction reads a span, or the text of a token.
    pub reads_spans: bool,
}

impl Layout {
    /// Keeps no more than the actions need, and the spans of the symbols that are `placed`.
    pub fn new(grammar: &Grammar, actions: &Actions<'_>, types: &Types, placed: &[Symbol]) -> Self {
        let mut variant_types = Vec::new();
        let mut known = HashMap::new();
        let mut variant = |ty: &Type| {
            let ty = Some(ty).filter(|ty| !ty.is_unit()).map(|ty| types.rust(ty))?;
            Some(*known.entry(ty.to_string().replace("& ", "&")).or_insert_with(|| {
                variant_types.push(ty);
                variant_types.len() - 1
            }))
        };
        let variants = grammar.rules.iter().map(|rule| variant(&rule.ty)).collect();
        let mut token_variants = IndexVec::filled(None, grammar.tokens.len());
        for alternative in grammar.alternatives.iter().filter(|_| types.tokens.is_some()) {
            for (position, &symbol) in alternative.symbols.iter().enumerate() {
                let token = symbol.token().filter(|&token| token_variants[token].is_none());
                if let Some(token) = token.filter(|_| alternative.recipe.mentions(position)) {
                    token_variants[token] = variant(&grammar.type_of(symbol));
                }
            }
        }
        let mut layout = Self {
            kept_tokens: grammar.no_tokens(),
            kept_rules: RuleSet::new(),
            variants,
            token_variants,
            variant_types,
            looks_behind: false,
            reads_spans: false,
        };

        let (mut newly_kept, mut looking_behind) = (Vec::new(), RuleSet::new());
        for (id, alternative) in grammar.alternatives.entries() {
            let is_text = |&position: &usize| {
                types.tokens.is_none()
                    && matches!(alternative.symbols[position], Symbol::Token(_))
                    && alternative.recipe.mentions(position)
            };
            let mut needed: Vec<usize> = (0..alternative.symbols.len()).filter(is_text).collect();
            for call in
                alternative.recipe.calls.iter().filter(|call| actions.needs_span(call.action))
            {
                layout.reads_spans = true;
                let [start, end] = edges_of(grammar, call, alternative.symbols.len());
                needed.extend([start, end].into_iter().filter_map(Edge::position));
                if end == Edge::PreviousEnd {
                    looking_behind.insert(alternative.rule);
                }
            }
            let locations = alternative.recipe.locations();
            needed.extend(locations.iter().filter_map(|edge| edge.position()));
            layout.reads_spans |= !needed.is_empty() || !locations.is_empty();
            newly_kept.extend(
                needed.into_iter().filter_map(|position| layout.keep(grammar, id, position)),
            );
        }
        layout.reads_spans |= !placed.is_empty();
        newly_kept.extend(placed.iter().filter_map(|&symbol| layout.keep_symbol(symbol)));
        if !looking_behind.is_empty() {
            newly_kept.extend(layout.keep_before(grammar, &looking_behind));
        }
        let mut passed_to = RuleMap::filled(Vec::new(), grammar.rules.len());
        for (id, alternative) in grammar.alternatives.entries() {
            if let (true, &[Symbol::Rule(inner)]) =
                (grammar.passes_through(id), &alternative.symbols[..])
            {
                passed_to[inner].push(alternative.rule);
            }
        }
        while let Some(rule) = newly_kept.pop() {
            // The tables may skip a reduction that passes a value on, so it must leave the span too.
            newly_kept
                .extend(passed_to[rule].iter().filter(|&&outer| layout.kept_rules.insert(outer)));
            // A rule starts where its first symbol does.
            let solid =
                grammar[rule].alternatives.iter().filter(|&&id| !grammar[id].symbols.is_empty());
            newly_kept.extend(solid.filter_map(|&id| layout.keep(grammar, id, 0)));
        }
        layout
    }

    /// The variant that holds the value of `symbol`, if it has one on the stack.
    pub fn variant(&self, symbol: Symbol) -> Option<usize> {
        match symbol {
            Symbol::Token(token) => self.token_variants[token],
            Symbol::Rule(rule) => self.variants[rule],
        }
    }

    /// Whether `symbol` has a span on the stack.
    pub fn keeps(&self, symbol: Symbol) -> bool {
        match symbol {
            Symbol::Token(token) => self.kept_tokens.contains(token),
            Symbol::Rule(rule) => self.kept_rules.contains(rule),
        }
    }

    /// Whether any symbol has.
    pub fn keeps_spans(&self) -> bool {
        !self.kept_tokens.is_empty() || !self.kept_rules.is_empty()
    }

    /// Keeps the span of each symbol that can precede one of `rules`. Gives the newly kept rules.
    fn keep_before(&mut self, grammar: &Grammar, rules: &RuleSet) -> Vec<RuleId> {
        self.looks_behind = true;
        let (before, mut newly_kept) = (preceding_symbols(grammar), Vec::new());
        for number in rules.iter().flat_map(|rule| before[rule].iter()) {
            match number.checked_sub(grammar.tokens.len()) {
                None => _ = self.kept_tokens.insert(TokenId::new(number)),
                Some(rule) if rule < grammar.rules.len() => {
                    newly_kept
                        .extend(Some(RuleId::new(rule)).filter(|&it| self.kept_rules.insert(it)));
                }
                Some(_) => {}
            }
        }
        newly_kept
    }

    /// Makes the span at `position` available. Gives the rule there, if it was not kept before.
    fn keep(&mut self, grammar: &Grammar, alternative: AltId, position: usize) -> Option<RuleId> {
        let symbols = &grammar[alternative].symbols;
        // The driver remembers the last token anyway.
        let is_known = position + 1 == symbols.len() && symbols[position].token().is_some();
        if is_known { None } else { self.keep_symbol(symbols[position]) }
    }

    fn keep_symbol(&mut self, symbol: Symbol) -> Option<RuleId> {
        symbol.token().into_iter().for_each(|token| _ = self.kept_tokens.insert(token));
        symbol.rule().filter(|&rule| self.kept_rules.insert(rule))
    }
}

/// The two ends of the span of `symbols`, in an alternative that has `length`.
pub fn edges(symbols: std::ops::Range<usize>, length: usize) -> [Edge; 2] {
    let start =
        if symbols.start == length { Edge::NextStart } else { Edge::StartOf(symbols.start) };
    let end = match symbols.end {
        end if end == length => Edge::LastEnd,
        0 => Edge::PreviousEnd,
        end => Edge::EndOf(end - 1),
    };
    [start, end]
}

/// The two ends of the span that `call` gets, in an alternative that has `length`.
pub fn edges_of(grammar: &Grammar, call: &Call, length: usize) -> [Edge; 2] {
    let [start, end] = edges(call.symbols.clone(), length);
    match grammar[call.action].yields {
        Yields::NextStart => [start, start],
        Yields::LastEnd => [end, end],
        _ => [start, end],
    }
}

/// What copies a location. The caller's own need not be `Copy`.
pub fn clone_location(grammar: &Grammar) -> Option<TokenStream> {
    grammar.settings.tokens.as_ref().map(|_| quote! { .clone() })
}

/// The span between `edges` as an expression, given those for each symbol's span, for the start of the next token
/// and for the end of the last.
pub fn span_of(
    grammar: &Grammar,
    edges: [Edge; 2],
    span_at: &dyn Fn(usize) -> TokenStream,
    around: &[TokenStream; 2],
) -> TokenStream {
    let [start, end] = edges.map(|edge| location(grammar, edge, span_at, around));
    quote! { __rt::Span { start: #start, end: #end } }
}

/// One `edge` as an expression, given what [`span_of`] is.
pub fn location(
    grammar: &Grammar,
    edge: Edge,
    span_at: &dyn Fn(usize) -> TokenStream,
    [next_start, last_end]: &[TokenStream; 2],
) -> TokenStream {
    let clone = clone_location(grammar);
    let span = edge.position().map(span_at);
    match edge {
        Edge::StartOf(_) => quote! { #span.start #clone },
        Edge::EndOf(_) => quote! { #span.end #clone },
        Edge::NextStart => quote! { #next_start #clone },
        Edge::LastEnd => quote! { #last_end #clone },
        Edge::PreviousEnd => quote! { reducer.previous_end() },
    }
}
