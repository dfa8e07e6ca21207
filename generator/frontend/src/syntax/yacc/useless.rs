//! Leaving out the rules that can be part of no sentence, as Bison does.

use super::MID_RULE;
use crate::diagnostic::codes::{grammar::UNPRODUCTIVE, yacc::USELESS};
use crate::diagnostic::{Diagnostic, Diagnostics, Failed};
use crate::index::reach;
use crate::syntax::{AlternativeDecl, RuleDecl, TermKind};
use std::collections::HashMap;

/// The positions of the rules that each alternative of each rule has.
type Uses = Vec<Vec<Vec<usize>>>;

/// Removes, with a warning, what derives nothing and what no start leads to.
pub fn remove(
    rules: &mut Vec<RuleDecl>,
    positions: &HashMap<String, usize>,
    diagnostics: &mut Diagnostics,
) -> Result<(), Failed> {
    let used_by = |alternative: &AlternativeDecl| {
        let named = alternative.items.iter().filter_map(|item| match &item.term.value {
            TermKind::Name(name) => positions.get(name).copied(),
            _ => None,
        });
        named.collect()
    };
    let uses: Uses =
        rules.iter().map(|rule| rule.alternatives.iter().map(used_by).collect()).collect();
    let productive = productive(&uses);
    let is_whole = |used: &&Vec<usize>| used.iter().all(|&rule| productive[rule]);

    let starts = (0..rules.len()).filter(|&rule| rules[rule].visibility.is_some()).collect();
    let reached = reach(starts, &mut |rule, used| {
        used.extend(uses[rule].iter().filter(is_whole).flatten());
    });

    for (position, mut rule) in std::mem::take(rules).into_iter().enumerate() {
        if reached.contains(position) && productive[position] {
            for (alternative, used) in
                std::mem::take(&mut rule.alternatives).into_iter().zip(&uses[position])
            {
                if is_whole(&used) {
                    rule.alternatives.push(alternative);
                    continue;
                }
                let message = format!("an alternative of `{}` is left out", rule.name.value);
                let warning = Diagnostic::warning(USELESS, message);
                diagnostics.push(warning.at(alternative.place, "no input can match it"));
            }
            rules.push(rule);
        } else if !rule.name.value.starts_with(MID_RULE) {
            diagnostics.push(report(&rule, productive[position]));
        }
    }
    diagnostics.checkpoint()
}

fn report(rule: &RuleDecl, is_productive: bool) -> Diagnostic {
    let (name, place) = (&rule.name.value, rule.name.place);
    if rule.visibility.is_some() {
        return Diagnostic::error(UNPRODUCTIVE, format!("no input can match `{name}`"))
            .at(place, "the grammar starts here")
            .help("add an alternative at which the recursion stops");
    }
    let reason =
        if is_productive { "the start never leads to it" } else { "no input can match it" };
    Diagnostic::warning(USELESS, format!("the rule `{name}` is left out")).at(place, reason)
}

/// Whether some input matches each rule.
fn productive(uses: &Uses) -> Vec<bool> {
    let mut users = vec![Vec::new(); uses.len()];
    let (mut unknown, mut ready) = (Vec::new(), Vec::new());
    for (rule, alternatives) in uses.iter().enumerate() {
        for used in alternatives {
            used.iter().for_each(|&used| users[used].push((rule, unknown.len())));
            unknown.push(used.len());
            ready.extend(used.is_empty().then_some(rule));
        }
    }
    let mut productive = vec![false; uses.len()];
    while let Some(rule) = ready.pop() {
        productive[rule] = true;
        for (user, alternative) in std::mem::take(&mut users[rule]) {
            unknown[alternative] -= 1;
            ready.extend((unknown[alternative] == 0).then_some(user));
        }
    }
    productive
}
