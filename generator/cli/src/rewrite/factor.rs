//! Left factoring: putting off a choice until the alternatives differ.

use super::recursion::recursive_groups;
use super::rules::{Rules, Sequence, TooLarge};
use tablature_generator::grammar::{
    Grammar, RuleId, Sets, Symbol, TokenId, left_corners, reachable_rules,
};
use tablature_generator::index::components;

/// The most substitutions that are tried in search of a hidden prefix. Some searches never end.
const MAX_SUBSTITUTIONS: usize = 32;

/// `A -> α β | α γ` becomes `A -> α A'` and `A' -> β | γ`, until no two alternatives start alike.
pub fn shared_prefixes(rules: &mut Rules<'_>) -> Result<(), TooLarge> {
    let mut pending: Vec<RuleId> = rules.in_order().into_iter().rev().collect();
    while let Some(&rule) = pending.last() {
        let alternatives = &rules.alternatives[rule];
        let mut leaders: Vec<_> = alternatives.iter().map(|it| it.first()).zip(0..).collect();
        leaders.sort();
        let pairs = leaders.windows(2).filter(|pair| pair[0].0 == pair[1].0 && pair[0].0.is_some());
        match pairs.map(|pair| pair[0].1).min() {
            Some(position) => pending.push(factor(rules, rule, position)?),
            None => _ = pending.pop(),
        }
    }
    Ok(())
}

/// Joins the alternatives of `rule` that start like the one at `position`, and gives the new rule.
fn factor(rules: &mut Rules<'_>, rule: RuleId, position: usize) -> Result<RuleId, TooLarge> {
    let model = rules.alternatives[rule][position].clone();
    let alternatives = rules.alternatives[rule].iter().cloned();
    let (alike, mut others): (Vec<_>, Vec<_>) =
        alternatives.partition(|it| it.starts_with(&model[..1]));
    let shared =
        |symbols: &Sequence| symbols.iter().zip(&model).take_while(|(a, b)| a == b).count();
    let length = alike.iter().map(shared).min().unwrap_or(1);
    let mut tails: Vec<Sequence> = alike.iter().map(|symbols| symbols[length..].to_vec()).collect();
    tails.sort_by_key(Vec::is_empty);
    let tail = rules.derive(rule);
    others.insert(position, [&model[..length], &[Symbol::Rule(tail)]].concat());
    rules.set(rule, others)?;
    rules.set(tail, tails)?;
    rules.record(format!("Factor the shared prefix out of {}", rules.names[rule]), &[rule, tail]);
    Ok(tail)
}

/// Substitutes leading rules and factors again, if that makes the grammar LL(1).
pub fn hidden_prefixes(rules: &mut Rules<'_>) {
    let mut trial = rules.clone();
    for _ in 0..MAX_SUBSTITUTIONS {
        let grammar = trial.grammar();
        let sets = Sets::new(&grammar);
        let Some((rule, token)) = first_clash(&grammar, &sets) else {
            *rules = trial;
            return;
        };
        let starts_with_token = |leader: &RuleId| sets.first[*leader].contains(token);
        let Some(leader) = outermost_leader(&grammar, &sets, rule, starts_with_token) else {
            return;
        };
        if trial.substitute(rule, leader).and_then(|()| shared_prefixes(&mut trial)).is_err() {
            return;
        }
    }
}

/// Of the wanted rules that start an alternative of `rule`, one that no other starts with.
fn outermost_leader(
    grammar: &Grammar,
    sets: &Sets,
    rule: RuleId,
    is_wanted: impl Fn(&RuleId) -> bool,
) -> Option<RuleId> {
    if !recursive_groups(grammar, &sets.nullable).is_empty() {
        return None;
    }
    let firsts = grammar[rule].alternatives.iter().filter_map(|&id| grammar[id].symbols.first());
    let leaders: Vec<Symbol> = firsts.copied().collect();
    let inner_first = components(&left_corners(grammar, &sets.nullable)).concat();
    inner_first.into_iter().rfind(|it| is_wanted(it) && leaders.contains(&Symbol::Rule(*it)))
}

/// The first rule and token that have two alternatives in the LL(1) table.
pub fn first_clash(grammar: &Grammar, sets: &Sets) -> Option<(RuleId, TokenId)> {
    reachable_rules(grammar).iter().find_map(|rule| {
        let mut taken = grammar.no_tokens();
        grammar[rule].alternatives.iter().find_map(|&id| {
            let mut predicting = grammar.no_tokens();
            if sets.add_first(&grammar[id].symbols, &mut predicting) {
                predicting.union_with(&sets.follow[rule]);
            }
            predicting.iter().find(|&token| !taken.insert(token)).map(|token| (rule, token))
        })
    })
}
