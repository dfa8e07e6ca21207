//! Short inputs for symbols.

use super::{Action, Parse};
use crate::grammar::{
    AltId, Grammar, RuleId, RuleMap, Sets, Shortest, Symbol, TokenId, TokenSet, leading,
    shortest_derivations,
};
use crate::index::SortedMap;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The most moves in an example. A rule's shortest input can be exponentially long.
const MAX_MOVES: usize = 4_000;
/// What `error`, or any longer input, counts as when examples are compared.
const MAX_LENGTH: u64 = 40;

/// Expands symbols into tokens. Each method gives `None` if the parse would grow too long.
pub struct Derivations<'a> {
    pub grammar: &'a Grammar,
    pub sets: Sets,
    shortest: RuleMap<Option<Shortest>>,
    error: Option<TokenId>,
}

impl<'a> Derivations<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let (shortest, error) = (shortest_derivations(grammar), grammar.error_token());
        Self { grammar, sets: Sets::new(grammar), shortest, error }
    }

    /// The number of tokens in the shortest input of `symbol`.
    pub fn length(&self, symbol: Symbol) -> u32 {
        let length = match symbol {
            Symbol::Token(token) if Some(token) == self.error => MAX_LENGTH,
            Symbol::Token(_) => 1,
            Symbol::Rule(rule) => self.shortest[rule].map_or(MAX_LENGTH, |found| found.length),
        };
        length.min(MAX_LENGTH) as u32
    }

    pub fn total_length(&self, symbols: &[Symbol]) -> u32 {
        symbols.iter().map(|&symbol| self.length(symbol)).sum()
    }

    pub fn can_start(&self, symbol: Symbol, token: TokenId) -> bool {
        match symbol {
            Symbol::Token(own) => own == token,
            Symbol::Rule(rule) => self.sets.first[rule].contains(token),
        }
    }

    /// Appends the shortest input of `symbols`.
    pub fn append(&self, symbols: &[Symbol], parse: &mut Parse) -> Option<()> {
        let mut open = vec![(symbols.iter(), None)];
        while let Some((rest, alternative)) = open.last_mut() {
            match rest.next() {
                Some(&Symbol::Token(token)) => parse.0.push(Action::Shift(token)),
                Some(&Symbol::Rule(rule)) => {
                    let id = self.shortest[rule]?.alternative;
                    open.push((self.grammar[id].symbols.iter(), Some(id)));
                }
                None => {
                    parse.0.extend(alternative.map(Action::Reduce));
                    open.pop();
                }
            }
            if parse.0.len() > MAX_MOVES {
                return None;
            }
        }
        Some(())
    }

    /// Appends what is left of `alternative` after `dot`, and reduces it.
    pub fn finish(&self, alternative: AltId, dot: usize, parse: &mut Parse) -> Option<()> {
        self.append(&self.grammar[alternative].symbols[dot..], parse)?;
        parse.0.push(Action::Reduce(alternative));
        Some(())
    }

    /// Appends the shortest input of `symbol` that is not empty, and starts with one of `tokens`
    /// if they are given.
    pub fn append_from(
        &self,
        symbol: Symbol,
        tokens: Option<&TokenSet>,
        parse: &mut Parse,
    ) -> Option<()> {
        let (token, spine) = match symbol {
            Symbol::Token(token) => (token, Vec::new()),
            Symbol::Rule(rule) => self.spine(rule, tokens)?,
        };
        for &(id, position) in spine.iter().rev() {
            self.append(&self.grammar[id].symbols[..position], parse)?;
        }
        parse.0.push(Action::Shift(token));
        spine.iter().try_for_each(|&(id, position)| self.finish(id, position + 1, parse))
    }

    /// The cheapest way down from `rule` to a first token in `tokens`, innermost position first.
    fn spine(
        &self,
        rule: RuleId,
        tokens: Option<&TokenSet>,
    ) -> Option<(TokenId, Vec<(AltId, usize)>)> {
        let mut parents = SortedMap::new();
        let mut queue = BinaryHeap::from([Reverse((0, Symbol::Rule(rule), None))]);
        while let Some(Reverse((cost, symbol, parent))) = queue.pop() {
            match symbol {
                Symbol::Token(token) if tokens.is_none_or(|tokens| tokens.contains(token)) => {
                    let up = |&(id, _): &(AltId, usize)| parents[&self.grammar[id].rule];
                    return Some((token, std::iter::successors(parent, up).collect()));
                }
                Symbol::Rule(rule) if !parents.contains_key(&rule) => {
                    parents.insert(rule, parent);
                    for &id in &self.grammar[rule].alternatives {
                        let symbols = &self.grammar[id].symbols;
                        let corners = leading(symbols, &self.sets.nullable).iter().enumerate();
                        queue.extend(corners.map(|(position, &corner)| {
                            let is_error = Some(corner) == self.error.map(Symbol::Token);
                            let rest = &symbols[position + usize::from(!is_error)..];
                            let cost = cost + self.total_length(rest);
                            Reverse((cost, corner, Some((id, position))))
                        }));
                    }
                }
                _ => {}
            }
        }
        None
    }
}
