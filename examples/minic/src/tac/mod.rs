//! Three-address code.

mod jumps;
mod listing;
mod tuples;

pub use jumps::thread_jumps;
pub use listing::{Names, listing};
pub use tuples::{indirect_triples, quadruples, triples};

use crate::check::format::Format;
use crate::check::symbols::{SymbolId, Symbols, Type};
use crate::source::Span;
use crate::value::{Constant, Operator, Scalar, Unary};

pub struct Program {
    pub symbols: Symbols,
    pub functions: Vec<Function>,
}

pub struct Function {
    pub symbol: SymbolId,
    pub parameters: Vec<SymbolId>,
    /// It ends with a jump or a return, and each of its labels is jumped to.
    pub code: Vec<Instruction>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Variable {
    Named(SymbolId),
    Temporary(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Operand {
    Variable(Variable),
    Constant(Constant),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Label(pub usize);

/// A right-hand side. It changes nothing, though it may stop the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Expression {
    Copy(Operand),
    Unary(Unary, Operand),
    Binary(Operator, Scalar, Operand, Operand),
    /// An array's element at an offset in bytes.
    Load(SymbolId, Operand),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Callee {
    Function(SymbolId),
    Printf(Format),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Operation {
    Assign(Variable, Expression),
    Store {
        array: SymbolId,
        offset: Operand,
        value: Operand,
    },
    Clear(SymbolId),
    Param(Operand),
    /// It takes the last `count` params.
    Call {
        result: Option<Variable>,
        callee: Callee,
        count: usize,
    },
    Return(Option<Operand>),
    Label(Label),
    Jump(Label),
    /// It jumps if the comparison gives `when`. Turning `<` into `>=` instead would be wrong for NaN.
    Branch {
        when: bool,
        comparison: Operator,
        ty: Scalar,
        left: Operand,
        right: Operand,
        to: Label,
    },
}

/// An operation, and the source that a run-time error in it points at.
#[derive(Clone, Debug, PartialEq)]
pub struct Instruction {
    pub operation: Operation,
    pub span: Span,
}

impl Program {
    /// Each function under its name, as `format` writes it.
    pub fn print(&self, format: fn(&Function, Names<'_>) -> String) -> String {
        let functions = self.functions.iter().map(|function| {
            format!(
                "{}:\n{}",
                self.symbols[function.symbol].name,
                format(function, Names(&self.symbols))
            )
        });
        functions.collect::<Vec<_>>().join("\n")
    }
}

impl Variable {
    /// Whether it is a temporary, or a local that is no array.
    pub fn is_local_number(self, symbols: &Symbols) -> bool {
        let is_array =
            matches!(self, Self::Named(symbol) if matches!(symbols[symbol].ty, Type::Array(..)));
        !is_array && !self.is_global(symbols)
    }

    /// Whether other functions can read and change it.
    pub fn is_global(self, symbols: &Symbols) -> bool {
        matches!(self, Self::Named(symbol) if symbols[symbol].owner.is_none())
    }
}

impl Operand {
    pub fn variable(self) -> Option<Variable> {
        match self {
            Self::Variable(variable) => Some(variable),
            Self::Constant(_) => None,
        }
    }
}

impl Expression {
    pub fn operands_mut(&mut self) -> Vec<&mut Operand> {
        match self {
            Self::Copy(a) | Self::Unary(_, a) | Self::Load(_, a) => vec![a],
            Self::Binary(_, _, a, b) => vec![a, b],
        }
    }

    pub fn reads(self, variable: impl Fn(Variable) -> bool) -> bool {
        let is_it = |operand: Operand| operand.variable().is_some_and(&variable);
        match self {
            Self::Copy(a) | Self::Unary(_, a) | Self::Load(_, a) => is_it(a),
            Self::Binary(_, _, a, b) => is_it(a) || is_it(b),
        }
    }
}

impl Operation {
    pub fn operands_mut(&mut self) -> Vec<&mut Operand> {
        match self {
            Self::Assign(_, expression) => expression.operands_mut(),
            Self::Store { offset: a, value: b, .. } | Self::Branch { left: a, right: b, .. } => {
                vec![a, b]
            }
            Self::Param(a) | Self::Return(Some(a)) => vec![a],
            _ => Vec::new(),
        }
    }

    /// The variables that it names as operands.
    pub fn uses(&self) -> Vec<Variable> {
        self.clone().operands_mut().into_iter().filter_map(|operand| operand.variable()).collect()
    }

    /// The variable that it assigns to.
    pub fn defines(&self) -> Option<Variable> {
        match *self {
            Self::Assign(variable, _) => Some(variable),
            Self::Call { result, .. } => result,
            _ => None,
        }
    }

    pub fn target(&self) -> Option<Label> {
        match *self {
            Self::Jump(to) | Self::Branch { to, .. } => Some(to),
            _ => None,
        }
    }

    /// Whether the next instruction can run after it.
    pub fn falls_through(&self) -> bool {
        !matches!(self, Self::Jump(_) | Self::Return(_))
    }
}
