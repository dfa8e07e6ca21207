//! Inlining as LALRPOP does it: a rule at a time, everywhere.
//!
//! The order shows. An inlined rule that is empty sits between its neighbours of that moment, which
//! may themselves prove empty later, and the actions of the rule that is inlined last run first.

use super::super::Lowering;
use super::super::expansion::shifted;
use super::super::splicing::rewrite;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::grammar as code;
use crate::grammar::{Alternative, Edge, Origin, Recipe, RuleId, RuleMap, Symbol, Value};
use crate::index::Sort;
use std::ops::Range;

impl Lowering<'_> {
    /// The alternatives of each rule, with no use of an inlined one left.
    pub(super) fn inline_in_order(&mut self) -> Option<RuleMap<Vec<Alternative>>> {
        let order = self.inlining_order()?;
        let mut turns = RuleMap::filled(None, self.grammar.rules.len());
        order.iter().enumerate().for_each(|(turn, &rule)| turns[rule] = Some(turn));
        let others = Vec::from_iter(turns.ids().filter(|&rule| turns[rule].is_none()));
        let mut done = RuleMap::filled(Vec::new(), turns.len());
        for &rule in order.iter().chain(&others) {
            let own = self.grammar[rule].alternatives.iter().rev();
            let mut pending = Vec::from_iter(own.map(|&id| self.grammar[id].clone()));
            while let Some(outer) = pending.pop() {
                let used = outer.symbols.iter().filter_map(|symbol| turns[symbol.rule()?]);
                let Some(next) = used.min().map(|turn| order[turn]) else {
                    done[rule].push(outer);
                    continue;
                };
                pending.extend(self.inlined(&outer, next, &done[next])?.into_iter().rev());
            }
        }
        done.iter_mut().flatten().for_each(without_last_span);
        Some(done)
    }

    /// The `#[inline]` rules by name, but each after those that it uses, the last of them first.
    fn inlining_order(&mut self) -> Option<Vec<RuleId>> {
        let (grammar, document) = (&self.grammar, self.document);
        let is_inline = |rule: &RuleId| matches!(grammar[*rule].origin, Origin::Declared(at) if document.rules[at].inline);
        let uses = |rule: RuleId| {
            let symbols = grammar[rule].alternatives.iter().flat_map(|&id| &grammar[id].symbols);
            Vec::from_iter(symbols.filter_map(|symbol| symbol.rule()).filter(is_inline))
        };
        let mut roots = Vec::from_iter(grammar.rules.ids().filter(is_inline));
        roots.order_by_key(|&rule| std::cmp::Reverse(grammar[rule].name.clone()));
        let (mut order, mut is_done) = (Vec::new(), RuleMap::filled(None, grammar.rules.len()));
        let mut path = vec![(None, roots)];
        while let Some((rule, left)) = path.last_mut() {
            match left.pop().map(|next| (next, is_done[next])) {
                Some((_, Some(true))) => {}
                Some((next, Some(false))) => {
                    let message = format!("inlining `{}` never ends", grammar[next].name);
                    let error = Diagnostic::error(code::EXPANSION, message)
                        .at(grammar[next].place, "it is inlined inside itself")
                        .help("remove `#[inline]` from one rule of the loop");
                    self.give_up(error);
                    return None;
                }
                Some((next, None)) => {
                    is_done[next] = Some(false);
                    path.push((Some(next), uses(next)));
                }
                None => {
                    rule.iter().for_each(|&rule| is_done[rule] = Some(true));
                    order.extend(*rule);
                    path.pop();
                }
            }
        }
        Some(order)
    }

    /// `outer` with each combination of `choices` in the places of `rule`.
    fn inlined(
        &mut self,
        outer: &Alternative,
        rule: RuleId,
        choices: &[Alternative],
    ) -> Option<Vec<Alternative>> {
        let is_use = |symbol: &Symbol| *symbol == Symbol::Rule(rule);
        let uses = outer.symbols.iter().filter(|it| is_use(it)).count();
        let count = choices.len().saturating_pow(uses as u32);
        let widest = |size: fn(&Alternative) -> usize| {
            size(outer) + uses * choices.iter().map(size).max().unwrap_or(0)
        };
        self.check_length(widest(|it| it.symbols.len()) - uses, outer.place);
        let size = widest(|it| 1 + it.symbols.len() + it.recipe.calls.len());
        if !self.spend(count.saturating_mul(size), outer.place) {
            return None;
        }
        let combination = |number: usize| {
            let mut later = count;
            let chosen = outer.symbols.iter().map(|symbol| {
                is_use(symbol).then(|| {
                    later /= choices.len();
                    &choices[number / later % choices.len()]
                })
            });
            combined(outer, &Vec::from_iter(chosen))
        };
        Some((0..count).map(combination).collect())
    }
}

/// `outer` with each of `chosen` in the place of the symbol at its position.
fn combined(outer: &Alternative, chosen: &[Option<&Alternative>]) -> Alternative {
    let (mut symbols, mut places, mut ranges) = (Vec::new(), Vec::new(), Vec::new());
    for (position, inner) in chosen.iter().enumerate() {
        let (start, place) = (symbols.len(), outer.places[position]);
        symbols.extend(inner.map_or(&outer.symbols[position..=position], |it| &it.symbols));
        places.resize(symbols.len(), place);
        ranges.push(start..symbols.len());
    }
    let (mut calls, mut values) = (Vec::new(), Vec::new());
    for (inner, range) in chosen.iter().zip(&ranges) {
        let Some(Alternative { recipe, .. }) = inner else {
            values.push(Value::Symbol(range.start));
            continue;
        };
        let mut moved = Recipe {
            calls: recipe.calls.iter().map(|it| shifted(it, range.start, calls.len())).collect(),
            value: recipe.value.shifted(range.start, calls.len()),
        };
        let [start, end] = edges(range, symbols.len());
        rewrite(&mut moved, &mut |leaf| match leaf {
            Value::Location(Edge::LastEnd) => Value::Location(start),
            Value::Location(Edge::NextStart) => Value::Location(end),
            other => other.clone(),
        });
        calls.extend(moved.calls);
        values.push(moved.value);
    }
    let mut recipe = outer.recipe.clone();
    rewrite(&mut recipe, &mut |leaf| match *leaf {
        Value::Symbol(at) => values[at].clone(),
        Value::Call(call) => Value::Call(call + calls.len()),
        Value::Location(Edge::StartOf(at)) => Value::Location(edges(&ranges[at], symbols.len())[0]),
        Value::Location(Edge::EndOf(at)) => Value::Location(edges(&ranges[at], symbols.len())[1]),
        _ => leaf.clone(),
    });
    recipe.calls.splice(0..0, calls);
    recipe.calls.iter_mut().for_each(|call| call.symbols = 0..symbols.len());
    let slots = (0..symbols.len() as u32).collect();
    Alternative { symbols, places, slots, recipe, message: None, ..*outer }
}

/// Where the `symbols` of an alternative of this `length` start and end. If there are none, that
/// is the gap between their neighbours.
fn edges(symbols: &Range<usize>, length: usize) -> [Edge; 2] {
    match (symbols.start, symbols.end) {
        _ if length == 0 => [Edge::LastEnd, Edge::NextStart],
        (start, end) if start < end => [Edge::StartOf(start), Edge::EndOf(end - 1)],
        (0, _) => [Edge::StartOf(0); 2],
        (at, _) if at == length => [Edge::EndOf(at - 1); 2],
        (at, _) => [Edge::EndOf(at - 1), Edge::StartOf(at)],
    }
}

/// The driver knows where the last symbol ends, so that needs no span on the stack.
fn without_last_span(Alternative { symbols, recipe, .. }: &mut Alternative) {
    rewrite(recipe, &mut |leaf| match leaf {
        Value::Location(Edge::EndOf(at)) if at + 1 == symbols.len() => {
            Value::Location(Edge::LastEnd)
        }
        other => other.clone(),
    });
}
