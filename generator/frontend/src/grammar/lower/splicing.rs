//! Joining and cutting plain alternatives, so that their actions still get the same values.

use super::expansion::shifted;
use crate::grammar::{Alternative, Call, Grammar, Recipe, Symbol, Type, Value, last_token};

/// `outer`, with `inner` in the place of the rule at `position`.
pub fn spliced(
    grammar: &Grammar,
    outer: &Alternative,
    position: usize,
    inner: &Alternative,
) -> Alternative {
    let mut new = outer.clone();
    new.symbols.splice(position..=position, inner.symbols.clone());
    // Equal parts share a rule, whose places are those of the first.
    let (first, own) = (grammar[inner.rule].place, outer.places[position]);
    let places =
        inner.places.iter().map(|&it| if first != own && first.covers(it) { own } else { it });
    new.places.splice(position..=position, places);
    let slots = inner.slots.iter().map(|slot| slot + outer.slots[position]);
    new.slots.splice(position..=position, slots);
    new.greedy |= inner.greedy;
    new.message = new.message.or_else(|| inner.message.clone());
    if !outer.has_prec {
        let last = last_token(&new.symbols).map_or(outer.level, |token| grammar[token].level);
        (new.level, new.has_prec) =
            (if inner.has_prec { inner.level } else { last }, inner.has_prec);
    }

    let earlier = outer.recipe.calls.iter().take_while(|it| it.symbols.end <= position).count();
    let moved = |old: usize| if old > position { old + inner.symbols.len() - 1 } else { old };
    let given = inner.recipe.value.shifted(position, earlier);
    rewrite(&mut new.recipe, &mut |leaf| match (leaf, &given) {
        (&Value::Field { symbol, field }, Value::Tuple(fields)) if symbol == position => {
            fields[field].clone()
        }
        (&Value::Field { symbol, field }, _) => Value::Field { symbol: moved(symbol), field },
        (&Value::Symbol(symbol), _) if symbol == position => given.clone(),
        (&Value::Symbol(symbol), _) => Value::Symbol(moved(symbol)),
        (&Value::Call(call), _) if call >= earlier => Value::Call(call + inner.recipe.calls.len()),
        _ => leaf.clone(),
    });
    for call in &mut new.recipe.calls {
        call.symbols = moved(call.symbols.start)..moved(call.symbols.end);
    }
    let calls = inner.recipe.calls.iter().map(|call| shifted(call, position, earlier));
    new.recipe.calls.splice(earlier..earlier, calls);
    new
}

/// Whether every span that an action of `outer` can see has its ends outside the symbols from
/// `start` on.
pub fn can_split(grammar: &Grammar, outer: &Alternative, start: usize) -> bool {
    let inside = start + 1..outer.symbols.len();
    outer.recipe.calls.iter().all(|Call { action, symbols, .. }| {
        // An action that fails gives its error a span.
        let sees_span = grammar[*action].span.is_some() || grammar.settings.error.is_some();
        !sees_span || !inside.contains(&symbols.start) && !inside.contains(&symbols.end)
    })
}

/// Cuts off the symbols of `outer` from `start` on, as an alternative whose value is all that is
/// needed of them. Gives it, and the type of each part of that value.
///
/// The caller must push its rule onto the symbols of `outer`.
pub fn split(
    outer: &mut Alternative,
    start: usize,
    type_of: impl Fn(Symbol, &Value) -> Type,
) -> (Alternative, Vec<Type>) {
    let (length, symbols) = (outer.symbols.len(), outer.symbols.split_off(start));
    let (places, slots) = (outer.places.split_off(start), outer.slots.split_off(start));
    outer.places.push(places[0]);
    outer.slots.push(0);

    let (mut values, mut types) = (Vec::new(), Vec::new());
    rewrite(&mut outer.recipe, &mut |leaf| {
        let (position, value) = match *leaf {
            Value::Symbol(at) if at >= start => (at, Value::Symbol(at - start)),
            Value::Field { symbol, field } if symbol >= start => {
                (symbol, Value::Field { symbol: symbol - start, field })
            }
            _ => return leaf.clone(),
        };
        let ty = type_of(symbols[position - start], leaf);
        if ty.is_unit() {
            return Value::Unit;
        }
        types.push(ty);
        values.push(value);
        Value::Field { symbol: start, field: values.len() - 1 }
    });
    if values.len() == 1 {
        let field = Value::Field { symbol: start, field: 0 };
        let whole = |leaf: &Value| if *leaf == field { Value::Symbol(start) } else { leaf.clone() };
        rewrite(&mut outer.recipe, &mut { whole });
    }
    let moved = |old: usize| if old == length { start + 1 } else { old.min(start) };
    for call in &mut outer.recipe.calls {
        call.symbols = moved(call.symbols.start)..moved(call.symbols.end);
    }
    let recipe = Recipe { calls: Vec::new(), value: Value::together(values) };
    (Alternative { symbols, places, slots, recipe, message: None, ..outer.clone() }, types)
}

/// Replaces each value in `recipe` that has no other inside it.
pub fn rewrite(recipe: &mut Recipe, replace: &mut dyn FnMut(&Value) -> Value) {
    let arguments = recipe.calls.iter_mut().flat_map(|call| &mut call.arguments);
    arguments.chain([&mut recipe.value]).for_each(|value| rewrite_value(value, replace));
}

fn rewrite_value(value: &mut Value, replace: &mut dyn FnMut(&Value) -> Value) {
    match value {
        Value::Tuple(parts) => parts.iter_mut().for_each(|part| rewrite_value(part, replace)),
        Value::Some(inner) => rewrite_value(inner, replace),
        Value::Append(list, element) => {
            rewrite_value(list, replace);
            rewrite_value(element, replace);
        }
        leaf => *leaf = replace(leaf),
    }
}
