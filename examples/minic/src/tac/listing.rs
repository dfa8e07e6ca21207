//! Three-address code as statements.

use super::{Callee, Expression, Function, Operand, Operation, Variable};
use crate::check::symbols::{SymbolId, Symbols};

/// Writes the parts of instructions.
#[derive(Clone, Copy)]
pub struct Names<'a>(pub &'a Symbols);

/// An instruction on each line.
pub fn listing(function: &Function, names: Names<'_>) -> String {
    let line = |operation: &Operation| match operation {
        Operation::Label(_) => format!("{}\n", names.operation(operation)),
        _ => format!("    {}\n", names.operation(operation)),
    };
    function.code.iter().map(|instruction| line(&instruction.operation)).collect()
}

impl Names<'_> {
    pub fn symbol(self, symbol: SymbolId) -> String {
        self.0[symbol].name.clone()
    }

    pub fn variable(self, variable: Variable) -> String {
        match variable {
            Variable::Named(symbol) => self.symbol(symbol),
            Variable::Temporary(number) => format!("t{number}"),
        }
    }

    pub fn operand(self, operand: Operand) -> String {
        match operand {
            Operand::Variable(variable) => self.variable(variable),
            Operand::Constant(constant) => constant.to_string(),
        }
    }

    pub fn callee(self, callee: &Callee) -> String {
        match callee {
            Callee::Function(function) => self.symbol(*function),
            Callee::Printf(format) => format!("printf({})", format.quoted),
        }
    }

    pub fn operation(self, operation: &Operation) -> String {
        let operand = |operand: &Operand| self.operand(*operand);
        match operation {
            Operation::Assign(to, expression) => {
                format!("{} = {}", self.variable(*to), self.expression(*expression))
            }
            Operation::Store { array, offset, value } => {
                format!("{}[{}] = {}", self.symbol(*array), operand(offset), operand(value))
            }
            Operation::Clear(array) => format!("clear {}", self.symbol(*array)),
            Operation::Param(value) => format!("param {}", operand(value)),
            Operation::Call { result, callee, count } => {
                let result = result.map_or(String::new(), |result| self.variable(result) + " = ");
                format!("{result}call {}, {count}", self.callee(callee))
            }
            Operation::Return(None) => "return".to_owned(),
            Operation::Return(Some(value)) => format!("return {}", operand(value)),
            Operation::Label(label) => format!("L{}:", label.0),
            Operation::Jump(to) => format!("goto L{}", to.0),
            Operation::Branch { when, comparison, left, right, to, .. } => {
                format!(
                    "{} {} {comparison} {} goto L{}",
                    if *when { "if" } else { "ifFalse" },
                    operand(left),
                    operand(right),
                    to.0
                )
            }
        }
    }

    fn expression(self, expression: Expression) -> String {
        match expression {
            Expression::Copy(a) => self.operand(a),
            Expression::Unary(operation, a) => format!("{operation} {}", self.operand(a)),
            Expression::Binary(operator, _, a, b) => {
                format!("{} {operator} {}", self.operand(a), self.operand(b))
            }
            Expression::Load(array, offset) => {
                format!("{}[{}]", self.symbol(array), self.operand(offset))
            }
        }
    }
}
