//! Transformed rules as the text of a grammar.

use super::rules::{Rules, Sequence};
use crate::text::names::numbered;
use tablature_generator::diagnostic::{File, Place, Source};
use tablature_generator::grammar::{RuleId, Symbol, Token, TokenId};
use tablature_generator::index::IndexVec;
use tablature_generator::syntax::print::Printer;
use tablature_generator::syntax::{AlternativeDecl, Dialect, Document, Placed, RuleDecl, TermKind};

/// Writes transformed rules in one notation.
pub struct Writer<'a> {
    rules: &'a Rules<'a>,
    dialect: Dialect,
    printer: Printer<'a>,
    tokens: IndexVec<TokenId, TermKind>,
}

impl<'a> Writer<'a> {
    pub fn new(rules: &'a Rules<'a>, dialect: Dialect) -> Self {
        // In textbook notation a named token is a terminal that spells its name, as a literal may too.
        let tokens = &rules.original.tokens;
        let mut taken = tokens.iter().filter(|it| !it.named).map(|it| it.name.clone()).collect();
        let term = |token: &Token| match dialect {
            Dialect::Bnf if token.named => TermKind::Literal(numbered(&token.name, &mut taken)),
            Dialect::Bnf => TermKind::Literal(token.name.clone()),
            _ => token.term(),
        };
        let printer = Printer::new(dialect, rules.names.iter().map(String::as_str).collect());
        Self { rules, dialect, printer, tokens: tokens.iter().map(term).collect() }
    }

    /// One rule, with no line end.
    pub fn rule(&self, rule: RuleId, alternatives: &[Sequence]) -> String {
        let place = Place::default();
        let item = |symbol: &Symbol| {
            let value = match *symbol {
                Symbol::Rule(rule) => TermKind::Name(self.rules.names[rule].clone()),
                Symbol::Token(token) => self.tokens[token].clone(),
            };
            Placed { value, place }.into()
        };
        let alternative = |symbols: &Sequence| AlternativeDecl {
            items: symbols.iter().map(item).collect(),
            ..AlternativeDecl::default()
        };
        let name = Placed { value: self.rules.names[rule].clone(), place };
        let mut declared = RuleDecl::plain(name, alternatives.iter().map(alternative).collect());
        declared.visibility = "pub".parse().ok().filter(|_| self.rules.starts.contains(&rule));
        self.printer.rule(&declared)
    }

    /// All the rules that are left.
    pub fn all(&self) -> String {
        let order = self.rules.in_order().into_iter();
        let printed: Vec<_> = order.map(|it| self.rule(it, &self.rules.alternatives[it])).collect();
        printed.join(if self.dialect == Dialect::Native { "\n\n" } else { "\n" }) + "\n"
    }
}

/// All of a `.grammar` file but its rules and precedence.
pub fn declarations(source: &Source, document: &Document) -> String {
    let Some(File { text, .. }) = source.main() else { return String::new() };
    let rules = document.rules.iter().filter(|rule| !rule.is_built_in());
    let mut cuts: Vec<_> = rules.map(|rule| rule.place.range()).collect();
    if let (Some(first), Some(last)) = (document.levels.first(), document.levels.last()) {
        let (start, end) = (first.place.range().start, last.place.range().end);
        let opening = text[..start].rmatch_indices("precedence").map(|(at, _)| at);
        let is_code = |at: &usize| !text[..*at].rsplit('\n').next().unwrap_or("").contains("//");
        let closing = text[end..].match_indices('}').map(|(at, _)| end + at).find(is_code);
        cuts.extend({ opening }.find(is_code).zip(closing).map(|(start, end)| start..end + 1));
    }
    cuts.sort_by_key(|cut| cut.start);
    cuts.push(text.len()..text.len());
    let (mut kept, mut position) = (String::new(), 0);
    for cut in cuts {
        let piece = text[position..cut.start].trim();
        // Comments between rules speak of rules that are gone.
        if !piece.lines().all(|line| line.trim().is_empty() || line.trim().starts_with("//")) {
            kept.extend([piece, "\n\n"]);
        }
        position = cut.end;
    }
    kept
}
