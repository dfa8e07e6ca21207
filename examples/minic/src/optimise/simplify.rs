//! Copy propagation, constant folding and common-subexpression elimination.
//!
//! Within a block they work from what has been seen so far; across blocks, from what is available at
//! its start.

use super::available::{Available, available_in};
use crate::check::symbols::Symbols;
use crate::flow;
use crate::tac::{Expression, Instruction, Operand, Operation, Variable};
use crate::value::{Operator, Scalar};

/// Which copies are propagated. Constants always are.
#[derive(Clone, Copy, PartialEq)]
pub enum Copies {
    IntoTemporaries,
    All,
}

pub fn simplify(code: &mut Vec<Instruction>, symbols: &Symbols, copies: Copies) {
    let blocks = flow::blocks(code);
    let mut simplified = Vec::new();
    for (block, mut facts) in blocks.iter().zip(available_in(code, &blocks, symbols)) {
        for mut instruction in code[block.instructions.clone()].iter().cloned() {
            propagate(&mut instruction.operation, &facts, copies);
            if let Some(operation) = reduce(instruction.operation, &facts) {
                facts.step(&operation, symbols);
                simplified.push(Instruction { operation, ..instruction });
            }
        }
    }
    *code = simplified;
}

fn propagate(operation: &mut Operation, facts: &Available, copies: Copies) {
    for operand in operation.operands_mut() {
        let Operand::Variable(variable) = *operand else { continue };
        match (variable, facts.original(variable)) {
            (Variable::Named(_), Some(Operand::Variable(_)))
                if copies == Copies::IntoTemporaries => {}
            (_, original) => *operand = original.unwrap_or(*operand),
        }
    }
}

/// A cheaper operation with the same effect, or `None` if it has no effect.
fn reduce(operation: Operation, facts: &Available) -> Option<Operation> {
    match operation {
        Operation::Assign(to, expression) => match fold(expression) {
            Expression::Copy(from) if from == Operand::Variable(to) => None,
            copy @ Expression::Copy(_) => Some(Operation::Assign(to, copy)),
            folded => {
                let reused =
                    facts.holder(folded).map(|holder| Expression::Copy(Operand::Variable(holder)));
                Some(Operation::Assign(to, reused.unwrap_or(folded)))
            }
        },
        Operation::Branch {
            when,
            comparison,
            ty,
            left: Operand::Constant(left),
            right: Operand::Constant(right),
            to,
        } => {
            let holds =
                comparison.apply(ty, left.1, right.1).is_some_and(|result| result.is_true());
            (holds == when).then_some(Operation::Jump(to))
        }
        _ => Some(operation),
    }
}

/// A division by zero stays, to be reported if it runs. `x + 0.0` stays too: it changes `-0.0`.
fn fold(expression: Expression) -> Expression {
    use {Operand::Constant as Known, Operator::*};
    let folded = match expression {
        Expression::Unary(operation, Known(a)) => Some(Known(operation.apply(a.1))),
        Expression::Binary(operator, ty, Known(a), Known(b)) => {
            operator.apply(ty, a.1, b.1).map(Known)
        }
        Expression::Binary(Add | Subtract, Scalar::Int, a, Known(b))
        | Expression::Binary(Add, Scalar::Int, Known(b), a)
            if b.1.int() == 0 =>
        {
            Some(a)
        }
        Expression::Binary(Multiply | Divide, Scalar::Int, a, Known(b))
        | Expression::Binary(Multiply, Scalar::Int, Known(b), a)
            if b.1.int() == 1 =>
        {
            Some(a)
        }
        _ => None,
    };
    folded.map_or(expression, Expression::Copy)
}
