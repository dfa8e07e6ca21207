//! A recogniser for any grammar (Earley, 1970), which shares no code with the parsers that it checks.
//!
//! It knows nothing of precedence or `#[greedy]`.

use std::collections::BTreeSet;
use tablature_generator::grammar::{AltId, Grammar, RuleId, Symbol, TokenId};

/// The first token that no sentence has after those before it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rejection {
    /// How many tokens come before it. If all do, it is the end of input.
    pub position: usize,
    /// The tokens that could stand there, in order.
    pub expected: Vec<TokenId>,
}

/// An alternative, how much of it is behind, and the position at which it began.
type Item = (AltId, usize, usize);

/// Whether `rule` derives `tokens`, which leave out the end of input.
pub fn recognise(grammar: &Grammar, rule: RuleId, tokens: &[TokenId]) -> Result<(), Rejection> {
    let mut chart = vec![predictions(grammar, rule, 0).collect::<BTreeSet<Item>>()];
    for (position, &token) in tokens.iter().chain([&TokenId::END]).enumerate() {
        close(grammar, &mut chart);
        let mut expected = BTreeSet::new();
        for &item in &chart[position] {
            match next(grammar, item) {
                Some(Symbol::Token(token)) => expected.insert(token),
                None if grammar[item.0].rule == rule && item.2 == 0 => {
                    expected.insert(TokenId::END)
                }
                _ => false,
            };
        }
        if !expected.contains(&token) {
            return Err(Rejection { position, expected: expected.into_iter().collect() });
        }
        chart.push(past(grammar, &chart[position], Symbol::Token(token)).collect());
    }
    Ok(())
}

/// Predicts and completes in the last set until nothing is new.
fn close(grammar: &Grammar, chart: &mut [BTreeSet<Item>]) {
    let here = chart.len() - 1;
    loop {
        let mut found = Vec::new();
        for &item in &chart[here] {
            match next(grammar, item) {
                Some(Symbol::Rule(rule)) => found.extend(predictions(grammar, rule, here)),
                Some(Symbol::Token(_)) => {}
                None => {
                    found.extend(past(grammar, &chart[item.2], Symbol::Rule(grammar[item.0].rule)))
                }
            }
        }
        let before = chart[here].len();
        chart[here].extend(found);
        if chart[here].len() == before {
            return;
        }
    }
}

fn next(grammar: &Grammar, (alternative, dot, _): Item) -> Option<Symbol> {
    grammar[alternative].symbols.get(dot).copied()
}

fn predictions(grammar: &Grammar, rule: RuleId, position: usize) -> impl Iterator<Item = Item> {
    grammar[rule].alternatives.iter().map(move |&alternative| (alternative, 0, position))
}

/// The items of `set` that wait for `symbol`, once they are past it.
fn past(grammar: &Grammar, set: &BTreeSet<Item>, symbol: Symbol) -> impl Iterator<Item = Item> {
    let waiting = set.iter().filter(move |&&item| next(grammar, item) == Some(symbol));
    waiting.map(|&(alternative, dot, origin)| (alternative, dot + 1, origin))
}
