//! The typed tree. Names are symbols, both operands of an operator have one type, and every
//! conversion is written out. There is one kind of loop, and one kind of assignment.

use super::format::Format;
use super::symbols::{SymbolId, Symbols};
use crate::source::Span;
use crate::value::{Constant, Operator, Scalar, Unary};

pub struct Program {
    pub symbols: Symbols,
    pub functions: Vec<Function>,
}

pub struct Function {
    pub symbol: SymbolId,
    pub parameters: Vec<SymbolId>,
    pub body: Vec<Statement>,
}

pub enum Statement {
    Evaluate(Expr),
    /// Sets all of an array to zero.
    Clear(SymbolId),
    If(Expr, Vec<Self>, Vec<Self>),
    /// `step` runs after `body`, and after a `continue`.
    Loop {
        tests_first: bool,
        test: Expr,
        body: Vec<Self>,
        step: Vec<Self>,
    },
    Break,
    Continue,
    Return(Option<Expr>),
}

pub struct Expr {
    pub kind: Kind,
    /// A call of a `void` function claims to be an `int`; the checker lets nothing use it.
    pub ty: Scalar,
    pub span: Span,
}

pub enum Kind {
    Constant(Constant),
    Read(Place),
    /// An array as an argument.
    Array(SymbolId),
    Unary(Unary, Box<Expr>),
    Binary(Operator, Box<Expr>, Box<Expr>),
    /// It gives the new value, or the old one for `a++`.
    Assign {
        place: Place,
        value: Box<Expr>,
        gives_old: bool,
    },
    /// In the value of an assignment, what its place held: `a[i] += 1` finds `a[i]` only once.
    Old,
    Not(Box<Expr>),
    And(Box<Expr>, Box<Expr>),
    Or(Box<Expr>, Box<Expr>),
    Choose(Box<Expr>, Box<Expr>, Box<Expr>),
    Call(SymbolId, Vec<Expr>),
    Printf(Format, Vec<Expr>),
}

/// What can be assigned to.
pub enum Place {
    Variable(SymbolId),
    Element(SymbolId, Box<Expr>),
}

impl Expr {
    pub fn constant(constant: Constant, span: &Span) -> Self {
        Self { kind: Kind::Constant(constant), ty: constant.0, span: span.clone() }
    }

    /// This expression, with its value converted to `ty`.
    pub fn converted(self, ty: Scalar) -> Self {
        let conversion = match (self.ty, ty) {
            (Scalar::Int, Scalar::Double) => Unary::IntToReal,
            (Scalar::Double, Scalar::Int) => Unary::RealToInt,
            _ => return self,
        };
        Self { span: self.span.clone(), kind: Kind::Unary(conversion, self.into()), ty }
    }

    /// Its value, if that is known before the program runs.
    pub fn evaluate(&self) -> Option<Constant> {
        let holds = |test: &Self| test.evaluate().map(Constant::is_true);
        match &self.kind {
            Kind::Constant(constant) => Some(*constant),
            Kind::Unary(operation, a) => Some(operation.apply(a.evaluate()?.1)),
            Kind::Binary(operator, a, b) => operator.apply(a.ty, a.evaluate()?.1, b.evaluate()?.1),
            Kind::Not(a) => Some(Constant::int((!holds(a)?).into())),
            Kind::And(a, b) => Some(Constant::int((holds(a)? && holds(b)?).into())),
            Kind::Or(a, b) => Some(Constant::int((holds(a)? || holds(b)?).into())),
            Kind::Choose(test, a, b) => if holds(test)? { a } else { b }.evaluate(),
            _ => None,
        }
    }
}
