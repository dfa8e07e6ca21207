//! Operator-precedence relations (Floyd, 1963).

use crate::text::names::Names;
use std::collections::BTreeMap;
use tablature_generator::diagnostic::codes::bnf as code;
use tablature_generator::diagnostic::{Diagnostic, Diagnostics, Failed, Place};
use tablature_generator::grammar::{
    Alternative, Grammar, Grouping, RuleMap, Symbol, TokenId, TokenSet, last_token,
};
use tablature_generator::index::propagate;

/// How the token on the stack stands to the next one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Relation {
    /// The next one starts a handle.
    Yields,
    /// They are in one handle.
    Equals,
    /// The one on the stack ends a handle.
    Takes,
}

impl Relation {
    pub fn sign(self) -> &'static str {
        match self {
            Self::Yields => "<",
            Self::Equals => "=",
            Self::Takes => ">",
        }
    }
}

/// The relations of one pair, each with the first alternative that gives it.
type Cell = BTreeMap<Relation, Place>;

/// The table of an operator grammar.
pub struct Relations {
    /// The tokens that can be the first in a phrase of each rule, perhaps after a rule.
    pub leading: RuleMap<TokenSet>,
    /// The tokens that can be the last.
    pub trailing: RuleMap<TokenSet>,
    cells: BTreeMap<(TokenId, TokenId), Cell>,
}

impl Relations {
    /// The relations of `grammar`, if it is an operator grammar. Conflicts are reported, and kept.
    pub fn new(grammar: &Grammar, diagnostics: &mut Diagnostics) -> Result<Self, Failed> {
        let names = Names::written(grammar);
        diagnostics.extend(grammar.alternatives.iter().filter_map(|it| unfit(it, &names)).take(10));
        diagnostics.checkpoint()?;
        let (leading, trailing) = (edge_tokens(grammar, false), edge_tokens(grammar, true));
        let mut relations = Self { leading, trailing, cells: BTreeMap::new() };
        let (end, start) = (Symbol::Token(TokenId::END), grammar.starts[0].rule);
        relations.relate_neighbours(end, Symbol::Rule(start), grammar[start].place);
        relations.relate_neighbours(Symbol::Rule(start), end, grammar[start].place);
        for Alternative { symbols, place, .. } in &grammar.alternatives {
            for (position, pair) in symbols.windows(2).enumerate() {
                relations.relate_neighbours(pair[0], pair[1], *place);
                if let (Symbol::Rule(_), Some(&beyond)) = (pair[1], symbols.get(position + 2)) {
                    relations.relate_neighbours(pair[0], beyond, *place);
                }
            }
        }
        relations.cells.iter_mut().for_each(|(&pair, cell)| settle(grammar, pair, cell));
        diagnostics.extend(relations.conflict(&names));
        Ok(relations)
    }

    /// The relations between two tokens. More than one is a conflict.
    pub fn between(&self, left: TokenId, right: TokenId) -> impl Iterator<Item = Relation> {
        self.cells.get(&(left, right)).into_iter().flat_map(|cell| cell.keys().copied())
    }

    /// The number of pairs that have several relations.
    pub fn conflicts(&self) -> usize {
        self.cells.values().filter(|cell| cell.len() > 1).count()
    }

    fn relate_neighbours(&mut self, left: Symbol, right: Symbol, place: Place) {
        let mut add = |pair, relation| {
            _ = self.cells.entry(pair).or_default().entry(relation).or_insert(place)
        };
        match (left, right) {
            (Symbol::Token(left), Symbol::Token(right)) => add((left, right), Relation::Equals),
            (Symbol::Token(left), Symbol::Rule(rule)) => {
                self.leading[rule].iter().for_each(|right| add((left, right), Relation::Yields));
            }
            (Symbol::Rule(rule), Symbol::Token(right)) => {
                self.trailing[rule].iter().for_each(|left| add((left, right), Relation::Takes));
            }
            (Symbol::Rule(_), Symbol::Rule(_)) => {
                unreachable!("an operator grammar has no such pair")
            }
        }
    }

    /// One error for all the pairs that have several relations.
    fn conflict(&self, names: &Names<'_>) -> Option<Diagnostic> {
        let (&(left, right), cell) = self.cells.iter().find(|(_, cell)| cell.len() > 1)?;
        let (left, right) = (names.token(left), names.token(right));
        let message = format!("`{left}` has more than one precedence relation to `{right}`");
        let mut error = Diagnostic::error(code::RELATIONS, message);
        for (relation, &place) in cell {
            error = error.at(place, format!("this gives `{left} {} {right}`", relation.sign()));
        }
        if let count @ 2.. = self.conflicts() {
            error = error.note(format!("the table has {count} conflicts in all"));
        }
        Some(match cell.contains_key(&Relation::Equals) {
            true => {
                error.help("precedence cannot settle a conflict with `=`: try `--algorithm lalr`")
            }
            false => {
                error.help("declare each operator's precedence and associativity, loosest first")
            }
        })
    }
}

/// Why `alternative` cannot be in an operator grammar, if it cannot.
fn unfit(alternative: &Alternative, names: &Names<'_>) -> Option<Diagnostic> {
    let error = |reason: String| {
        let message = format!("this is not an operator grammar: {reason}");
        Diagnostic::error(code::NOT_OPERATOR, message)
            .note("an operator grammar has no empty alternative, and no two rules side by side")
    };
    let symbols = &alternative.symbols;
    if symbols.is_empty() {
        let reason = format!("`{}` has an empty alternative", names.rule(alternative.rule));
        return Some(error(reason).at(alternative.place, ""));
    }
    let adjacent =
        symbols.windows(2).position(|it| matches!(it, [Symbol::Rule(_), Symbol::Rule(_)]));
    if let Some(at) = adjacent {
        let reason =
            format!("`{}` has no terminal between its rules", names.symbols(&symbols[at..at + 2]));
        let error = error(reason).at(alternative.places[at].to(alternative.places[at + 1]), "");
        return Some(error.help("write the alternatives of one of them out in its place"));
    }
    let last = last_token(symbols)?;
    (alternative.level != names.grammar[last].level).then(|| {
        let message =
            "operator precedence belongs to tokens, so an alternative cannot have its own";
        let error = Diagnostic::error(code::NOT_OPERATOR, message).at(alternative.place, "");
        error.help("give this operator a token of its own")
    })
}

/// LEADING, or TRAILING if `from_end`.
fn edge_tokens(grammar: &Grammar, from_end: bool) -> RuleMap<TokenSet> {
    let mut sets = RuleMap::filled(grammar.no_tokens(), grammar.rules.len());
    let mut inherits = RuleMap::filled(Vec::new(), grammar.rules.len());
    for Alternative { rule, symbols, .. } in &grammar.alternatives {
        for inward in 0..symbols.len() {
            match symbols[if from_end { symbols.len() - 1 - inward } else { inward }] {
                Symbol::Rule(inner) => inherits[*rule].push(inner),
                Symbol::Token(token) => {
                    sets[*rule].insert(token);
                    break;
                }
            }
        }
    }
    propagate(&inherits, &mut sets);
    sets
}

/// Lets declared precedence choose between `<` and `>`.
fn settle(grammar: &Grammar, (left, right): (TokenId, TokenId), cell: &mut Cell) {
    let Some(grouping) = grammar.grouping(grammar[left].level, right) else { return };
    if !cell.keys().eq(&[Relation::Yields, Relation::Takes]) {
        return;
    }
    let kept = match grouping {
        Grouping::Left => Some(Relation::Takes),
        Grouping::Right => Some(Relation::Yields),
        Grouping::Neither => None,
    };
    cell.retain(|&relation, _| Some(relation) == kept);
}
