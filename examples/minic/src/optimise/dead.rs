//! The passes that need to know which variables are live.

use crate::check::symbols::Symbols;
use crate::flow::{self, Live};
use crate::tac::{Expression, Instruction, Operand, Operation};
use crate::value::{Operator, Scalar};

/// Removes the assignments whose value is never read.
pub fn remove_dead_code(code: &mut Vec<Instruction>, symbols: &Symbols) {
    backwards(code, |instruction, _, live| match instruction.operation {
        Operation::Assign(to, expression) => live.contains(to, symbols) || can_fail(expression),
        _ => true,
    });
}

/// Turns `t = a + b; x = t` into `x = a + b`, if nothing else reads `t`.
pub fn merge_copies(code: &mut Vec<Instruction>, symbols: &Symbols) {
    backwards(code, |instruction, previous, live| {
        let Operation::Assign(to, Expression::Copy(Operand::Variable(from))) =
            instruction.operation
        else {
            return true;
        };
        match previous.map(|previous| &mut previous.operation) {
            Some(Operation::Assign(result, _) | Operation::Call { result: Some(result), .. })
                if *result == from && !live.contains(from, symbols) =>
            {
                *result = to;
                false
            }
            _ => true,
        }
    });
}

/// `-O` must not hide a division by zero or an index out of range.
fn can_fail(expression: Expression) -> bool {
    match expression {
        Expression::Binary(Operator::Divide | Operator::Remainder, Scalar::Int, _, divisor) => {
            !matches!(divisor, Operand::Constant(known) if known.is_true())
        }
        _ => matches!(expression, Expression::Load(..)),
    }
}

/// Keeps the instructions that `keeps` wants. It sees each from last to first, with the one before
/// it in its block, and what is live after it.
fn backwards(
    code: &mut Vec<Instruction>,
    mut keeps: impl FnMut(&Instruction, Option<&mut Instruction>, &Live) -> bool,
) {
    let blocks = flow::blocks(code);
    let mut kept = Vec::new();
    for (block, mut live) in blocks.iter().zip(flow::live_out(code, &blocks)).rev() {
        let mut own = code.split_off(block.instructions.start);
        while let Some(instruction) = own.pop() {
            if keeps(&instruction, own.last_mut(), &live) {
                live.step_back(&instruction.operation);
                kept.push(instruction);
            }
        }
    }
    code.extend(kept.into_iter().rev());
}
