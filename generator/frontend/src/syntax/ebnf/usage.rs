//! Which rules use which. Some files define their parts first, and the whole last.

use crate::index::IndexVec;
use crate::index::{component_numbers, reach};
use crate::syntax::{RuleDecl, TermKind};
use std::collections::{HashMap, HashSet};

/// The most rules that are tried. Each takes a walk over the grammar.
const MAX_TRIED: usize = 100;

/// The first of `rules`, unless that is a part of others. Then it is the one, of those that are part
/// of no other, that leads to the most.
pub fn start(rules: &[RuleDecl]) -> usize {
    let uses = uses(rules);
    let groups = component_numbers(&uses);
    let mut is_part = vec![false; rules.len()];
    for (rule, used) in uses.entries() {
        used.iter().for_each(|&used| is_part[groups[used]] |= groups[used] != groups[rule]);
    }
    let mut wholes = uses.ids().filter(|&rule| !is_part[groups[rule]]).take(MAX_TRIED).peekable();
    let size = |&rule: &usize| {
        reach(vec![rule], &mut |rule, next| next.extend(&uses[rule])).iter().count()
    };
    wholes
        .next_if_eq(&0)
        .or_else(|| wholes.min_by_key(|rule| std::cmp::Reverse(size(rule))))
        .unwrap_or(0)
}

/// Drops the rules at the positions `spent`, but for those that the others lead to.
pub fn drop_unless_mentioned(rules: &mut Vec<RuleDecl>, spent: &HashSet<usize>) {
    let uses = uses(rules);
    let others = uses.ids().filter(|rule| !spent.contains(rule)).collect();
    let (kept, mut positions) = (reach(others, &mut |rule, next| next.extend(&uses[rule])), 0..);
    rules.retain(|_| positions.next().is_some_and(|rule| kept.contains(rule)));
}

/// The positions of the rules that each of `rules` mentions.
fn uses(rules: &[RuleDecl]) -> IndexVec<usize, Vec<usize>> {
    let positions: HashMap<&str, usize> = rules.iter().map(|it| &*it.name.value).zip(0..).collect();
    let mut uses = IndexVec::filled(Vec::new(), rules.len());
    for (rule, used) in rules.iter().zip(uses.iter_mut()) {
        for item in rule.alternatives.iter().flat_map(|alternative| &alternative.items) {
            item.term.visit(&mut |term| {
                if let TermKind::Name(name) = &term.value {
                    used.push(positions[name.as_str()]);
                }
            });
        }
    }
    uses
}
