//! Sentences of a grammar, and near misses.

use super::Rng;
use tablature_generator::grammar::{
    Grammar, Role, RuleId, RuleMap, Shortest, Symbol, TokenId, shortest_derivations,
};

/// A sentence of `rule`, made with up to `choices` random alternatives, and then the shortest.
pub fn sentence(grammar: &Grammar, rule: RuleId, choices: usize, rng: &mut Rng) -> Vec<TokenId> {
    sentence_with(grammar, &shortest_derivations(grammar), rule, choices, rng)
}

/// A random [`sentence`], for a grammar so large that its `shortest` derivations are worth keeping.
pub fn sentence_with(
    grammar: &Grammar,
    shortest: &RuleMap<Option<Shortest>>,
    rule: RuleId,
    choices: usize,
    rng: &mut Rng,
) -> Vec<TokenId> {
    let mut form = vec![Symbol::Rule(rule)];
    for _ in 0..choices {
        let rules = form.iter().enumerate().filter_map(|(position, symbol)| match *symbol {
            Symbol::Rule(rule) => Some((position, rule)),
            Symbol::Token(_) => None,
        });
        let rules: Vec<_> = rules.collect();
        if rules.is_empty() {
            break;
        }
        let (position, rule) = rng.pick(&rules);
        let chosen = &grammar[rng.pick(&grammar[rule].alternatives)];
        form.splice(position..=position, chosen.symbols.iter().copied());
    }
    let mut tokens = Vec::new();
    while let Some(symbol) = form.pop() {
        match symbol {
            Symbol::Token(token) => tokens.push(token),
            Symbol::Rule(rule) => {
                let way = shortest[rule].expect("resolved rules derive something");
                form.extend(&grammar[way.alternative].symbols);
            }
        }
    }
    tokens.reverse();
    tokens
}

/// `tokens` with one taken out, one of `alphabet` put in, both, or its end cut off.
pub fn mutate<T: Copy>(tokens: &[T], alphabet: &[T], rng: &mut Rng) -> Vec<T> {
    let (mut mutated, position) = (tokens.to_vec(), rng.below(tokens.len() + 1));
    let (removed, inserted) =
        rng.pick(&[(1, 0), (0, 1), (0, 1), (1, 1), (1, 1), (tokens.len(), 0)]);
    let new = (0..inserted.min(alphabet.len())).map(|_| rng.pick(alphabet));
    mutated.splice(position..tokens.len().min(position + removed), new);
    mutated
}

/// Up to `count` sentences of the first start, of growing size, and a mutation of each.
pub fn inputs(grammar: &Grammar, count: usize, rng: &mut Rng) -> Vec<Vec<TokenId>> {
    let is_terminal = |&token: &TokenId| grammar[token].role == Role::Terminal;
    let alphabet: Vec<_> = grammar.tokens.ids().filter(is_terminal).collect();
    let mut inputs = Vec::new();
    for size in 0..count {
        let valid = sentence(grammar, grammar.starts[0].rule, 2 + 2 * size, rng);
        inputs.extend([mutate(&valid, &alphabet, rng), valid]);
    }
    inputs.sort();
    inputs.dedup();
    inputs
}
