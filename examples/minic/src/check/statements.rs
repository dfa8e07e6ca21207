//! Checking statements. Blocks vanish here, since their names are resolved.

use super::symbols::Type;
use super::typed::{Expr, Statement};
use super::{Checked, Checker};
use crate::parse::tree::{self, Statement as Written};
use crate::source::{Problem, Span};
use crate::value::Constant;
use std::slice;

impl<'a> Checker<'a> {
    pub(super) fn statements(&mut self, written: &[Written<'a>]) -> Vec<Statement> {
        let mut code = Vec::new();
        for statement in written {
            let checked = self.statement(statement, &mut code);
            self.problems.extend(checked.err());
        }
        code
    }

    fn statement(&mut self, written: &Written<'a>, code: &mut Vec<Statement>) -> Checked<()> {
        match written {
            Written::Declare(declaration) => self.declaration(declaration, code)?,
            Written::Block(inside) => {
                code.extend(self.in_scope(|checker| checker.statements(inside)))
            }
            Written::Evaluate(all) => {
                for expr in all {
                    code.push(Statement::Evaluate(self.effect(expr)?));
                }
            }
            Written::If(test, then, otherwise) => {
                let (test, then) = (self.test(test), self.one(then));
                code.push(Statement::If(
                    test,
                    then,
                    otherwise.as_ref().map_or(Vec::new(), |otherwise| self.one(otherwise)),
                ));
            }
            Written::While(test, body) => {
                code.push(Statement::Loop {
                    tests_first: true,
                    test: self.test(test),
                    body: self.body(body),
                    step: Vec::new(),
                });
            }
            Written::Do(body, test) => {
                code.push(Statement::Loop {
                    tests_first: false,
                    body: self.body(body),
                    test: self.test(test),
                    step: Vec::new(),
                });
            }
            Written::For { first, test, step, body } => self.in_scope(|checker| {
                code.extend(checker.one(first));
                let test = test.as_ref().map_or_else(always, |test| checker.test(test));
                code.push(Statement::Loop {
                    tests_first: true,
                    test,
                    step: checker.one(step),
                    body: checker.body(body),
                });
            }),
            Written::Break(span) => code.push(self.in_loop(Statement::Break, span)?),
            Written::Continue(span) => code.push(self.in_loop(Statement::Continue, span)?),
            Written::Return(value, span) => code.push(self.returning(value.as_ref(), span)?),
        }
        Ok(())
    }

    fn one(&mut self, written: &Written<'a>) -> Vec<Statement> {
        self.statements(slice::from_ref(written))
    }

    /// A fault in a test must not hide those in the statements that it guards.
    fn test(&mut self, written: &tree::Expr<'a>) -> Expr {
        self.number(written).unwrap_or_else(|problem| {
            self.problems.push(problem);
            always()
        })
    }

    fn body(&mut self, written: &Written<'a>) -> Vec<Statement> {
        self.open_loops += 1;
        let body = self.one(written);
        self.open_loops -= 1;
        body
    }

    fn in_loop(&self, jump: Statement, span: &Span) -> Checked<Statement> {
        if self.open_loops == 0 {
            Err(Problem::new(span, "this is not inside a loop"))
        } else {
            Ok(jump)
        }
    }

    fn returning(&mut self, value: Option<&tree::Expr<'a>>, span: &Span) -> Checked<Statement> {
        let function = &self.symbols[self.current.expect("statements stand in functions")];
        let result = if let Type::Function(result, _) = function.ty { result } else { None };
        match (result, value) {
            (Some(ty), Some(value)) => {
                Ok(Statement::Return(Some(self.number(value)?.converted(ty))))
            }
            (None, None) => Ok(Statement::Return(None)),
            (Some(ty), None) => Err(Problem::new(
                span,
                format!("`{}` must return a value of type `{ty}`", function.name),
            )),
            (None, Some(_)) => Err(Problem::new(
                span,
                format!("`{}` is `void`, so it cannot return a value", function.name),
            )),
        }
    }
}

fn always() -> Expr {
    Expr::constant(Constant::int(1), &(0..0))
}
