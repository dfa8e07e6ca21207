//! Making tokens of sets of characters.
//!
//! Sets overlap each other and the terminals of one character, and a lexer must give a character one
//! kind. So the characters are divided into parts that no set cuts, and a set is a choice of parts.

use super::Parsed;
use super::characters::{self, Characters};
use super::lower::{MAX_STEPS, too_large};
use crate::diagnostic::Place;
use crate::index::Sort;
use crate::syntax::{Document, Item, Lexing, Matcher, Placed, Term, TermKind, TokenDecl};
use regex_syntax::hir::ClassUnicodeRange;
use std::collections::{HashMap, HashSet};

/// Replaces each pattern of `document`, which is a key of `sets`, by tokens, and has the rest of the
/// whitespace skipped.
pub fn declare(document: &mut Document, sets: &HashMap<String, Characters>) -> Parsed<()> {
    let (mut literals, mut used, mut seen) = (Vec::new(), Vec::new(), HashSet::new());
    each_term(document, &mut |term| match &term.value {
        TermKind::Literal(text) if seen.insert((text.clone(), true)) => {
            literals.push(Placed { value: text.clone(), place: term.place })
        }
        TermKind::Pattern(key) if seen.insert((key.clone(), false)) => {
            used.push(Placed { value: key.clone(), place: term.place })
        }
        _ => {}
    });
    let singles: Vec<char> = literals.iter().filter_map(|it| it.value.parse().ok()).collect();
    let placed_sets: Vec<_> = used.iter().map(|key| (&sets[&key.value], key.place)).collect();

    let mut choices: HashMap<&str, Vec<TermKind>> = HashMap::new();
    for (part, owners) in parts(&placed_sets, &singles)? {
        let token = token(&part, used[owners[0]].place, &mut document.tokens);
        for owner in owners {
            choices.entry(&used[owner].value).or_default().push(token.clone());
        }
    }
    let (mut steps, mut outcome) = (0, Ok(()));
    each_term(document, &mut |term| {
        let (TermKind::Pattern(key), Ok(()), place) = (&term.value, &outcome, term.place) else {
            return;
        };
        let parts = &choices[key.as_str()];
        steps += parts.len();
        let choice = |value: &TermKind| vec![Item::from(Placed { value: value.clone(), place })];
        match &parts[..] {
            _ if steps > MAX_STEPS => outcome = Err(too_large(place)),
            [only] => term.value = only.clone(),
            _ => term.value = TermKind::Group(parts.iter().map(choice).collect()),
        }
    });

    let in_sets = Characters::new(placed_sets.iter().flat_map(|(set, _)| set.ranges()).copied());
    let firsts = literals.iter().filter_map(|literal| literal.value.chars().next());
    let mut starts = Characters::new(firsts.map(|first| ClassUnicodeRange::new(first, first)));
    starts.union(&in_sets);
    document.tokens.extend(whitespace(&starts));
    // `"true"` must not be cut out of the characters of a string, nor `"if"` out of those of a name.
    let is_spelled_out =
        |c: char| has(&in_sets, c) || c.is_alphanumeric() && seen.contains(&(c.into(), true));
    let words = literals
        .into_iter()
        .filter(|it| it.value.chars().count() > 1 && it.value.starts_with(is_spelled_out));
    document.lexicon.contextual =
        words.map(|it| Placed { value: TermKind::Literal(it.value), place: it.place }).collect();
    outcome
}

/// The parts of `sets`, in the order of their characters, each with the sets that have it. Each of
/// `singles` is a part of its own.
fn parts(sets: &[(&Characters, Place)], singles: &[char]) -> Parsed<Vec<(Characters, Vec<usize>)>> {
    let ranges = sets.iter().flat_map(|(set, _)| set.iter()).map(|it| (it.start(), it.end()));
    let ranges = ranges.chain(singles.iter().map(|&only| (only, only)));
    let mut cuts: Vec<u32> =
        ranges.flat_map(|(first, last)| [first as u32, last as u32 + 1]).collect();
    cuts.order();
    cuts.dedup();
    let stretch = |c: u32| cuts.partition_point(|&cut| cut < c);
    let (mut owners, mut steps) = (vec![Vec::new(); cuts.len()], 0);
    for (position, (set, place)) in sets.iter().enumerate() {
        for range in set.iter() {
            let covered =
                &mut owners[stretch(range.start() as u32)..stretch(range.end() as u32 + 1)];
            steps += covered.len();
            if steps > MAX_STEPS {
                return Err(too_large(*place));
            }
            covered.iter_mut().for_each(|owners| owners.push(position));
        }
    }
    let singles: HashSet<char> = singles.iter().copied().collect();
    let (mut parts, mut positions) = (Vec::new(), HashMap::new());
    for (ends, owners) in cuts.windows(2).zip(owners).filter(|(_, owners)| !owners.is_empty()) {
        let Some(range) = characters::numbered(ends[0], ends[1] - 1) else { continue };
        let single = singles.get(&range.start()).copied();
        let position = *positions.entry((single, owners.clone())).or_insert(parts.len());
        if position == parts.len() {
            parts.push((Vec::new(), owners));
        }
        parts[position].0.push(range);
    }
    Ok(parts.into_iter().map(|(ranges, owners)| (Characters::new(ranges), owners)).collect())
}

/// The term for `part`, which is declared if it has several characters.
fn token(part: &Characters, place: Place, declared: &mut Vec<TokenDecl>) -> TermKind {
    if let [only] = part.ranges() {
        if only.start() == only.end() {
            return TermKind::Literal(only.start().into());
        }
    }
    let (value, pattern) = (characters::spell(part), Matcher::Pattern(characters::pattern(part)));
    let (name, lexing) =
        (Some(Placed { value: value.clone(), place }), Lexing::plain(pattern, place));
    declared.push(TokenDecl { name, lexing, place, ..TokenDecl::default() });
    TermKind::Name(value)
}

/// What skips the whitespace that is not among `starts`, the first characters of the terminals.
fn whitespace(starts: &Characters) -> Option<TokenDecl> {
    let all = ('\0'..='\u{3000}').filter(|c| c.is_whitespace());
    let free = Characters::new(
        all.clone().filter(|&c| !has(starts, c)).map(|c| ClassUnicodeRange::new(c, c)),
    );
    let pattern = if all.clone().any(|c| has(starts, c)) {
        characters::pattern(&free)
    } else {
        r"\s".to_owned()
    };
    (!free.ranges().is_empty()).then(|| TokenDecl::skip(pattern + "+"))
}

fn has(set: &Characters, c: char) -> bool {
    let ranges = set.ranges();
    ranges
        .get(ranges.partition_point(|range| range.end() < c))
        .is_some_and(|range| range.start() <= c)
}

fn each_term(document: &mut Document, visit: &mut dyn FnMut(&mut Term)) {
    let alternatives = document.rules.iter_mut().flat_map(|rule| &mut rule.alternatives);
    alternatives.flat_map(|it| &mut it.items).for_each(|item| leaves(&mut item.term, visit));
}

fn leaves(term: &mut Term, visit: &mut dyn FnMut(&mut Term)) {
    match &mut term.value {
        TermKind::Group(choices) => {
            choices.iter_mut().flatten().for_each(|it| leaves(&mut it.term, visit))
        }
        TermKind::Optional(inner) | TermKind::List { element: inner, .. } => leaves(inner, visit),
        _ => visit(term),
    }
}
