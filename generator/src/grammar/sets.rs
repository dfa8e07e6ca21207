//! Nullable, FIRST and FOLLOW, and the shortest sentence of each rule.

use super::{AltId, Alternative, Grammar, RuleId, RuleMap, RuleSet, Symbol, TokenId, TokenSet};
use crate::index::{IndexVec, propagate, reach};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The three classic sets of a grammar.
#[derive(Clone, Debug)]
pub struct Sets {
    /// The rules that can match no input.
    pub nullable: RuleSet,
    /// The tokens that can start each rule.
    pub first: RuleMap<TokenSet>,
    /// The tokens that can come right after each rule.
    pub follow: RuleMap<TokenSet>,
}

impl Sets {
    /// Computes all three.
    pub fn new(grammar: &Grammar) -> Self {
        let nullable = nullable_rules(grammar);
        let first = first_sets(grammar, &nullable);
        let follow = follow_sets(grammar, &nullable, &first);
        Self { nullable, first, follow }
    }

    /// Adds the tokens that can start `symbols` to `into`, and says whether all of them can vanish.
    pub fn add_first(&self, symbols: &[Symbol], into: &mut TokenSet) -> bool {
        for &symbol in leading(symbols, &self.nullable) {
            match symbol {
                Symbol::Token(token) => into.insert(token),
                Symbol::Rule(rule) => into.union_with(&self.first[rule]),
            };
        }
        symbols.iter().all(|&symbol| can_vanish(symbol, &self.nullable))
    }
}

/// Whether `symbol` can match no input.
pub fn can_vanish(symbol: Symbol, nullable: &RuleSet) -> bool {
    matches!(symbol, Symbol::Rule(rule) if nullable.contains(rule))
}

/// `symbols` up to and including the first that cannot vanish.
pub fn leading<'a>(symbols: &'a [Symbol], nullable: &RuleSet) -> &'a [Symbol] {
    let solid = symbols.iter().position(|&symbol| !can_vanish(symbol, nullable));
    solid.map_or(symbols, |position| &symbols[..=position])
}

/// The start of a rule's shortest derivation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shortest {
    /// The number of tokens, saturating: it can be exponential in the grammar's size.
    pub length: u64,
    /// The alternative to take. Always taking these ends, even in a grammar with cycles.
    pub alternative: AltId,
}

/// Each rule's shortest derivation, or `None` if it derives nothing (Knuth's generalisation of
/// Dijkstra's algorithm, 1977). One with `error` counts as longer than any practical one without.
pub fn shortest_derivations(grammar: &Grammar) -> RuleMap<Option<Shortest>> {
    const ERROR_LENGTH: u64 = 1 << 32;
    let error = grammar.error_token();
    let mut users = RuleMap::filled(Vec::new(), grammar.rules.len());
    let mut unknown = IndexVec::<AltId, usize>::filled(0, grammar.alternatives.len());
    let mut lengths = IndexVec::<AltId, u64>::filled(0, grammar.alternatives.len());
    let mut ready = BinaryHeap::new();
    for (id, alternative) in grammar.alternatives.entries() {
        for &symbol in &alternative.symbols {
            match symbol {
                Symbol::Token(token) => {
                    lengths[id] += if Some(token) == error { ERROR_LENGTH } else { 1 }
                }
                Symbol::Rule(rule) => {
                    users[rule].push(id);
                    unknown[id] += 1;
                }
            }
        }
        if unknown[id] == 0 {
            ready.push(Reverse((lengths[id], id)));
        }
    }
    let mut shortest = RuleMap::filled(None, grammar.rules.len());
    while let Some(Reverse((length, alternative))) = ready.pop() {
        let rule = grammar[alternative].rule;
        if shortest[rule].is_some() {
            continue;
        }
        shortest[rule] = Some(Shortest { length, alternative });
        for &user in &users[rule] {
            lengths[user] = lengths[user].saturating_add(length);
            unknown[user] -= 1;
            if unknown[user] == 0 {
                ready.push(Reverse((lengths[user], user)));
            }
        }
    }
    shortest
}

/// The rules that can match no input: those whose shortest sentence is empty.
pub fn nullable_rules(grammar: &Grammar) -> RuleSet {
    let shortest = shortest_derivations(grammar);
    let is_empty = |&rule: &RuleId| shortest[rule].is_some_and(|found| found.length == 0);
    RuleSet::of(grammar.rules.ids().filter(is_empty))
}

/// For each rule, the rules that can be the first to take input in it.
pub fn left_corners(grammar: &Grammar, nullable: &RuleSet) -> RuleMap<Vec<RuleId>> {
    let mut corners = RuleMap::filled(Vec::new(), grammar.rules.len());
    for alternative in &grammar.alternatives {
        let symbols = leading(&alternative.symbols, nullable).iter();
        corners[alternative.rule].extend(symbols.filter_map(|symbol| symbol.rule()));
    }
    corners
}

/// The tokens that can start each rule.
///
/// A rule inherits from each of its leading symbols.
pub fn first_sets(grammar: &Grammar, nullable: &RuleSet) -> RuleMap<TokenSet> {
    let mut first = RuleMap::filled(grammar.no_tokens(), grammar.rules.len());
    for Alternative { rule, symbols, .. } in &grammar.alternatives {
        if let Some(&Symbol::Token(token)) = leading(symbols, nullable).last() {
            first[*rule].insert(token);
        }
    }
    propagate(&left_corners(grammar, nullable), &mut first);
    first
}

/// The tokens that can come right after each rule.
///
/// A rule gets what can start the rest of an alternative that has it, and inherits from that
/// alternative's rule if the rest can vanish.
pub fn follow_sets(
    grammar: &Grammar,
    nullable: &RuleSet,
    first: &RuleMap<TokenSet>,
) -> RuleMap<TokenSet> {
    let mut follow = RuleMap::filled(grammar.no_tokens(), grammar.rules.len());
    let mut inherits = RuleMap::filled(Vec::new(), grammar.rules.len());
    for start in &grammar.starts {
        follow[start.rule].insert(TokenId::END);
    }
    let mut rest = grammar.no_tokens();
    for alternative in &grammar.alternatives {
        rest.clear();
        let mut rest_can_vanish = true;
        for &symbol in alternative.symbols.iter().rev() {
            if let Symbol::Rule(rule) = symbol {
                follow[rule].union_with(&rest);
                if rest_can_vanish {
                    inherits[rule].push(alternative.rule);
                }
            }
            if !can_vanish(symbol, nullable) {
                rest.clear();
                rest_can_vanish = false;
            }
            match symbol {
                Symbol::Token(token) => rest.insert(token),
                Symbol::Rule(rule) => rest.union_with(&first[rule]),
            };
        }
    }
    propagate(&inherits, &mut follow);
    follow
}

/// The rules that some start rule leads to.
pub fn reachable_rules(grammar: &Grammar) -> RuleSet {
    let starts = grammar.starts.iter().map(|start| start.rule).collect();
    reach(starts, &mut |rule, used| {
        let symbols = grammar[rule].alternatives.iter().flat_map(|&id| &grammar[id].symbols);
        used.extend(symbols.filter_map(|symbol| symbol.rule()));
    })
}
