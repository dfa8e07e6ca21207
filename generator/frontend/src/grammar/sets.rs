//! Nullable, FIRST and FOLLOW, and what else can stand beside each rule.

use super::{
    Alternative, Grammar, RuleId, RuleMap, RuleSet, Symbol, TokenId, TokenSet, shortest_derivations,
};
use crate::index::{Idx, IndexSet, propagate, reach};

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
    #[inline]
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

/// The symbols that can be on top of a parser's stack when it starts on each rule.
///
/// A member is a token's number, or a rule's after all tokens, or a start's after all rules.
pub fn preceding_symbols(grammar: &Grammar) -> RuleMap<IndexSet<usize>> {
    let (tokens, rules) = (grammar.tokens.len(), grammar.rules.len());
    let mut before = RuleMap::filled(IndexSet::new(), rules);
    let mut inherits = RuleMap::filled(Vec::new(), rules);
    for (position, start) in grammar.starts.iter().enumerate() {
        before[start.rule].insert(tokens + rules + position);
    }
    for alternative in &grammar.alternatives {
        for (position, symbol) in alternative.symbols.iter().enumerate() {
            let Symbol::Rule(rule) = *symbol else { continue };
            match alternative.symbols[..position].last() {
                Some(Symbol::Token(token)) => _ = before[rule].insert(token.index()),
                Some(Symbol::Rule(other)) => _ = before[rule].insert(tokens + other.index()),
                None => inherits[rule].push(alternative.rule),
            }
        }
    }
    propagate(&inherits, &mut before);
    before
}
