//! The cheapest derivation of each rule (Knuth's generalisation of Dijkstra's algorithm, 1977).

use super::{AltId, Grammar, RuleMap, Symbol};
use crate::index::Idx;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Alternatives that have costs. They and their rules are numbered from 0.
pub trait Weighted {
    /// Gives the rule that `alternative` belongs to, and calls `visit` on each rule in it.
    fn shape(&self, alternative: usize, visit: &mut dyn FnMut(usize)) -> usize;

    /// What `alternative` costs, given the cost of each rule in it. It is no less than any of
    /// those.
    fn cost(&self, alternative: usize, rules: &[u64]) -> u64;
}

/// For each rule, its least cost and the alternative that has it, or `None` if it derives nothing.
///
/// Always taking these alternatives ends, even where rules form a cycle.
pub fn cheapest_derivations(
    rules: usize,
    alternatives: usize,
    weighted: &dyn Weighted,
) -> Vec<Option<(u64, usize)>> {
    let (mut users, mut costs) = (vec![Vec::new(); rules], vec![0; rules]);
    let (mut owners, mut unknown) = (Vec::new(), vec![0usize; alternatives]);
    let mut ready = BinaryHeap::new();
    for (alternative, unknown) in unknown.iter_mut().enumerate() {
        owners.push(weighted.shape(alternative, &mut |rule| {
            users[rule].push(alternative);
            *unknown += 1;
        }));
        if *unknown == 0 {
            ready.push(Reverse((weighted.cost(alternative, &costs), alternative)));
        }
    }
    let mut cheapest = vec![None; rules];
    while let Some(Reverse((cost, alternative))) = ready.pop() {
        let rule = owners[alternative];
        if cheapest[rule].is_some() {
            continue;
        }
        (cheapest[rule], costs[rule]) = (Some((cost, alternative)), cost);
        for &user in &users[rule] {
            unknown[user] -= 1;
            if unknown[user] == 0 && cheapest[owners[user]].is_none() {
                ready.push(Reverse((weighted.cost(user, &costs), user)));
            }
        }
    }
    cheapest
}

/// The start of a rule's shortest derivation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shortest {
    /// The number of tokens, saturating: it can be exponential in the grammar's size.
    pub length: u64,
    /// The alternative to take. Always taking these ends, even in a grammar with cycles.
    pub alternative: AltId,
}

/// Each rule's derivation with the fewest tokens, or `None` if it derives nothing. One with `error`
/// counts as longer than any practical one without.
pub fn shortest_derivations(grammar: &Grammar) -> RuleMap<Option<Shortest>> {
    let lengths = Lengths { grammar, error: grammar.error_token().map(Symbol::Token) };
    let found = cheapest_derivations(grammar.rules.len(), grammar.alternatives.len(), &lengths);
    let shortest = |(length, position)| Shortest { length, alternative: AltId::new(position) };
    found.into_iter().map(|found| found.map(shortest)).collect()
}

/// A grammar in which an alternative costs its number of tokens.
struct Lengths<'a> {
    grammar: &'a Grammar,
    error: Option<Symbol>,
}

impl Weighted for Lengths<'_> {
    fn shape(&self, alternative: usize, visit: &mut dyn FnMut(usize)) -> usize {
        let alternative = &self.grammar[AltId::new(alternative)];
        for symbol in &alternative.symbols {
            if let Symbol::Rule(rule) = symbol {
                visit(rule.index());
            }
        }
        alternative.rule.index()
    }

    fn cost(&self, alternative: usize, rules: &[u64]) -> u64 {
        const ERROR_LENGTH: u64 = 1 << 32;
        let mut length = 0u64;
        for &symbol in &self.grammar[AltId::new(alternative)].symbols {
            length = length.saturating_add(match symbol {
                Symbol::Rule(rule) => rules[rule.index()],
                _ if Some(symbol) == self.error => ERROR_LENGTH,
                Symbol::Token(_) => 1,
            });
        }
        length
    }
}
