//! Fitting new members among the precedence lines that a grammar already has.

use super::custom::{Fixity, Operator, Rank};
use super::edit::Edit;
use crate::diagnostic::Place;
use crate::grammar::{Grammar, LevelId};
use crate::index::{Idx, IndexVec, SortedMap};
use crate::syntax::{Associativity, Document, LevelDecl, Term, TermKind};

/// The level that a new member should get.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Target {
    /// One that the user has given to its operator.
    Declared(LevelId),
    /// The customary one, on a line that has such operators or else on a new line.
    Customary(Rank),
}

/// A token or a name that has no precedence yet.
pub struct Member {
    pub term: Term,
    pub target: Target,
    /// Whether nothing supports the target.
    pub is_guess: bool,
}

/// Edits that put each of `members` at its target. The old lines keep their members and their
/// order.
pub fn placed(document: &Document, grammar: &Grammar, members: Vec<Member>) -> Vec<Edit> {
    let old = ranks_of_lines(document, grammar);
    let old = old.as_slice();
    let (mut joins, mut guessed) = (SortedMap::<usize, Vec<Term>>::new(), Vec::new());
    // By the number of old lines before them.
    let mut gaps = SortedMap::<usize, SortedMap<Rank, Vec<Term>>>::new();
    for Member { term, target, mut is_guess } in members {
        let line = match target {
            Target::Declared(level) => joins.entry(level.index()).or_default(),
            Target::Customary(rank) => match old.iter().position(|own| own.contains(&rank)) {
                Some(level) => joins.entry(level).or_default(),
                None => {
                    let looser = old.iter().rposition(|own| own.iter().any(|&own| own < rank));
                    let after = looser.map_or(0, |level| level + 1);
                    is_guess |= old.get(after).is_some_and(Vec::is_empty);
                    gaps.entry(after).or_default().entry(rank).or_default()
                }
            },
        };
        guessed.extend(is_guess.then(|| term.clone()));
        line.push(term);
    }
    let new = |(rank, members): (Rank, _)| line(rank.associativity(), members);
    let gaps = gaps
        .into_iter()
        .map(|(after, lines)| Edit::Levels { after, lines: lines.into_iter().map(new).collect() });
    let joins = joins.into_iter().map(|(level, members)| Edit::Join { level, members });
    gaps.chain(joins).chain((!guessed.is_empty()).then_some(Edit::Guessed(guessed))).collect()
}

/// The customary ranks of what each line governs, as far as they are known.
fn ranks_of_lines(document: &Document, grammar: &Grammar) -> IndexVec<LevelId, Vec<Rank>> {
    // The evidence for each line, best first: `- e` has the level of `e - e` unless it is marked.
    let mut found =
        IndexVec::<LevelId, [Vec<Rank>; 3]>::filled(Default::default(), grammar.levels.len());
    for (id, alternative) in grammar.alternatives.entries() {
        let is_ranked = |at: usize| grammar[alternative.symbols.get(at)?.token()?].level;
        let Some(level) = alternative.level.or_else(|| is_ranked(1)) else { continue };
        match Operator::of(grammar, id).filter(|operator| !operator.is_guess) {
            Some(Operator { fixity: Fixity::After(token), rank, .. }) => {
                found[grammar[token].level.unwrap_or(level)][0].push(rank);
            }
            Some(Operator { rank, .. }) if alternative.level.is_some() => {
                found[level][1].push(rank)
            }
            _ => {}
        }
    }
    for (id, token) in grammar.tokens.entries() {
        token.level.into_iter().for_each(|it| found[it][2].extend(Rank::of_token(grammar, id)));
    }
    for (line, evidence) in document.levels.iter().zip(found.iter_mut()) {
        evidence[2].extend(line.members.iter().filter_map(|member| match &member.value {
            TermKind::Name(name) => Rank::of_name(name),
            _ => None,
        }));
    }
    found
        .into_iter()
        .map(|all| all.into_iter().find(|it| !it.is_empty()).unwrap_or_default())
        .collect()
}

/// A precedence line that is not written anywhere yet.
pub fn line(associativity: Associativity, members: Vec<Term>) -> LevelDecl {
    LevelDecl { associativity, members, place: Place::default() }
}
