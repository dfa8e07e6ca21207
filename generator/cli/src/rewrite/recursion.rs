//! Eliminating left recursion by substitution (Paull's algorithm, as in Aho, Lam, Sethi and
//! Ullman, 2006), within each group of rules that start with one another.

use super::rules::{Rules, Sequence, TooLarge};
use tablature_generator::grammar::{
    Grammar, RuleId, RuleSet, Sets, Symbol, can_vanish, leading, left_corners, nullable_rules,
};
use tablature_generator::index::components;

/// The groups of rules that are left-recursive through one another, each in order.
pub fn recursive_groups(grammar: &Grammar, nullable: &RuleSet) -> Vec<Vec<RuleId>> {
    let corners = left_corners(grammar, nullable);
    let mut groups = components(&corners);
    groups.retain(|group| group.len() > 1 || corners[group[0]].contains(&group[0]));
    groups.iter_mut().for_each(|group| group.sort());
    groups.sort();
    groups
}

pub fn eliminate(rules: &mut Rules<'_>) -> Result<(), TooLarge> {
    let mut grammar = rules.grammar();
    if has_hidden_recursion(&grammar) {
        remove_empty_alternatives(rules, &Sets::new(&grammar))?;
        grammar = rules.grammar();
    }
    for group in recursive_groups(&grammar, &nullable_rules(&grammar)) {
        for (position, &rule) in group.iter().enumerate() {
            for &earlier in &group[..position] {
                rules.spend(1)?;
                let leads = |symbols: &Sequence| symbols.first() == Some(&Symbol::Rule(earlier));
                if rules.alternatives[rule].iter().any(leads) {
                    rules.substitute(rule, earlier)?;
                }
            }
            eliminate_direct(rules, rule)?;
        }
    }
    Ok(())
}

/// `A -> A α | β` becomes `A -> β A'` and `A' -> α A' | ε`.
fn eliminate_direct(rules: &mut Rules<'_>, rule: RuleId) -> Result<(), TooLarge> {
    let own = [Symbol::Rule(rule)];
    let alternatives = rules.alternatives[rule].iter().cloned();
    let (recursive, others): (Vec<_>, Vec<_>) = alternatives.partition(|it| it.starts_with(&own));
    if recursive.is_empty() {
        return Ok(());
    }
    let tail = rules.derive(rule);
    let then_tail = |symbols: &[Symbol]| [symbols, &[Symbol::Rule(tail)]].concat();
    let repeats = recursive.iter().filter(|it| it.len() > 1).map(|it| then_tail(&it[1..]));
    rules.set(rule, others.iter().map(|symbols| then_tail(symbols)).collect())?;
    rules.set(tail, repeats.chain([Vec::new()]).collect())?;
    rules.record(format!("Eliminate the left recursion of {}", rules.names[rule]), &[rule, tail]);
    Ok(())
}

/// Whether left recursion goes past a rule that can vanish, where substitution does not look.
fn has_hidden_recursion(grammar: &Grammar) -> bool {
    let nullable = nullable_rules(grammar);
    recursive_groups(grammar, &nullable).iter().any(|group| {
        let alternatives = group.iter().flat_map(|&rule| &grammar[rule].alternatives);
        alternatives
            .flat_map(|&id| leading(&grammar[id].symbols, &nullable).iter().skip(1))
            .any(|symbol| matches!(symbol, Symbol::Rule(rule) if group.binary_search(rule).is_ok()))
    })
}

/// Writes each alternative with and without each rule that can vanish, so that none needs to.
fn remove_empty_alternatives(rules: &mut Rules<'_>, sets: &Sets) -> Result<(), TooLarge> {
    let is_always_empty = |symbol| matches!(symbol, Symbol::Rule(it) if sets.first[it].is_empty());
    let mut changed = Vec::new();
    for rule in rules.alternatives.ids() {
        let mut all = Vec::new();
        for symbols in rules.alternatives[rule].clone() {
            let mut variants = vec![Vec::new()];
            for &symbol in symbols.iter().filter(|&&symbol| !is_always_empty(symbol)) {
                let without = can_vanish(symbol, &sets.nullable).then(|| variants.clone());
                variants.iter_mut().for_each(|variant| variant.push(symbol));
                variants.extend(without.into_iter().flatten());
                rules.spend(variants.len())?;
            }
            all.extend(variants.into_iter().filter(|variant| !variant.is_empty()));
        }
        if all != rules.alternatives[rule] && !is_always_empty(Symbol::Rule(rule)) {
            rules.set(rule, all)?;
            changed.push(rule);
        }
    }
    for position in 0..rules.starts.len() {
        let old = rules.starts[position];
        if is_always_empty(Symbol::Rule(old)) {
            rules.set(old, vec![Vec::new()])?;
        } else if sets.nullable.contains(old) {
            let new = rules.derive(old);
            rules.set(new, vec![vec![Symbol::Rule(old)], Vec::new()])?;
            rules.starts[position] = new;
            changed.push(new);
        }
    }
    rules.record("Remove the empty alternatives, which hide left recursion".to_owned(), &changed);
    Ok(())
}
