//! How the command writes a grammar's symbols.

use super::escape::printable;
use super::grid::Entry;
use std::collections::HashSet;
use tablature_generator::grammar::{
    AltId, Grammar, Origin, Role, Rule, RuleId, RuleMap, Symbol, TokenId, TokenSet,
};
use tablature_generator::index::IndexVec;
use tablature_generator::syntax::Dialect;
use tablature_generator::syntax::bnf::print::{quoted, rule_name};

/// A name for each symbol of a grammar.
pub struct Names<'g> {
    pub grammar: &'g Grammar,
    tokens: IndexVec<TokenId, String>,
    rules: IndexVec<RuleId, String>,
}

impl<'g> Names<'g> {
    /// Names for people: as the grammar's notation writes them.
    pub fn written(grammar: &'g Grammar) -> Self {
        if grammar.settings.dialect != Dialect::Bnf {
            let tokens = grammar.tokens.iter().map(|token| printable(&token.written).into());
            return Self::new(grammar, tokens.collect(), Self::bare(grammar).rules);
        }
        let rules: RuleMap<_> = grammar
            .rules
            .iter()
            .map(|rule| printable(&rule_name(&rule.name)).into_owned())
            .collect();
        let both_ways = grammar.rules.iter().map(|rule| &rule.name).chain(&rules);
        let taken: HashSet<&str> = both_ways.map(String::as_str).collect();
        let tokens = grammar.tokens.iter().map(|token| match token.lexing.literal() {
            Some(text) if is_notation(text) || taken.contains(text) => {
                printable(&quoted(text)).into()
            }
            _ => printable(&token.written).into(),
        });
        Self::new(grammar, tokens.collect(), rules)
    }

    /// Names for programs: with no quotes, unless a token would pass for another symbol.
    pub fn bare(grammar: &'g Grammar) -> Self {
        let tokens = grammar.distinct_token_names();
        let rules = grammar.rules.iter().map(|rule| &rule.name);
        let mut taken = tokens.iter().chain(rules).cloned().collect();
        let rules = grammar.rules.iter().map(|rule| match rule.is_declared() {
            true => rule.name.clone(),
            false => numbered(&short_name(rule), &mut taken),
        });
        Self { grammar, tokens, rules: rules.collect() }
    }

    /// These names, with a number after each token's that an earlier symbol has too.
    fn new(grammar: &'g Grammar, tokens: Vec<String>, rules: RuleMap<String>) -> Self {
        let mut taken = rules.iter().cloned().collect();
        let tokens = tokens.iter().map(|name| numbered(name, &mut taken)).collect();
        Self { grammar, tokens, rules }
    }

    /// The names of all the symbols.
    pub fn taken(&self) -> HashSet<String> {
        self.tokens.iter().chain(&self.rules).cloned().collect()
    }

    /// The token's name. The one after the grammar's last stands for a lexical error.
    pub fn token(&self, token: TokenId) -> &str {
        self.tokens.as_slice().get(token.0 as usize).map_or("?", String::as_str)
    }

    pub fn rule(&self, rule: RuleId) -> &str {
        &self.rules[rule]
    }

    /// The rule's name, leading to its diagram in the report.
    pub fn rule_entry(&self, rule: RuleId) -> Entry {
        Entry::linked(self.rule(rule), self.rule_anchor(rule))
    }

    /// The `id` of the diagram that shows `rule`.
    pub fn rule_anchor(&self, rule: RuleId) -> String {
        let first = self.grammar[rule].alternatives.first();
        format!("rule-{}", first.map_or(0, |&first| self.grammar[first].written.rule))
    }

    pub fn symbol(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Token(token) => self.token(token),
            Symbol::Rule(rule) => self.rule(rule),
        }
    }

    /// `T E'`, or `ε`.
    pub fn symbols(&self, symbols: &[Symbol]) -> String {
        sequence(symbols.iter().map(|&symbol| self.symbol(symbol)))
    }

    /// `E -> T E'`
    pub fn alternative(&self, alternative: AltId) -> String {
        let alternative = &self.grammar[alternative];
        format!("{} -> {}", self.rule(alternative.rule), self.symbols(&alternative.symbols))
    }

    /// The members of `set`, in the order of [`terminals`].
    pub fn members(&self, set: &TokenSet) -> Vec<&str> {
        let end = set.contains(TokenId::END).then_some(TokenId::END);
        let others = set.iter().filter(|&token| token != TokenId::END);
        others.chain(end).map(|token| self.token(token)).collect()
    }
}

/// `words` with spaces between them, or `ε` if there are none.
pub fn sequence<'a>(words: impl Iterator<Item = &'a str>) -> String {
    let words: Vec<_> = words.collect();
    if words.is_empty() { "ε".to_owned() } else { words.join(" ") }
}

/// The columns of a table: the tokens that a parser sees, with the end of input last.
pub fn terminals(grammar: &Grammar) -> Vec<TokenId> {
    let is_seen = |&token: &TokenId| matches!(grammar[token].role, Role::Terminal | Role::Error);
    grammar.tokens.ids().filter(is_seen).chain([TokenId::END]).collect()
}

/// A word for a rule that is otherwise called by its notation: `item_list` for `item ++ ","`.
pub fn short_name(rule: &Rule) -> String {
    let is_word = |word: &&str| word.len() > 1 && word.starts_with(char::is_alphabetic);
    let words = rule.name.split(|c: char| !c.is_alphanumeric() && c != '_').filter(is_word).take(2);
    let kind = match rule.origin {
        Origin::List => "list",
        Origin::Group => "group",
        _ => "rule",
    };
    words.chain([kind]).collect::<Vec<_>>().join("_").to_lowercase()
}

/// Takes the first of `name`, `name_2`, `name_3` and so on that is not yet taken.
pub fn numbered(name: &str, taken: &mut HashSet<String>) -> String {
    let mut candidates = [name.to_owned()].into_iter().chain((2..).map(|n| format!("{name}_{n}")));
    candidates.find(|candidate| taken.insert(candidate.clone())).unwrap_or_default()
}

/// Takes the first of `name`, `name'`, `name''` and so on that is not yet taken.
pub fn primed(mut name: String, taken: &mut HashSet<String>) -> String {
    while !taken.insert(name.clone()) {
        name.push('\'');
    }
    name
}

/// Whether a bare `terminal` would be taken for part of the textbook notation.
fn is_notation(terminal: &str) -> bool {
    ["$", "ε", "|", "->", "•"].contains(&terminal) || terminal.contains(char::is_whitespace)
}
