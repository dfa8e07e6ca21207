//! Packing ACTION and GOTO.

use super::{Form, Matrix, Row, token_columns};
use crate::grammar::{AltId, Grammar, RuleMap, TokenId};
use crate::index::{IndexVec, Sort};
use crate::lr::{State, StateId, Table};

/// ACTION and GOTO.
#[derive(Clone, Debug)]
pub struct LrTable {
    /// The number of states that look at the next token.
    pub rows: u32,
    /// The number of alternatives.
    pub alternatives: u32,
    /// The action, by state and token.
    pub actions: Matrix,
    /// The next state, by rule and state.
    pub gotos: Matrix,
}

/// The numbers that stand for states and actions.
struct Numbering {
    states: IndexVec<StateId, u32>,
    rows: u32,
    alternatives: u32,
}

impl Numbering {
    /// A state that only ever reduces one alternative gets no row: its number says which.
    fn new(grammar: &Grammar, table: &Table, form: Form) -> Self {
        let forced = |state: &State| forced_reduction(state).filter(|_| form == Form::Compact);
        let rows = table.states.iter().filter(|state| forced(state).is_none()).count() as u32;
        let mut next_row = 0..;
        let number = |state| {
            forced(state).map(|alternative| rows + alternative.0).or_else(|| next_row.next())
        };
        let states = table.states.iter().filter_map(number).collect();
        Self { states, rows, alternatives: grammar.alternatives.len() as u32 }
    }

    fn reduce(&self, alternative: AltId) -> u32 {
        self.rows + self.alternatives + alternative.0
    }

    fn accept(&self) -> u32 {
        self.rows + 2 * self.alternatives
    }

    fn reject(&self) -> u32 {
        self.accept() + 1
    }
}

/// The first states, and the table.
pub(super) fn pack(grammar: &Grammar, table: &Table, form: Form) -> (Vec<u32>, LrTable) {
    let form = if table.needs_every_lookahead { Form::Textbook } else { form };
    let numbering = Numbering::new(grammar, table, form);
    let mut actions = Vec::new();
    let mut gotos = RuleMap::filled(Vec::new(), grammar.rules.len());
    for (id, state) in
        table.states.entries().filter(|&(id, _)| numbering.states[id] < numbering.rows)
    {
        actions.push(action_row(state, &numbering, form));
        for &(rule, target) in &state.gotos {
            gotos[rule].push((numbering.states[id], numbering.states[target]));
        }
    }
    let packed = LrTable {
        rows: numbering.rows,
        alternatives: numbering.alternatives,
        actions: Matrix::new(actions, token_columns(grammar)),
        gotos: Matrix::new(gotos.into_iter().map(goto_row).collect(), numbering.rows as usize),
    };
    (table.starts.iter().map(|&start| numbering.states[start]).collect(), packed)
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
fn action_row(state: &State, numbering: &Numbering, form: Form) -> Row {
    let candidates =
        state.reductions.iter().filter(|(_, tokens)| form == Form::Compact && !tokens.is_empty());
    let default = candidates
        .rev()
        .max_by_key(|(_, tokens)| tokens.len())
        .map(|&(alternative, _)| alternative);
    let mut cells: Vec<_> =
        state.shifts.iter().map(|&(token, target)| (token.0, numbering.states[target])).collect();
    for (alternative, tokens) in
        state.reductions.iter().filter(|(alternative, _)| Some(*alternative) != default)
    {
        cells.extend(tokens.iter().map(|token| (token.0, numbering.reduce(*alternative))));
    }
    cells.extend(state.forbidden.iter().map(|token| (token.0, numbering.reject())));
    cells.extend(state.accepts.then_some((TokenId::END.0, numbering.accept())));
    Row {
        default: default.map_or(numbering.reject(), |alternative| numbering.reduce(alternative)),
        cells,
    }
}

/// An empty cell of GOTO is never read, so the commonest target is the default.
fn goto_row(cells: Vec<(u32, u32)>) -> Row {
    let mut targets: Vec<u32> = cells.iter().map(|&(_, target)| target).collect();
    targets.order();
    let default = targets.chunk_by(u32::eq).max_by_key(|run| run.len()).map_or(0, |run| run[0]);
    Row { default, cells }
}
