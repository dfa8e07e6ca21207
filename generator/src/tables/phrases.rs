//! What messages say in place of a whole set of expected tokens.

use crate::grammar::{Grammar, Role, Symbol, TokenId, TokenSet, first_sets, nullable_rules};
use crate::index::Sort;
use std::cmp::Reverse;
use std::collections::HashMap;

/// The fewest operators that a message does not list one by one.
const MANY_OPERATORS: usize = 6;

/// What to say, and the tokens that it stands for.
pub type Phrase = (String, Vec<u32>);

/// A phrase for each rule with a `#[display]`, for tokens that share one, and for the operators.
/// The widest comes first.
pub(super) fn phrases(grammar: &Grammar) -> Vec<Phrase> {
    let numbers = |tokens: &TokenSet| tokens.iter().map(|token| token.0).collect::<Vec<_>>();
    let mut phrases = Vec::new();
    if !grammar.displays.is_empty() {
        let mut first = first_sets(grammar, &nullable_rules(grammar));
        for (rule, text) in &grammar.displays {
            grammar.error_token().into_iter().for_each(|error| first[*rule].remove(error));
            phrases.push((text.clone(), numbers(&first[*rule])));
        }
    }
    let operators = numbers(&operators(grammar));
    phrases
        .extend((operators.len() >= MANY_OPERATORS).then(|| ("an operator".to_owned(), operators)));

    let mut alike: HashMap<&str, Vec<u32>> = HashMap::new();
    for (TokenId(id), token) in
        grammar.tokens.entries().filter(|(_, token)| token.role == Role::Terminal)
    {
        alike.entry(&token.display).or_default().push(id);
    }
    phrases.extend(
        alike
            .into_iter()
            .filter(|(_, tokens)| tokens.len() > 1)
            .map(|(text, tokens)| (text.to_owned(), tokens)),
    );
    phrases.retain(|(_, tokens)| !tokens.is_empty());
    phrases.order_by_key(|(_, tokens)| (Reverse(tokens.len()), tokens[0]));
    phrases
}

/// The tokens that have a precedence, and go on after a whole expression.
fn operators(grammar: &Grammar) -> TokenSet {
    let operators =
        grammar.alternatives.iter().filter_map(|alternative| match alternative.symbols[..] {
            [Symbol::Rule(left), Symbol::Token(token), ..] if left == alternative.rule => {
                grammar[token].level.map(|_| token)
            }
            _ => None,
        });
    TokenSet::of(grammar.tokens.len(), operators)
}
