//! Counting parse trees in the plainest way, with no automaton.

use std::collections::HashMap;
use tablature_generator::grammar::{Grammar, RuleId, Symbol, TokenId};

type Counts = HashMap<(RuleId, usize, usize), u8>;

/// The number of trees that `rule` has for `tokens`: 0, 1, or 2 for more.
pub fn count(grammar: &Grammar, rule: RuleId, tokens: &[TokenId]) -> u8 {
    let mut counts = Counts::new();
    for length in 0..=tokens.len() {
        for start in 0..=tokens.len() - length {
            // A rule can cover as much as its parent does, so each stretch needs a fixed point.
            let mut grew = true;
            while std::mem::take(&mut grew) {
                for (id, rule) in grammar.rules.entries() {
                    let each = rule.alternatives.iter().map(|&alternative| {
                        ways(
                            &grammar[alternative].symbols,
                            start,
                            &tokens[..start + length],
                            &counts,
                        )
                    });
                    let total = each.fold(0, |sum, ways| (sum + ways).min(2));
                    grew |= counts.insert((id, start, start + length), total).unwrap_or(0) != total;
                }
            }
        }
    }
    counts[&(rule, 0, tokens.len())]
}

/// The ways in which `symbols` match `tokens` from `start` to their end.
fn ways(symbols: &[Symbol], start: usize, tokens: &[TokenId], counts: &Counts) -> u8 {
    match *symbols {
        [] => u8::from(start == tokens.len()),
        [Symbol::Token(token), ..] if tokens.get(start) != Some(&token) => 0,
        [Symbol::Token(_), ref rest @ ..] => ways(rest, start + 1, tokens, counts),
        [Symbol::Rule(rule), ref rest @ ..] => {
            (start..=tokens.len()).fold(0, |sum, end| match counts.get(&(rule, start, end)) {
                None | Some(0) => sum,
                Some(own) => (sum + own * ways(rest, end, tokens, counts)).min(2),
            })
        }
    }
}
