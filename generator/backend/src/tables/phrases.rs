//! What messages say in place of a whole set of expected tokens.

use crate::grammar::{Grammar, Role, Symbol, TokenId, TokenSet, first_sets, nullable_rules};
use crate::index::{Sort, SortedSet};
use std::cmp::Reverse;
use std::collections::HashMap;
use tablature_format::{Phrase, Stored};

/// The fewest operators that a message does not list one by one.
const MANY_OPERATORS: usize = 6;

/// A phrase for each rule with a `#[display]`, for tokens that share one, and for the operators.
/// The widest comes first.
pub(super) fn phrases(grammar: &Grammar) -> Stored<[Phrase]> {
    let numbers = |tokens: &TokenSet| tokens.iter().map(|token| token.0).collect::<Vec<_>>();
    let mut phrases = Vec::new();
    if !grammar.displays.is_empty() {
        let mut first = first_sets(grammar, &nullable_rules(grammar));
        for (rule, text) in &grammar.displays {
            grammar.error_token().into_iter().for_each(|error| first[*rule].remove(error));
            phrases.push((text.clone(), numbers(&first[*rule]), Vec::new()));
        }
    }
    let (operators, others) = operators(grammar);
    if operators.iter().count() >= MANY_OPERATORS {
        phrases.push(("an operator".to_owned(), numbers(&operators), numbers(&others)));
    }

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
            .map(|(text, tokens)| (text.to_owned(), tokens, Vec::new())),
    );
    phrases.retain(|(_, tokens, _)| !tokens.is_empty());
    phrases.order_by_key(|(_, tokens, _)| (Reverse(tokens.len()), tokens[0]));
    let phrase = |(text, tokens, alike): &(String, Vec<u32>, Vec<u32>)| Phrase {
        text: text.as_str().into(),
        tokens: tokens[..].into(),
        alike: alike[..].into(),
    };
    phrases.iter().map(phrase).collect()
}

/// The tokens that have a precedence and go on after a whole expression, and the others that look
/// like them: as `=` in `value "=" value`, or `is` in `test { value "is" "null", value }`.
fn operators(grammar: &Grammar) -> (TokenSet, TokenSet) {
    let after_rules = grammar.alternatives.iter().filter_map(|it| match it.symbols[..] {
        [Symbol::Rule(left), Symbol::Token(token), ..] => Some((it, left, token)),
        _ => None,
    });
    let (mut operators, mut others) = (grammar.no_tokens(), grammar.no_tokens());
    let mut expressions = SortedSet::new();
    for (alternative, left, token) in after_rules.clone() {
        if left == alternative.rule && grammar[token].level.is_some() {
            operators.insert(token);
            expressions.insert(Symbol::Rule(left));
        }
    }
    for (alternative, left, token) in after_rules {
        let (left, mut siblings) =
            (Symbol::Rule(left), grammar[alternative.rule].alternatives.iter());
        if expressions.contains(&left)
            && !operators.contains(token)
            && (alternative.symbols.get(2) == Some(&left)
                || siblings.any(|&id| grammar[id].symbols == [left]))
            && grammar[alternative.rule].is_declared()
        {
            others.insert(token);
        }
    }
    (operators, others)
}
