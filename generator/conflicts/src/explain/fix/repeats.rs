//! Proposing one way to count, for neighbours such as `x? x?` or `x* x` that repeat one term.

use super::edit::{Edit, unplaced};
use crate::grammar::Written;
use crate::syntax::{Document, Item, Term, TermKind};

/// The most optional copies that are nested.
const MAX_NESTED: usize = 32;

/// The term that an item repeats, how often at least, and how often at most if there is a bound.
fn counts(item: &Item) -> (&Term, usize, Option<usize>) {
    match &item.term.value {
        TermKind::Optional(inner) => (inner, 0, Some(1)),
        TermKind::List { element, separator: None, may_be_empty } => {
            (element, usize::from(!may_be_empty), None)
        }
        _ => (&item.term, 1, Some(1)),
    }
}

/// An edit for each run of items in the alternative `at` that can share out its input in two ways.
pub fn single_counts(document: &Document, at: Written) -> Vec<Edit> {
    let items = &document.rules[at.rule].alternatives[at.alternative].items;
    let repeated = |item: &Item| counts(item).0.value.to_string();
    let (mut edits, mut end) = (Vec::new(), 0);
    for run in items.chunk_by(|one, other| repeated(one) == repeated(other)) {
        end += run.len();
        let each = run.iter().map(counts);
        let least: usize = each.clone().map(|it| it.1).sum();
        let most: Option<usize> = each.clone().map(|it| it.2).sum();
        let variable = each.filter(|&(_, least, most)| Some(least) != most).count();
        if variable > 1 && variable <= MAX_NESTED {
            let terms = repetition(counts(&run[0]).0, least, most);
            edits.push(Edit::Replace { at, items: end - run.len()..end, terms });
        }
    }
    edits
}

/// Terms that match `term` from `least` to `most` times, in one way each.
fn repetition(term: &Term, least: usize, most: Option<usize>) -> Vec<Term> {
    let Some(most) = most else {
        let (element, may_be_empty) = (Box::new(term.clone()), least == 0);
        let list = unplaced(TermKind::List { element, separator: None, may_be_empty });
        return [vec![term.clone(); least.saturating_sub(1)], vec![list]].concat();
    };
    let optional = |inner| unplaced(TermKind::Optional(Box::new(inner)));
    let nested = (least + 1..most).fold(optional(term.clone()), |rest, _| {
        optional(unplaced(TermKind::Group(vec![vec![term.clone().into(), rest.into()]])))
    });
    [vec![term.clone(); least], vec![nested]].concat()
}
