//! Proposing precedence lines.

use super::custom::{Fixity, Operator};
use super::edit::{Edit, term_for, unplaced};
use super::levels::{Member, Target, line, placed};
use crate::explain::cause::{ActionPair, Position};
use crate::explain::search::Derivations;
use crate::grammar::{Grammar, TokenId, last_token};
use crate::index::{SortedMap, SortedSet};
use crate::lr::Analysis;
use crate::syntax::Associativity::Unspecified;
use crate::syntax::{Document, TermKind};

/// The tokens of `action_pairs` that need a precedence and have none.
pub fn unranked(grammar: &Grammar, action_pairs: &[ActionPair]) -> SortedSet<TokenId> {
    let ends = action_pairs.iter().filter(|action_pair| grammar[action_pair.ends].level.is_none());
    let tokens = ends.filter_map(|action_pair| last_token(&grammar[action_pair.ends].symbols));
    let tokens = tokens.chain(action_pairs.iter().map(|action_pair| action_pair.token()));
    tokens.filter(|&token| grammar[token].level.is_none()).collect()
}

/// Edits that give each operator of `action_pairs` a level: the one that the user gave to another
/// part of it, or else its customary place among the lines that exist.
pub fn grouping(
    document: &Document,
    derivations: &Derivations,
    analysis: &Analysis,
    action_pairs: &[ActionPair],
) -> Vec<Edit> {
    let grammar = derivations.grammar;
    let target = |declared: Option<_>, operator: Operator| match declared {
        Some(level) => (Target::Declared(level), false),
        None => (Target::Customary(operator.rank), operator.is_guess),
    };
    // A token that goes on takes the level of its operator.
    let mut tokens = SortedMap::new();
    for action_pair in
        action_pairs.iter().filter(|action_pair| grammar[action_pair.token()].level.is_none())
    {
        // A token that starts an operand and is an infix too ranks as the infix.
        let has_token = |at: &Position| grammar[at.alternative].symbols[at.dot].token().is_some();
        let continuing = action_pair.continuing(derivations, analysis).into_iter().rev();
        let continued = continuing.max_by_key(|at| (at.dot == 1, has_token(at)));
        if let (Some(Position { alternative, .. }), false) =
            (continued, tokens.contains_key(&action_pair.token()))
        {
            let (own, operator) = (&grammar[alternative], Operator::of(grammar, alternative));
            // The last token of `e "[" e "]"` never competes, so its level says nothing.
            let ends_open = own.symbols.last().is_some_and(|last| last.rule().is_some());
            let declared = own.level.filter(|_| own.has_prec || ends_open);
            if let Some(operator) = operator {
                tokens.insert(action_pair.token(), target(declared, operator));
            }
        }
    }

    // An alternative that ends takes its last token's level, unless that token needs another.
    let (mut names, mut marks) = (SortedMap::new(), SortedMap::new());
    let ends: SortedSet<_> = action_pairs.iter().map(|action_pair| action_pair.ends).collect();
    for id in ends.into_iter().filter(|&id| grammar[id].level.is_none() && !grammar[id].has_prec) {
        let Some(operator) = Operator::of(grammar, id) else { continue };
        let (wanted, wish) = match operator.fixity {
            Fixity::After(token) => {
                let given = tokens.get(&token).copied();
                (given.unwrap_or(target(grammar[token].level, operator)), "INFIX")
            }
            Fixity::Prefix => (target(None, operator), "PREFIX"),
            Fixity::Keywords => (target(None, operator), "LOOSEST"),
            Fixity::Adjacent => (target(None, operator), "ADJACENT"),
        };
        let last = last_token(&grammar[id].symbols);
        if last.is_none_or(|token| tokens.entry(token).or_insert(wanted).0 != wanted.0) {
            let taken: Vec<String> = names.iter().map(|(_, name)| String::clone(name)).collect();
            let fresh = || unused_name(document, grammar, wish, &taken);
            marks.insert(grammar[id].written, names.entry(wanted).or_insert_with(fresh).clone());
        }
    }

    let tokens = tokens.into_iter().map(|(token, wanted)| (wanted, term_for(grammar, token)));
    let names = names.into_iter().map(|(wanted, name)| (wanted, unplaced(TermKind::Name(name))));
    let member = |((target, is_guess), term)| Member { term, target, is_guess };
    let mut edits = placed(document, grammar, tokens.chain(names).map(member).collect());
    edits.extend(marks.into_iter().map(|(written, name)| Edit::Prec(written, name)));
    edits
}

/// Edits under which every shift of `action_pairs` wins: yacc's way to settle a dangling `else`.
pub fn shift_wins(
    document: &Document,
    grammar: &Grammar,
    action_pairs: &[ActionPair],
) -> Vec<Edit> {
    let unranked_ends =
        action_pairs.iter().filter(|action_pair| grammar[action_pair.ends].level.is_none());
    let ends: SortedSet<_> =
        unranked_ends.map(|action_pair| grammar[action_pair.ends].written).collect();
    let tokens = action_pairs.iter().map(|action_pair| action_pair.token());
    let tokens: SortedSet<_> = tokens.filter(|&token| grammar[token].level.is_none()).collect();
    let name = unused_name(document, grammar, "LOOSEST", &[]);

    let mut gaps = SortedMap::<usize, Vec<_>>::new();
    if !ends.is_empty() {
        let members = vec![unplaced(TermKind::Name(name.clone()))];
        gaps.entry(0).or_default().push(line(Unspecified, members));
    }
    if !tokens.is_empty() {
        let members = tokens.into_iter().map(|token| term_for(grammar, token)).collect();
        gaps.entry(grammar.levels.len()).or_default().push(line(Unspecified, members));
    }
    let lines = gaps.into_iter().map(|(after, lines)| Edit::Levels { after, lines });
    lines.chain(ends.into_iter().map(|written| Edit::Prec(written, name.clone()))).collect()
}

fn unused_name(document: &Document, grammar: &Grammar, wish: &str, taken: &[String]) -> String {
    let members = || document.levels.iter().flat_map(|level| &level.members);
    let mut name = wish.to_owned();
    while members().any(
        |term| matches!(&term.value, TermKind::Name(own) | TermKind::Literal(own) if *own == name),
    ) || grammar.tokens.iter().any(|token| token.name == name)
        || document.rules.iter().any(|rule| rule.name.value == name)
        || taken.contains(&name)
    {
        name.push('_');
    }
    name
}
