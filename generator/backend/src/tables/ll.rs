//! Turning the predictive table into the runtime's instructions.

use super::matrix::{self, Row};
use super::{Form, token, token_columns};
use crate::grammar::Grammar;
use crate::index::IndexVec;
use crate::ll::{GoalId, Step, Table};
use tablature_format::{AltId, Instruction, LlTable};

/// The position of the instruction that rejects.
const REJECTED: u32 = 0;

/// The instructions for a predictive table.
pub struct Program {
    code: Vec<Instruction>,
    /// Where each `pub` rule starts.
    starts: Vec<u32>,
    /// Where each prediction of each goal starts.
    pub positions: IndexVec<GoalId, Vec<u32>>,
}

impl Program {
    /// Lays out `table`.
    pub fn new(table: &Table) -> Self {
        let mut code = vec![Instruction::Reject];
        let mut append = |instructions: Vec<Instruction>| {
            let position = code.len() as u32;
            code.extend(instructions);
            position
        };
        let starts =
            table.starts.iter().map(|goal| vec![Instruction::Call(goal.0), Instruction::Accept]);
        let starts = starts.map(&mut append).collect();
        let positions = table.goals.iter().map(|goal| {
            goal.predictions.iter().map(|it| append(instructions(&it.steps))).collect()
        });
        Self { positions: positions.collect(), code, starts }
    }
}

/// The first states, and the table.
pub(super) fn pack(grammar: &Grammar, table: &Table, form: Form) -> (Vec<u32>, LlTable) {
    let Program { code, starts, positions } = Program::new(table);
    let rows = table.goals.iter().zip(&positions).map(|(goal, own)| {
        let cells = goal.predictions.iter().zip(own).flat_map(|(prediction, &position)| {
            prediction.tokens.iter().map(move |token| (token.0, position))
        });
        let cells = cells.chain(goal.forbidden.iter().map(|token| (token.0, REJECTED))).collect();
        let default = goal.default.filter(|_| form == Form::Compact);
        Row { default: default.map_or(REJECTED, |prediction| own[prediction]), cells }
    });
    let predictions = matrix::pack(rows.collect(), token_columns(grammar));
    (starts, LlTable { code: code.into_iter().map(Instruction::encode).collect(), predictions })
}

fn instructions(steps: &[Step]) -> Vec<Instruction> {
    let instruction = |(position, step): (usize, &Step)| match *step {
        Step::Token(id) => Instruction::Match(token(id)),
        Step::Reduce(alternative) => Instruction::Reduce(AltId(alternative.0)),
        Step::Goal(goal) if position + 1 == steps.len() => Instruction::Jump(goal.0),
        Step::Goal(goal) => Instruction::Call(goal.0),
    };
    let end = (!matches!(steps.last(), Some(Step::Goal(_)))).then_some(Instruction::Return);
    steps.iter().enumerate().map(instruction).chain(end).collect()
}
