//! From the typed tree to three-address code. A condition becomes jumps, not a value.

use crate::check::symbols::{Symbols, Type};
use crate::check::typed::{self, Expr, Kind, Place, Statement};
use crate::source::Span;
use crate::tac::*;
use crate::value::{Constant, Operator, Scalar};

pub fn program(typed: typed::Program) -> Program {
    let functions = typed.functions.iter().map(|function| {
        let mut lowering = Lowering::default();
        lowering.statements(&function.body);
        lowering.end(function, &typed.symbols)
    });
    Program { functions: functions.collect(), symbols: typed.symbols }
}

#[derive(Default)]
struct Lowering {
    code: Vec<Instruction>,
    temporaries: usize,
    labels: usize,
    /// Where `continue` and `break` go, for each open loop.
    loops: Vec<(Label, Label)>,
    /// For each open assignment, what reads its place, and what that gave once it is read.
    assignments: Vec<(Expression, Option<Operand>)>,
}

const NOWHERE: Span = 0..0;

impl Lowering {
    fn emit(&mut self, operation: Operation, span: &Span) {
        self.code.push(Instruction { operation, span: span.clone() });
    }

    fn label(&mut self) -> Label {
        self.labels += 1;
        Label(self.labels)
    }

    fn place(&mut self, label: Label) {
        self.emit(Operation::Label(label), &NOWHERE);
    }

    fn jump(&mut self, label: Label) {
        self.emit(Operation::Jump(label), &NOWHERE);
    }

    fn temporary(&mut self) -> Variable {
        self.temporaries += 1;
        Variable::Temporary(self.temporaries)
    }

    fn compute(&mut self, expression: Expression, span: &Span) -> Operand {
        let result = self.temporary();
        self.emit(Operation::Assign(result, expression), span);
        Operand::Variable(result)
    }

    /// A function that runs off its end gives zero, as `main` must.
    fn end(mut self, function: &typed::Function, symbols: &Symbols) -> Function {
        let zero = match symbols[function.symbol].ty {
            Type::Function(Some(ty), _) => Some(Operand::Constant(Constant::zero(ty))),
            _ => None,
        };
        self.emit(Operation::Return(zero), &NOWHERE);
        thread_jumps(&mut self.code);
        Function {
            symbol: function.symbol,
            parameters: function.parameters.clone(),
            code: self.code,
        }
    }

    fn statements(&mut self, statements: &[Statement]) {
        statements.iter().for_each(|statement| self.statement(statement));
    }

    fn statement(&mut self, statement: &Statement) {
        match statement {
            Statement::Evaluate(expr) => match &expr.kind {
                Kind::Assign { place, value, .. } => {
                    _ = self.assign(place, value, false, &expr.span)
                }
                Kind::Call(..) | Kind::Printf(..) => _ = self.call(expr, false),
                _ => _ = self.value(expr),
            },
            Statement::Clear(array) => self.emit(Operation::Clear(*array), &NOWHERE),
            Statement::If(test, then, otherwise) => {
                self.choose(test, |this| this.statements(then), |this| this.statements(otherwise))
            }
            Statement::Loop { tests_first, test, body, step } => {
                let [start, inside, next, end] = [(); 4].map(|()| self.label());
                self.jump(if *tests_first { start } else { inside });
                if *tests_first {
                    self.place(start);
                    self.condition(test, inside, end);
                }
                self.place(inside);
                self.loops.push((next, end));
                self.statements(body);
                self.loops.pop();
                self.place(next);
                self.statements(step);
                if *tests_first {
                    self.jump(start)
                } else {
                    self.condition(test, inside, end)
                }
                self.place(end);
            }
            Statement::Continue => self.jump(self.loops[self.loops.len() - 1].0),
            Statement::Break => self.jump(self.loops[self.loops.len() - 1].1),
            Statement::Return(value) => {
                let value = value.as_ref().map(|value| self.value(value));
                self.emit(Operation::Return(value), &NOWHERE);
            }
        }
    }

    fn choose(
        &mut self,
        test: &Expr,
        then: impl FnOnce(&mut Self),
        otherwise: impl FnOnce(&mut Self),
    ) {
        let [yes, no, end] = [(); 3].map(|()| self.label());
        self.condition(test, yes, no);
        self.place(yes);
        then(self);
        self.jump(end);
        self.place(no);
        otherwise(self);
        self.place(end);
    }

    /// Jumps to `yes` if `test` holds, and else to `no`.
    fn condition(&mut self, test: &Expr, yes: Label, no: Label) {
        let (comparison, ty, left, right) = match &test.kind {
            Kind::Constant(constant) => {
                return self.jump(if constant.is_true() { yes } else { no });
            }
            Kind::Not(inner) => return self.condition(inner, no, yes),
            Kind::And(first, second) | Kind::Or(first, second) => {
                let undecided = self.label();
                match test.kind {
                    Kind::And(..) => self.condition(first, undecided, no),
                    _ => self.condition(first, yes, undecided),
                }
                self.place(undecided);
                return self.condition(second, yes, no);
            }
            Kind::Binary(operator, a, b) if operator.compares() => {
                (*operator, a.ty, self.value(a), self.value(b))
            }
            _ => (
                Operator::NotEqual,
                test.ty,
                self.value(test),
                Operand::Constant(Constant::zero(test.ty)),
            ),
        };
        self.emit(
            Operation::Branch { when: true, comparison, ty, left, right, to: yes },
            &test.span,
        );
        self.jump(no);
    }

    fn value(&mut self, expr: &Expr) -> Operand {
        let expression = match &expr.kind {
            Kind::Constant(constant) => return Operand::Constant(*constant),
            Kind::Array(symbol) | Kind::Read(Place::Variable(symbol)) => {
                return Operand::Variable(Variable::Named(*symbol));
            }
            Kind::Read(place) => self.locate(place, expr.ty),
            Kind::Unary(operation, a) => Expression::Unary(*operation, self.value(a)),
            Kind::Binary(operator, a, b) => {
                Expression::Binary(*operator, a.ty, self.value(a), self.value(b))
            }
            Kind::Assign { place, value, gives_old } => {
                return self.assign(place, value, *gives_old, &expr.span);
            }
            Kind::Old => return self.old(&expr.span),
            Kind::Call(..) | Kind::Printf(..) => {
                return Operand::Variable(self.call(expr, true).expect("its value is used"));
            }
            Kind::Choose(test, a, b) => return self.either(test, a, b),
            Kind::Not(_) | Kind::And(..) | Kind::Or(..) => {
                let [one, zero] =
                    [1, 0].map(|truth| Expr::constant(Constant::int(truth), &expr.span));
                return self.either(expr, &one, &zero);
            }
        };
        self.compute(expression, &expr.span)
    }

    fn either(&mut self, test: &Expr, a: &Expr, b: &Expr) -> Operand {
        let result = self.temporary();
        let set = |this: &mut Self, expr: &Expr| {
            let value = this.value(expr);
            this.emit(Operation::Assign(result, Expression::Copy(value)), &expr.span);
        };
        self.choose(test, |this| set(this, a), |this| set(this, b));
        Operand::Variable(result)
    }

    /// Computes any offset, and gives what would read `place`.
    fn locate(&mut self, place: &Place, ty: Scalar) -> Expression {
        match place {
            Place::Variable(symbol) => {
                Expression::Copy(Operand::Variable(Variable::Named(*symbol)))
            }
            Place::Element(array, index) => {
                let width = Operand::Constant(Constant::int(ty.width()));
                let offset =
                    Expression::Binary(Operator::Scale, Scalar::Int, width, self.value(index));
                Expression::Load(*array, self.compute(offset, &index.span))
            }
        }
    }

    fn assign(&mut self, place: &Place, value: &Expr, gives_old: bool, span: &Span) -> Operand {
        let reading = self.locate(place, value.ty);
        let old = gives_old.then(|| self.compute(reading, span));
        self.assignments.push((reading, old));
        let new = self.value(value);
        self.assignments.pop();
        let operation = match (place, reading) {
            (_, Expression::Load(array, offset)) => Operation::Store { array, offset, value: new },
            (Place::Variable(symbol) | Place::Element(symbol, _), _) => {
                Operation::Assign(Variable::Named(*symbol), Expression::Copy(new))
            }
        };
        self.emit(operation, span);
        old.unwrap_or(new)
    }

    fn old(&mut self, span: &Span) -> Operand {
        match self.assignments[self.assignments.len() - 1] {
            (_, Some(old)) | (Expression::Copy(old), _) => old,
            (reading, None) => self.compute(reading, span),
        }
    }

    fn call(&mut self, call: &Expr, is_used: bool) -> Option<Variable> {
        let (callee, arguments) = match &call.kind {
            Kind::Call(function, arguments) => (Callee::Function(*function), arguments),
            Kind::Printf(format, arguments) => (Callee::Printf(format.clone()), arguments),
            _ => return None,
        };
        // C leaves the order open. gcc goes from right to left, so we do.
        let values: Vec<Operand> =
            arguments.iter().rev().map(|argument| self.value(argument)).collect();
        values.into_iter().rev().for_each(|value| self.emit(Operation::Param(value), &call.span));
        let result = is_used.then(|| self.temporary());
        self.emit(Operation::Call { result, callee, count: arguments.len() }, &call.span);
        result
    }
}
