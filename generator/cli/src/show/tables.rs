//! Sets and parse tables as grids.

use crate::analysis::Analysis;
use crate::classroom::relations::Relations;
use crate::text::goals::Goals;
use crate::text::grid::{Cell, Entry, Grid, cell};
use crate::text::names::{Names, terminals};
use std::collections::BTreeSet;
use tablature_generator::grammar::{AltId, RuleId, RuleMap, Sets, TokenId, TokenSet};
use tablature_generator::index::IndexVec;
use tablature_generator::ll;
use tablature_generator::lr::{self, StateId};

/// The rules that the user wrote.
pub fn declared_rules(names: &Names<'_>) -> Vec<RuleId> {
    names.grammar.rules.ids().filter(|&rule| names.grammar[rule].is_declared()).collect()
}

/// A column for each family of sets, and a row for each rule.
fn token_sets(names: &Names<'_>, columns: &[(&str, &RuleMap<TokenSet>)]) -> Grid {
    let mut grid = Grid::new(["Rule"].into_iter().chain(columns.iter().map(|(title, _)| *title)));
    for rule in declared_rules(names) {
        let sets = columns.iter().map(|(_, sets)| cell(names.members(&sets[rule]).join(" ")));
        grid.rows.push([vec![names.rule_entry(rule)]].into_iter().chain(sets).collect());
    }
    grid.groups = (1..=columns.len()).map(|column| (column, "")).collect();
    grid
}

pub fn sets(names: &Names<'_>, sets: &Sets) -> Grid {
    let mut grid = token_sets(names, &[("FIRST", &sets.first), ("FOLLOW", &sets.follow)]);
    grid.header.insert(1, "Nullable".to_owned());
    grid.groups.push((3, ""));
    for (row, rule) in grid.rows.iter_mut().zip(declared_rules(names)) {
        row.insert(1, cell(if sets.nullable.contains(rule) { "yes" } else { "no" }));
    }
    grid
}

/// What it takes to read the method's table.
pub fn legend(names: &Names<'_>, analysis: &Analysis) -> Option<Grid> {
    match analysis {
        Analysis::Lr(_) => Some(numbered_alternatives(names)),
        Analysis::Operator(Relations { leading, trailing, .. }) => {
            Some(token_sets(names, &[("LEADING", leading), ("TRAILING", trailing)]))
        }
        Analysis::Ll(_) | Analysis::Backtrack => None,
    }
}

/// Whether the method's table is of other rules than the user's.
pub fn is_rewritten(names: &Names<'_>, analysis: &Analysis) -> bool {
    matches!(analysis, Analysis::Ll(it) if !Goals::new(names, &it.table).is_as_written())
}

/// The alternatives, with the numbers that `r3` in ACTION refers to.
fn numbered_alternatives(names: &Names<'_>) -> Grid {
    let mut grid = Grid::new(["No.", "Alternative"]);
    for (id, alternative) in names.grammar.alternatives.entries() {
        let entry = Entry::linked(names.alternative(id), names.rule_anchor(alternative.rule));
        grid.push([Entry::from(format!("{}", id.0 + 1)), entry]);
    }
    grid
}

/// The method's table, if it has one. The tokens' columns come first, in the order of `terminals`.
pub fn table(names: &Names<'_>, analysis: &Analysis) -> Option<Grid> {
    let tokens = terminals(names.grammar);
    let titles = tokens.iter().map(|&token| names.token(token));
    let grid = |corner, group| Grid {
        groups: vec![(1, group)],
        ..Grid::new([corner].into_iter().chain(titles))
    };
    Some(match analysis {
        Analysis::Ll(analysis) => predictive(grid("Rule", ""), names, &tokens, &analysis.table),
        Analysis::Lr(analysis) => {
            action_and_goto(grid("State", "ACTION"), names, &tokens, analysis)
        }
        Analysis::Operator(table) => relations(grid("", ""), names, &tokens, table),
        Analysis::Backtrack => return None,
    })
}

fn predictive(mut grid: Grid, names: &Names<'_>, tokens: &[TokenId], table: &ll::Table) -> Grid {
    let goals = Goals::new(names, table);
    for (id, goal) in table.goals.entries() {
        let predicted = |&token: &TokenId| -> Cell {
            let chosen = goal.predictions.iter().filter(|it| it.tokens.contains(token));
            chosen.map(|prediction| goals.steps(&prediction.steps).into()).collect()
        };
        let name = vec![Entry::linked(goals.name(id), names.rule_anchor(goal.rule))];
        grid.rows.push([name].into_iter().chain(tokens.iter().map(predicted)).collect());
    }
    grid
}

/// A state's number after `prefix`, leading to its items in the report.
pub fn state_entry(prefix: &str, state: StateId) -> Entry {
    Entry::linked(format!("{prefix}{}", state.0), format!("state-{}", state.0))
}

fn action_and_goto(
    mut grid: Grid,
    names: &Names<'_>,
    tokens: &[TokenId],
    analysis: &lr::Analysis,
) -> Grid {
    let grammar = names.grammar;
    grid.groups.push((grid.header.len(), "GOTO"));
    grid.header.extend(grammar.rules.ids().map(|rule| names.rule(rule).to_owned()));
    let mut columns = IndexVec::filled(0, grammar.tokens.len());
    tokens.iter().zip(1..).for_each(|(&token, column)| columns[token] = column);
    let mut conflicts = analysis.conflicts.iter().peekable();
    for (id, state) in analysis.table.states.entries() {
        let mut row = vec![Cell::new(); grid.header.len()];
        row[0].push(state_entry("", id));
        state
            .shifts
            .iter()
            .for_each(|&(token, next)| row[columns[token]].push(state_entry("s", next)));
        row[columns[TokenId::END]].extend(state.accepts.then(|| "acc".into()));
        let chosen =
            state.reductions.iter().flat_map(|(id, on)| on.iter().map(move |token| (token, *id)));
        let mut reductions: BTreeSet<(TokenId, AltId)> = chosen.collect();
        while let Some(conflict) = conflicts.next_if(|conflict| conflict.state == id) {
            reductions.extend(conflict.reductions.iter().map(|&id| (conflict.token, id)));
        }
        for (token, id) in reductions {
            row[columns[token]]
                .push(Entry::linked(format!("r{}", id.0 + 1), names.rule_anchor(grammar[id].rule)));
        }
        for &(rule, next) in &state.gotos {
            row[1 + tokens.len() + rule.0 as usize].push(state_entry("", next));
        }
        grid.rows.push(row);
    }
    grid
}

fn relations(mut grid: Grid, names: &Names<'_>, tokens: &[TokenId], table: &Relations) -> Grid {
    for &left in tokens {
        let between =
            |&right: &TokenId| table.between(left, right).map(|it| it.sign().into()).collect();
        grid.rows.push(
            [cell(names.token(left))].into_iter().chain(tokens.iter().map(between)).collect(),
        );
    }
    grid
}
