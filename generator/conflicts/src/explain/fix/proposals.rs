//! The fixes that are worth a trial.

use super::{Edit, Purpose, layers, precedence, repeats};
use crate::explain::cause::{ActionPair, Cause, Position};
use crate::explain::search::{Derivations, SearchGraph};
use crate::grammar::{AltId, Grammar, Origin, RuleId, Symbol, Written};
use crate::index::SortedSet;
use crate::lr::Analysis;
use crate::syntax::notation::rust::is_identifier;
use crate::syntax::{Dialect, Document};

/// The likely fixes, best first. Those with one purpose are together.
pub fn proposals(
    document: &Document,
    graph: &SearchGraph,
    cause: &Cause,
    is_ambiguous: bool,
) -> Vec<(Purpose, Vec<Edit>)> {
    let (SearchGraph { moves, derivations, .. }, action_pairs) = (graph, &cause.action_pairs[..]);
    let grammar = moves.grammar;
    let mut proposals = Vec::new();
    // LALRPOP has levels, but no other way to settle a conflict.
    let is_lalrpop = grammar.settings.dialect == Dialect::Lalrpop;
    if cause.is_operators && is_lalrpop {
        let edit = layers::layers(document, grammar, action_pairs[0].ends);
        proposals.push((Purpose::Group, edit.into_iter().collect()));
    } else if cause.is_operators {
        // An operator gives its precedence only to an alternative that has it in place.
        let continuing = continuing(action_pairs, derivations, moves.analysis);
        let rules = continuing.iter().map(|at| grammar[at.alternative].symbols[at.dot]);
        let operators = rules.filter_map(|symbol| match symbol {
            Symbol::Rule(rule) if is_operator_list(grammar, rule) => inlinable(grammar, rule),
            _ => None,
        });
        let inlined: Vec<_> =
            SortedSet::from_iter(operators).into_iter().map(Edit::Inline).collect();
        let lines = || precedence::grouping(document, derivations, moves.analysis, action_pairs);
        proposals.push((Purpose::Group, if inlined.is_empty() { lines() } else { inlined }));
    }
    if is_ambiguous && grammar.settings.dialect == Dialect::Native {
        let ends = action_pairs.iter().flat_map(|action_pair| action_pair.reductions());
        let ends: SortedSet<Written> = ends.map(|id| grammar[id].written).collect();
        let edits = ends.into_iter().flat_map(|at| repeats::single_counts(document, at));
        proposals.push((Purpose::Deduplicate, edits.collect()));
    }
    if !is_ambiguous {
        proposals.push((
            Purpose::Postpone,
            inlining(grammar, action_pairs.iter().flat_map(|action_pair| action_pair.reductions())),
        ));
    }
    let shifts: Vec<ActionPair> =
        action_pairs.iter().copied().filter(|action_pair| action_pair.rival.is_none()).collect();
    if shifts.is_empty() {
        proposals.push((
            Purpose::Deduplicate,
            duplicate(grammar, action_pairs[0]).into_iter().collect(),
        ));
        if is_lalrpop {
            return proposals;
        }
        // With one side inlined, it no longer has to end, and can be made greedy.
        let sides = action_pairs[0].reductions().map(|id| inlining(grammar, std::iter::once(id)));
        proposals.extend(sides.map(|edits| (Purpose::GoOn, edits)));
        return proposals;
    }
    let is_yacc = grammar.settings.dialect == Dialect::Yacc;
    if is_lalrpop {
        return proposals;
    } else if !is_yacc {
        let marks = greedy_marks(document, derivations, moves.analysis, &shifts).into_iter();
        proposals.extend(marks.map(|marks| (Purpose::GoOn, marks)));
    }
    if is_yacc || is_ambiguous {
        proposals.push((Purpose::GoOn, precedence::shift_wins(document, grammar, &shifts)));
    }

    proposals
}

/// The position of `rule` in the document, if it can be marked `#[inline]`.
pub fn inlinable(grammar: &Grammar, rule: RuleId) -> Option<usize> {
    let Origin::Declared(position) = grammar[rule].origin else { return None };
    let mut symbols = grammar[rule].alternatives.iter().flat_map(|&id| &grammar[id].symbols);
    let has_attribute = match grammar.settings.dialect {
        // The mark on a macro would inline its other instances too.
        Dialect::Lalrpop => is_identifier(&grammar[rule].name),
        dialect => dialect == Dialect::Native,
    };
    let is_possible = has_attribute
        && grammar.starts.iter().all(|start| start.rule != rule)
        && symbols.all(|&symbol| symbol != Symbol::Rule(rule));
    is_possible.then_some(position)
}

fn continuing(
    action_pairs: &[ActionPair],
    derivations: &Derivations,
    analysis: &Analysis,
) -> SortedSet<Position> {
    action_pairs
        .iter()
        .flat_map(|action_pair| action_pair.continuing(derivations, analysis))
        .collect()
}

fn is_operator_list(grammar: &Grammar, rule: RuleId) -> bool {
    let mut symbols = grammar[rule].alternatives.iter().flat_map(|&id| &grammar[id].symbols);
    symbols.all(|symbol| matches!(symbol, Symbol::Token(_)))
}

/// Inlining the rules of the alternatives `ended`, so that they need not end at the conflict.
pub fn inlining(grammar: &Grammar, ended: impl Iterator<Item = AltId>) -> Vec<Edit> {
    let rules: SortedSet<RuleId> = ended.map(|id| grammar[id].rule).collect();
    let positions = rules.into_iter().filter_map(|rule| inlinable(grammar, rule));
    SortedSet::from_iter(positions).into_iter().map(Edit::Inline).collect()
}

/// Removing the rival, if it is nothing but a copy.
fn duplicate(grammar: &Grammar, action_pair: ActionPair) -> Option<Edit> {
    let (first, second) = (&grammar[action_pair.ends], &grammar[action_pair.rival?]);
    let is_plain = |written: Written| {
        grammar.alternatives.iter().filter(|alternative| alternative.written == written).count()
            == 1
    };
    let is_copy = first.rule == second.rule && first.symbols == second.symbols;
    (is_copy && is_plain(first.written) && is_plain(second.written))
        .then_some(Edit::Remove(second.written))
}

/// The sets of alternatives that are worth marking `#[greedy]`.
pub fn greedy_marks(
    document: &Document,
    derivations: &Derivations,
    analysis: &Analysis,
    action_pairs: &[ActionPair],
) -> Vec<Vec<Edit>> {
    let (grammar, continuing) =
        (derivations.grammar, continuing(action_pairs, derivations, analysis));
    let written = |at: &Position| grammar[at.alternative].written;
    let is_declared = |at: &&Position| grammar[grammar[at.alternative].rule].is_declared();
    // A list is greedy through the alternative that has it, which is often the one that can end.
    let mut sets: Vec<SortedSet<Written>> = vec![
        continuing.iter().filter(is_declared).map(written).collect(),
        action_pairs.iter().map(|action_pair| grammar[action_pair.ends].written).collect(),
        continuing.iter().map(written).collect(),
    ];
    if grammar[action_pairs[0].ends].symbols.is_empty() {
        sets.insert(
            0,
            action_pairs
                .iter()
                .flat_map(|action_pair| action_pair.shifts())
                .map(|at| written(&at))
                .collect(),
        );
    }
    let is_unmarked =
        |at: &Written| document.rules[at.rule].alternatives[at.alternative].greedy.is_none();
    sets.iter_mut().for_each(|set| set.retain(is_unmarked));
    let distinct =
        sets.iter().enumerate().filter(|&(position, set)| !sets[..position].contains(set));
    distinct.map(|(_, set)| set.iter().copied().map(Edit::Greedy).collect()).collect()
}
