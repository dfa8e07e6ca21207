//! The parts of a grammar as text that reads back in, in any notation.

use super::bnf::print::{rule_name, terminal};
use super::{Algorithm, AlternativeDecl, Dialect, Document, LevelDecl, RuleDecl, Term, TermKind};
use std::cell::RefCell;
use std::collections::{HashMap, HashSet};

/// What stands before each line inside braces.
pub const INDENT: &str = "    ";

/// Writes in one notation. It leaves out what is Rust: types, bindings and actions.
pub struct Printer<'a> {
    dialect: Dialect,
    /// The grammar's rules, whose names decide how its other symbols must be written.
    rules: Vec<&'a str>,
    /// The first word of each of those names that has several.
    first_words: HashSet<&'a str>,
    /// Each textbook terminal that has been written, since that takes a pass over the rules.
    terminals: RefCell<HashMap<String, String>>,
}

impl<'a> Printer<'a> {
    /// A printer for a grammar that has the `rules` of these names.
    pub fn new(dialect: Dialect, rules: Vec<&'a str>) -> Self {
        let first_words = rules.iter().filter_map(|name| Some(name.split_once(' ')?.0)).collect();
        Self { dialect, rules, first_words, terminals: RefCell::default() }
    }

    /// A printer for `document`, in its own notation.
    pub fn of(document: &'a Document) -> Self {
        let rules = document.rules.iter().map(|rule| rule.name.value.as_str());
        Self::new(document.settings.dialect, rules.collect())
    }

    /// `"+"`, `expr`, `item*`
    pub fn term(&self, term: &Term) -> String {
        match (&term.value, self.dialect) {
            (TermKind::Literal(text), Dialect::Bnf) => {
                let mut known = self.terminals.borrow_mut();
                known.entry(text.clone()).or_insert_with(|| terminal(text, &self.rules)).clone()
            }
            (TermKind::Name(name), _) => self.name(name),
            (other, dialect) => dialect.spell(other),
        }
    }

    fn name(&self, name: &str) -> String {
        match self.dialect {
            // EBNF takes words in a row for one name if it can.
            Dialect::Ebnf if self.first_words.contains(name) => format!("<{name}>"),
            // Those brackets are a set of characters.
            Dialect::Bnf | Dialect::Ebnf if !name.starts_with('[') => rule_name(name),
            _ => name.to_owned(),
        }
    }

    /// `terms` in a row.
    pub fn terms<'t>(&self, terms: impl IntoIterator<Item = &'t Term>) -> String {
        terms.into_iter().map(|term| self.term(term)).collect::<Vec<_>>().join(" ")
    }

    /// The mark that gives an alternative the precedence of `term`.
    pub fn precedence(&self, term: &Term) -> String {
        match self.dialect {
            Dialect::Native => format!("#[prec({})]", self.term(term)),
            _ => format!("%prec {}", self.term(term)),
        }
    }

    /// The mark that makes an alternative greedy.
    pub fn greedy(&self) -> &'static str {
        if self.dialect == Dialect::Native { "#[greedy]" } else { "%greedy" }
    }

    /// The symbols of `alternative`, or what stands for none, with its precedence.
    pub fn alternative(&self, alternative: &AlternativeDecl) -> String {
        let symbols = match (&alternative.items[..], self.dialect) {
            ([], Dialect::Native | Dialect::Lalrpop) => "()".to_owned(),
            ([], Dialect::Yacc) => "%empty".to_owned(),
            ([], _) => "ε".to_owned(),
            (items, _) => self.terms(items.iter().map(|item| &item.term)),
        };
        match (alternative.precedence.as_ref().map(|term| self.precedence(term)), self.dialect) {
            (Some(mark), Dialect::Native) => format!("{mark} {symbols}"),
            (Some(mark), _) => format!("{symbols} {mark}"),
            (None, _) => symbols,
        }
    }

    /// What stands before the first alternative of `rule`.
    pub fn head(&self, rule: &RuleDecl) -> String {
        let name = self.name(&rule.name.value);
        match (self.dialect, &rule.visibility) {
            (Dialect::Native, Some(visibility)) => format!("{visibility} rule {name} {{"),
            (Dialect::Native, None) => format!("rule {name} {{"),
            (Dialect::Bnf, _) => format!("{name} ->"),
            (Dialect::Ebnf, _) => format!("{name} ::="),
            (Dialect::Yacc, _) => format!("{name}:"),
            (Dialect::Lalrpop, _) => format!("{name} = {{"),
        }
    }

    /// The whole of `rule`, with no line end.
    pub fn rule(&self, rule: &RuleDecl) -> String {
        let alternatives: Vec<_> =
            rule.alternatives.iter().map(|it| self.alternative(it)).collect();
        match self.dialect {
            Dialect::Native | Dialect::Lalrpop => {
                let lines = alternatives.join(&format!(",\n{INDENT}"));
                format!("{}\n{INDENT}{lines},\n}}", self.head(rule))
            }
            _ => format!("{} {}", self.head(rule), alternatives.join(" | ")),
        }
    }

    /// One line of precedence.
    pub fn level(&self, level: &LevelDecl) -> String {
        let keyword = level.associativity.keyword(self.dialect);
        let end = if self.dialect == Dialect::Native { ";" } else { "" };
        format!("{keyword} {}{end}", self.terms(&level.members))
    }

    /// The setting that asks for `algorithm`.
    pub fn algorithm(&self, algorithm: Algorithm) -> String {
        match (self.dialect, algorithm.name()) {
            (Dialect::Native, name) => format!("algorithm {name};"),
            (Dialect::Lalrpop, name) => format!("-a {name}"),
            (Dialect::Bnf | Dialect::Ebnf, name) => format!("%algorithm {name}"),
            (Dialect::Yacc, "lr1") => "%define lr.type ielr".to_owned(),
            (Dialect::Yacc, name) => format!("%define lr.type {name}"),
        }
    }
}
