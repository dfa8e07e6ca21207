//! Packing ACTION and GOTO.

use super::matrix::{self, Row};
use super::{Form, token_columns};
use crate::grammar::{AltId, Grammar, RuleMap, TokenId};
use crate::index::{IndexVec, Sort};
use crate::lr::{State, StateId, Table};
use tablature_format::{self as format, Action, LrTable, Numbering};

/// What numbers mean in `table` once it is packed, and the number of each of its states.
pub(super) fn numbered(
    grammar: &Grammar,
    table: &Table,
    form: Form,
) -> (Numbering, IndexVec<StateId, u32>) {
    let form = if table.needs_every_lookahead { Form::Textbook } else { form };
    // A state that only ever reduces one alternative gets no row: its number says which.
    let forced = |state: &State| forced_reduction(state).filter(|_| form == Form::Compact);
    let rows = table.states.iter().filter(|state| forced(state).is_none()).count() as u32;
    let numbering = Numbering { rows, alternatives: grammar.alternatives.len() as u32 };
    let mut next_row = 0..;
    let number = |state| match forced(state) {
        Some(alternative) => Some(numbering.reducing(format::AltId(alternative.0)).0),
        None => next_row.next(),
    };
    (numbering, table.states.iter().filter_map(number).collect())
}

/// The first states, and the table.
pub(super) fn pack(grammar: &Grammar, table: &Table, form: Form) -> (Vec<u32>, LrTable) {
    let form = if table.needs_every_lookahead { Form::Textbook } else { form };
    let (numbering @ Numbering { rows, .. }, numbers) = numbered(grammar, table, form);
    let (mut actions, mut gotos) = (Vec::new(), RuleMap::filled(Vec::new(), grammar.rules.len()));
    for (id, state) in table.states.entries().filter(|&(id, _)| numbers[id] < rows) {
        actions.push(action_row(state, numbering, &numbers, form));
        for &(rule, target) in &state.gotos {
            gotos[rule].push((numbers[id], numbers[target]));
        }
    }
    let packed = LrTable {
        numbering,
        actions: matrix::pack(actions, token_columns(grammar)),
        gotos: matrix::pack(gotos.into_iter().map(goto_row).collect(), rows as usize),
    };
    (table.starts.iter().map(|&start| numbers[start]).collect(), packed)
}

pub(super) fn forced_reduction(state: &State) -> Option<AltId> {
    let only_reduces = state.shifts.is_empty()
        && state.gotos.is_empty()
        && state.forbidden.is_empty()
        && !state.accepts;
    match state.reductions[..] {
        [(alternative, _)] if only_reduces => Some(alternative),
        _ => None,
    }
}

/// The commonest reduction is the default. A wrong token is still rejected before it is shifted.
fn action_row(
    state: &State,
    numbering: Numbering,
    numbers: &IndexVec<StateId, u32>,
    form: Form,
) -> Row {
    let shift = |target| numbering.encode(Action::Shift(format::StateId(numbers[target])));
    let reduce = |AltId(alternative)| numbering.encode(Action::Reduce(format::AltId(alternative)));
    let reject = numbering.encode(Action::Reject);
    let candidates =
        state.reductions.iter().filter(|(_, tokens)| form == Form::Compact && !tokens.is_empty());
    let default = candidates
        .rev()
        .max_by_key(|(_, tokens)| tokens.len())
        .map(|&(alternative, _)| alternative);
    let mut cells: Vec<_> =
        state.shifts.iter().map(|&(token, target)| (token.0, shift(target))).collect();
    for (alternative, tokens) in
        state.reductions.iter().filter(|(alternative, _)| Some(*alternative) != default)
    {
        cells.extend(tokens.iter().map(|token| (token.0, reduce(*alternative))));
    }
    cells.extend(state.forbidden.iter().map(|token| (token.0, reject)));
    cells.extend(state.accepts.then_some((TokenId::END.0, numbering.encode(Action::Accept))));
    Row { default: default.map_or(reject, reduce), cells }
}

/// An empty cell of GOTO is never read, so the commonest target is the default.
fn goto_row(cells: Vec<(u32, u32)>) -> Row {
    let mut targets: Vec<u32> = cells.iter().map(|&(_, target)| target).collect();
    targets.order();
    let default = targets.chunk_by(u32::eq).max_by_key(|run| run.len()).map_or(0, |run| run[0]);
    Row { default, cells }
}
