//! A grammar that can be changed, and the record of its changes.

use super::Step;
use crate::text::names::{numbered, primed, short_name};
use std::collections::HashSet;
use tablature_generator::grammar::{Grammar, Rule, RuleId, RuleMap, Symbol, reachable_rules};
use tablature_generator::syntax::Dialect;

/// The symbols of an alternative.
pub type Sequence = Vec<Symbol>;

/// The most symbols that all the steps may write. Substitution can be exponential.
const MAX_SYMBOLS: usize = 2_000_000;

/// The transformations would write more than [`Rules::LIMIT`] symbols.
#[derive(Debug)]
pub struct TooLarge;

/// The rules of a grammar, partly transformed.
#[derive(Clone)]
pub struct Rules<'g> {
    pub original: &'g Grammar,
    pub names: RuleMap<String>,
    pub alternatives: RuleMap<Vec<Sequence>>,
    pub starts: Vec<RuleId>,
    pub steps: Vec<Step>,
    /// The rule of the original that each comes from.
    families: RuleMap<RuleId>,
    taken: HashSet<String>,
    /// What a new rule's name has after that of the rule that it comes from.
    prime: &'static str,
    spent: usize,
}

impl<'g> Rules<'g> {
    pub const LIMIT: usize = MAX_SYMBOLS;

    /// The plain rules of `grammar`. Those made of lists and groups get names that can be read back.
    pub fn new(grammar: &'g Grammar, prime: &'static str) -> Self {
        let symbols =
            |rule: &Rule| rule.alternatives.iter().map(|&id| grammar[id].symbols.clone()).collect();
        let tokens = grammar.tokens.iter().map(|token| token.name.clone());
        let mut rules = Self {
            original: grammar,
            names: grammar.rules.iter().map(|rule| rule.name.clone()).collect(),
            alternatives: grammar.rules.iter().map(symbols).collect(),
            starts: grammar.starts.iter().map(|start| start.rule).collect(),
            steps: Vec::new(),
            families: grammar.rules.ids().collect(),
            taken: tokens.chain(grammar.rules.iter().map(|rule| rule.name.clone())).collect(),
            prime,
            spent: 0,
        };
        for (id, rule) in grammar.rules.entries() {
            // `pair<a, b>` and yacc's `$@1` need a name as much as a list does.
            if !grammar[id].is_declared()
                || rule.name.contains(['<', '@']) && grammar.settings.dialect != Dialect::Bnf
            {
                rules.names[id] = rules.unused_name(short_name(rule), "_");
                rules.record(format!("Make a plain rule of {}", rule.name), &[id]);
            }
        }
        rules
    }

    /// `name`, or if that is taken, `name` with more primes or with `_2`, `_3` and so on.
    fn unused_name(&mut self, name: String, prime: &str) -> String {
        if prime == "'" { primed(name, &mut self.taken) } else { numbered(&name, &mut self.taken) }
    }

    /// A new rule with no alternatives, named after `parent`.
    pub fn derive(&mut self, parent: RuleId) -> RuleId {
        let family = self.families[parent];
        let name = self.unused_name(format!("{}{}", self.names[family], self.prime), self.prime);
        self.spent += name.len();
        self.names.push(name);
        self.families.push(family);
        self.alternatives.push(Vec::new())
    }

    pub fn spend(&mut self, symbols: usize) -> Result<(), TooLarge> {
        self.spent = self.spent.saturating_add(symbols);
        if self.spent > MAX_SYMBOLS { Err(TooLarge) } else { Ok(()) }
    }

    /// Gives `rule` these alternatives, each once.
    pub fn set(&mut self, rule: RuleId, mut alternatives: Vec<Sequence>) -> Result<(), TooLarge> {
        self.spend(alternatives.iter().map(|symbols| symbols.len() + 1).sum())?;
        let mut seen = HashSet::new();
        alternatives.retain(|symbols| seen.insert(symbols.clone()));
        self.alternatives[rule] = alternatives;
        Ok(())
    }

    /// Replaces `leader` by its alternatives wherever it starts one of `rule`'s.
    pub fn substitute(&mut self, rule: RuleId, leader: RuleId) -> Result<(), TooLarge> {
        let mut replaced = Vec::new();
        for symbols in self.alternatives[rule].clone() {
            match symbols.strip_prefix(&[Symbol::Rule(leader)]) {
                Some(rest) => {
                    for start in self.alternatives[leader].clone() {
                        self.spend(start.len() + rest.len() + 1)?;
                        replaced.push([&start, rest].concat());
                    }
                }
                None => replaced.push(symbols),
            }
        }
        self.set(rule, replaced)?;
        let (leader, name) = (&self.names[leader], &self.names[rule]);
        self.record(
            format!("Substitute {leader} where it starts an alternative of {name}"),
            &[rule],
        );
        Ok(())
    }

    pub fn record(&mut self, title: String, changed: &[RuleId]) {
        let rules = changed.iter().map(|&rule| (rule, self.alternatives[rule].clone())).collect();
        self.steps.push(Step { title, rules });
    }

    /// The rules as a grammar, good for computing sets.
    pub fn grammar(&self) -> Grammar {
        let mut grammar = self.original.clone();
        grammar.rules = RuleMap::new();
        grammar.alternatives = Default::default();
        for (rule, alternatives) in self.alternatives.entries() {
            let mut own = self.original[self.families[rule]].clone();
            let mut model = self.original[own.alternatives[0]].clone();
            (own.name, own.alternatives) = (self.names[rule].clone(), Vec::new());
            for symbols in alternatives {
                (model.rule, model.symbols) = (rule, symbols.clone());
                own.alternatives.push(grammar.alternatives.push(model.clone()));
            }
            grammar.rules.push(own);
        }
        grammar.starts.iter_mut().zip(&self.starts).for_each(|(start, &rule)| start.rule = rule);
        grammar
    }

    /// The rules that a start leads to, each with those made from it, and the first start first.
    pub fn in_order(&self) -> Vec<RuleId> {
        let mut order: Vec<_> = reachable_rules(&self.grammar()).iter().collect();
        order.sort_by_key(|&rule| (rule != self.starts[0], self.families[rule]));
        order
    }
}
