//! Which rules start with which: the facts behind the left-corner transform (Rosenkrantz and Lewis,
//! 1970), which is applied to each left-recursive group by itself (Moore, 2000).

use super::{Obstacle, Side};
use crate::grammar::{
    AltId, Grammar, RuleId, RuleMap, Sets, Symbol, TokenSet, leading, left_corners, reachable_rules,
};
use crate::index::{Sort, SortedMap, component_numbers, components, propagate, reach};
use std::collections::VecDeque;

/// The left-recursive groups of a grammar.
pub struct Corners {
    /// The group of each rule. A rule starts only with rules of its own group and of lower ones.
    pub rank: RuleMap<usize>,
    /// For each group, the alternatives that do not start with one of its rules.
    pub bases: Vec<Vec<AltId>>,
    /// The alternatives that start with each rule and belong to its group.
    pub growths: RuleMap<Vec<AltId>>,
    /// The tokens with which each rule can grow into more of its group. They can follow the rule
    /// wherever it stands.
    pub growing: RuleMap<TokenSet>,
    /// The rules of its group that each rule can become with no more input.
    becomes: RuleMap<Vec<RuleId>>,
}

impl Corners {
    pub fn new(grammar: &Grammar, sets: &Sets) -> Self {
        let rules = grammar.rules.len();
        let rank = component_numbers(&left_corners(grammar, &sets.nullable));
        let mut bases = vec![Vec::new(); rules];
        let mut growths = RuleMap::filled(Vec::new(), rules);
        let mut growing = RuleMap::filled(grammar.no_tokens(), rules);
        let mut becomes = RuleMap::filled(Vec::new(), rules);
        for (id, alternative) in grammar.alternatives.entries() {
            match alternative.symbols.split_first() {
                Some((&Symbol::Rule(corner), rest)) if rank[corner] == rank[alternative.rule] => {
                    growths[corner].push(id);
                    if sets.add_first(rest, &mut growing[corner]) {
                        becomes[corner].push(alternative.rule);
                    }
                }
                _ => bases[rank[alternative.rule]].push(id),
            }
        }
        propagate(&becomes, &mut growing);
        Self { rank, bases, growths, growing, becomes }
    }

    pub fn is_recursive(&self, rule: RuleId) -> bool {
        !self.growths[rule].is_empty()
    }

    pub fn any_recursion(&self) -> bool {
        self.growths.ids().any(|rule| self.is_recursive(rule))
    }

    /// Whether `found` is `wanted`, or can become it with no more input.
    pub fn can_become(&self, found: RuleId, wanted: RuleId) -> bool {
        let mut becomes = |rule, next: &mut Vec<_>| next.extend(&self.becomes[rule]);
        found == wanted || reach(vec![found], &mut becomes).contains(wanted)
    }

    /// The left recursion that the transform cannot remove, once for each group.
    pub fn obstacles(&self, grammar: &Grammar, sets: &Sets) -> Vec<Obstacle> {
        let reachable = reachable_rules(grammar);
        let mut found = SortedMap::new();
        for (id, alternative) in grammar.alternatives.entries() {
            let rank = self.rank[alternative.rule];
            for (corner, side) in corners(grammar, sets, id).skip_while(|(_, at)| at.position == 0)
            {
                if self.rank[corner] == rank && reachable.contains(corner) {
                    found.entry(rank).or_insert_with(|| {
                        let mut sides = vec![side];
                        sides.extend(route(grammar, sets, corner, alternative.rule));
                        Obstacle::HiddenLeftRecursion(sides)
                    });
                }
            }
        }
        for cycle in components(&self.becomes) {
            let stays = |&&id: &&AltId| {
                cycle.contains(&grammar[id].rule)
                    && sets.add_first(&grammar[id].symbols[1..], &mut grammar.no_tokens())
            };
            let steps = cycle.iter().filter_map(|&rule| self.growths[rule].iter().find(stays));
            let mut steps: Vec<AltId> = steps.copied().collect();
            steps.order();
            if !steps.is_empty() && reachable.contains(cycle[0]) {
                found.entry(self.rank[cycle[0]]).or_insert(Obstacle::Cycle(steps));
            }
        }
        found.into_values().collect()
    }
}

/// The rules that `alternative` can start with, and where each is.
fn corners<'a>(
    grammar: &'a Grammar,
    sets: &Sets,
    alternative: AltId,
) -> impl Iterator<Item = (RuleId, Side)> + use<'a> {
    let symbols = leading(&grammar[alternative].symbols, &sets.nullable);
    symbols.iter().enumerate().filter_map(move |(position, symbol)| {
        Some((symbol.rule()?, Side { alternative, position }))
    })
}

/// The fewest alternatives through which `from` starts with `to`.
fn route(grammar: &Grammar, sets: &Sets, from: RuleId, to: RuleId) -> Vec<Side> {
    let mut reached_by = SortedMap::new();
    let mut pending = VecDeque::from([from]);
    while let Some(rule) = pending.pop_front().filter(|&rule| rule != to) {
        let alternatives = grammar[rule].alternatives.iter();
        for (corner, side) in alternatives.flat_map(|&id| corners(grammar, sets, id)) {
            if corner != from && !reached_by.contains_key(&corner) {
                reached_by.insert(corner, side);
                pending.push_back(corner);
            }
        }
    }
    let before = |side: &&Side| reached_by.get(&grammar[side.alternative].rule);
    let mut sides: Vec<Side> =
        std::iter::successors(reached_by.get(&to), before).copied().collect();
    sides.reverse();
    sides
}
