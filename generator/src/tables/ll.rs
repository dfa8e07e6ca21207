//! Turning the predictive table into the runtime's instructions.

use super::{Form, Integers, Matrix, Row, token_columns};
use crate::grammar::Grammar;
use crate::index::IndexVec;
use crate::ll::{GoalId, Step, Table};

/// The rewritten grammar as a program.
#[derive(Clone, Debug)]
pub struct LlTable {
    /// The instructions.
    pub code: Integers,
    /// Where the chosen alternative starts, by goal and token.
    pub predictions: Matrix,
    /// Where each prediction of each goal starts, so that a trace can name it.
    pub positions: IndexVec<GoalId, Vec<u32>>,
}

#[derive(Clone, Copy)]
enum Operation {
    Match,
    Reduce,
    Call,
    Jump,
    Return,
    Accept,
    Reject,
}

impl Operation {
    fn with(self, operand: u32) -> u32 {
        operand << 3 | self as u32
    }
}

/// The first states, and the table.
pub(super) fn pack(grammar: &Grammar, table: &Table, form: Form) -> (Vec<u32>, LlTable) {
    const REJECTED: u32 = 0;
    let mut code = vec![Operation::Reject.with(0)];
    let mut append = |instructions: Vec<u32>| {
        let position = code.len() as u32;
        code.extend(instructions);
        position
    };
    let starts = table
        .starts
        .iter()
        .map(|goal| append(vec![Operation::Call.with(goal.0), Operation::Accept.with(0)]))
        .collect();
    let mut positions = IndexVec::new();
    let mut rows = Vec::new();
    for goal in &table.goals {
        let own: Vec<u32> = goal
            .predictions
            .iter()
            .map(|prediction| append(instructions(&prediction.steps)))
            .collect();
        let predicted = goal.predictions.iter().zip(&own);
        let cells = predicted.flat_map(|(prediction, &position)| {
            prediction.tokens.iter().map(move |token| (token.0, position))
        });
        let cells = cells.chain(goal.forbidden.iter().map(|token| (token.0, REJECTED))).collect();
        let default = goal
            .default
            .filter(|_| form == Form::Compact)
            .map_or(REJECTED, |prediction| own[prediction]);
        rows.push(Row { default, cells });
        positions.push(own);
    }
    (
        starts,
        LlTable {
            code: Integers(code),
            predictions: Matrix::new(rows, token_columns(grammar)),
            positions,
        },
    )
}

fn instructions(steps: &[Step]) -> Vec<u32> {
    let instruction = |(position, step): (usize, &Step)| match *step {
        Step::Token(token) => Operation::Match.with(token.0),
        Step::Reduce(alternative) => Operation::Reduce.with(alternative.0),
        Step::Goal(goal) if position + 1 == steps.len() => Operation::Jump.with(goal.0),
        Step::Goal(goal) => Operation::Call.with(goal.0),
    };
    let end = (!matches!(steps.last(), Some(Step::Goal(_)))).then_some(Operation::Return.with(0));
    steps.iter().enumerate().map(instruction).chain(end).collect()
}
