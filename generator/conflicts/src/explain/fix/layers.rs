//! Levels of operators as LALRPOP has them: a rule for each.

use super::custom::{Fixity, Operator, Rank};
use super::edit::{Edit, unplaced};
use crate::grammar::{AltId, Grammar, Origin, Symbol};
use crate::index::SortedSet;
use crate::syntax::notation::rust::is_identifier;
use crate::syntax::print::{INDENT, Printer};
use crate::syntax::{AlternativeDecl, Associativity, Document, Item, RuleDecl, TermKind, Yields};

/// A level for each alternative of one rule.
#[derive(Clone, Debug)]
pub struct Layers {
    /// The rule's position in the document.
    rule: usize,
    /// For each alternative its level, 0 for an operand, and how it groups if it has two operands.
    levels: Vec<(usize, Option<Associativity>)>,
    is_guess: bool,
}

/// The edit that gives customary levels to the rule of `ended`, if the user wrote that rule.
pub fn layers(document: &Document, grammar: &Grammar, ended: AltId) -> Option<Edit> {
    let owner = &grammar[grammar[ended].rule];
    let Origin::Declared(position) = owner.origin else { return None };
    let rule = Some(&document.rules[position]).filter(|it| is_identifier(&it.name.value))?;
    let operators = rule.alternatives.iter().enumerate().map(|(at, written)| {
        let forms = owner.alternatives.iter().filter(|&&id| grammar[id].written.alternative == at);
        let longest = forms.max_by_key(|&&id| grammar[id].symbols.len());
        operator(grammar, *longest.filter(|_| operands(rule, written) != [false; 2])?)
    });
    let operators = Vec::from_iter(operators);
    let ranks = SortedSet::from_iter(operators.iter().flatten().map(|operator| operator.rank));
    let level = |(operator, written): (&Option<Operator>, _)| match operator {
        Some(Operator { rank, .. }) => (
            ranks.iter().filter(|&other| other >= rank).count(),
            (operands(rule, written) == [true; 2]).then(|| rank.associativity()),
        ),
        None => (0, None),
    };
    let levels = operators.iter().zip(&rule.alternatives).map(level).collect();
    let is_guess = ranks.len() > 1 && operators.iter().flatten().any(|it| it.is_guess);
    (ranks.len() == 1 || ranks.len() > 1 && !has_levels(rule)).then_some(Edit::Layers(Layers {
        rule: position,
        levels,
        is_guess,
    }))
}

/// `e op e` ranks as the operators in `op` do.
fn operator(grammar: &Grammar, alternative: AltId) -> Option<Operator> {
    let plain = Operator::of(grammar, alternative)?;
    let (Fixity::Adjacent, &[_, Symbol::Rule(middle), _]) =
        (plain.fixity, &grammar[alternative].symbols[..])
    else {
        return Some(plain);
    };
    let first = |&id: &AltId| Rank::of_token(grammar, grammar[id].symbols.first()?.token()?);
    let ranks = SortedSet::from_iter(grammar[middle].alternatives.iter().map(first));
    let rank = ranks.iter().find_map(|rank| *rank);
    Some(Operator {
        rank: rank.unwrap_or(plain.rank),
        is_guess: rank.is_none() || ranks.len() > 1,
        ..plain
    })
}

/// Whether `rule` is one of the levels of a written rule, and so ends with the next tighter.
fn has_levels(rule: &RuleDecl) -> bool {
    rule.alternatives.last().is_some_and(|last| last.place == rule.name.place)
}

/// The positions of the first and the last symbol of `alternative` that is no location.
fn ends(alternative: &AlternativeDecl) -> [Option<usize>; 2] {
    let is_solid =
        |item: &Item| !matches!(&item.term.value, TermKind::Name(it) if it.starts_with('@'));
    [alternative.items.iter().position(is_solid), alternative.items.iter().rposition(is_solid)]
}

/// Whether `alternative` starts with its own `rule`, and whether it ends with it.
fn operands(rule: &RuleDecl, alternative: &AlternativeDecl) -> [bool; 2] {
    let is_own = |at: usize| alternative.items[at].term.value.to_string() == rule.name.value;
    ends(alternative).map(|end| end.is_some_and(is_own))
}

impl Layers {
    /// Makes the rules that the levels stand for. The tighter ones come after all others.
    pub fn apply(&self, document: &mut Document) {
        let old = document.rules[self.rule].clone();
        let loosest = self.levels.iter().map(|it| it.0).max().unwrap_or(0);
        let name = |level| {
            if level == loosest {
                old.name.value.clone()
            } else {
                format!("{} {level}", old.name.value)
            }
        };
        for level in 0..=loosest {
            let mut rule = RuleDecl { alternatives: Vec::new(), ..old.clone() };
            rule.name.value = name(level);
            let own = old.alternatives.iter().zip(&self.levels).filter(|(_, it)| it.0 == level);
            for (written, &(_, side)) in own {
                let mut new = written.clone();
                let sides = [Associativity::Right, Associativity::Left].map(|it| side == Some(it));
                for ((end, is_operand), is_tighter) in
                    ends(written).into_iter().zip(operands(&old, written)).zip(sides)
                {
                    if let (Some(at), true) = (end, is_operand) {
                        new.items[at].term.value =
                            TermKind::Name(name(level - usize::from(is_tighter)));
                    }
                }
                rule.alternatives.push(new);
            }
            rule.alternatives.extend(level.checked_sub(1).map(|tighter| {
                let items = vec![unplaced(TermKind::Name(name(tighter))).into()];
                AlternativeDecl { items, yields: Yields::Tuple, ..AlternativeDecl::default() }
            }));
            match level == loosest {
                true => document.rules[self.rule] = rule,
                false => document.rules.push(RuleDecl { visibility: None, ..rule }),
            }
        }
    }

    /// The attributes to write, as an instruction.
    pub fn describe(&self, document: &Document) -> String {
        let (rule, printer) = (&document.rules[self.rule], Printer::of(document));
        let name = &rule.name.value;
        let assoc = |side: Associativity| {
            format!("#[assoc(side=\"{}\")]", side.keyword(Default::default()))
        };
        let alternatives = rule.alternatives.iter().zip(&self.levels);
        if has_levels(rule) {
            let marks = alternatives.filter_map(|(written, (_, side))| {
                Some(format!("`{}` before `{}`", assoc((*side)?), printer.alternative(written)))
            });
            return format!("write {}", crate::diagnostic::join_with("and", marks));
        }
        // In a level, LALRPOP takes any use of the rule for one of that level, even in brackets.
        let mut whole = format!("Any{name}");
        while document.rules.iter().any(|rule| rule.name.value == whole) {
            whole.push('_');
        }
        let (mut lines, mut needs_whole) = (String::new(), false);
        for (written, (level, side)) in alternatives {
            let outer = ends(written).into_iter().zip(operands(rule, written));
            let outer =
                Vec::from_iter(outer.filter_map(|(at, is_operand)| at.filter(|_| is_operand)));
            let symbols = written.items.iter().enumerate().map(|(at, item)| {
                let old = printer.term(&item.term);
                let new =
                    if outer.contains(&at) { old.clone() } else { renamed(&old, name, &whole) };
                needs_whole |= new != old;
                new
            });
            let symbols = Some(Vec::from_iter(symbols).join(" ")).filter(|it| !it.is_empty());
            let side = side.map(|side| assoc(side) + " ").unwrap_or_default();
            let symbols = symbols.unwrap_or_else(|| "()".to_owned());
            lines += &format!("\n  {INDENT}#[precedence(level=\"{level}\")] {side}{symbols},");
        }
        let alias = if needs_whole { format!("\n  {whole} = {name};") } else { String::new() };
        let guess =
            if self.is_guess { "\nthis order is a guess: a lower level binds tighter" } else { "" };
        format!(
            "give `{name}` levels, and keep its bindings and actions:\n  {name} = {{{lines}\n  }};{alias}{guess}"
        )
    }
}

/// The spelling of a symbol, with `new` for each name `old` in it.
fn renamed(symbol: &str, old: &str, new: &str) -> String {
    let (mut is_quoted, mut is_escaped) = (false, false);
    let is_mark = |letter: char| !letter.is_alphanumeric() && letter != '_';
    let parts = symbol.split_inclusive(is_mark).map(|part| {
        let (word, mark) = part.split_at(part.trim_end_matches(is_mark).len());
        let word = if word == old && !is_quoted { new } else { word };
        is_escaped &= word.is_empty();
        is_quoted ^= mark == "\"" && !is_escaped;
        is_escaped = mark == "\\" && !is_escaped;
        [word, mark]
    });
    parts.flatten().collect()
}
