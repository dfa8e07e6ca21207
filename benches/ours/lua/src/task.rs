//! The task of building the tree of examples/lua.

use crate::ast::{Block, Expr, Field, Statement, Suffix};
use std::hint::black_box;
use worker::Task;

/// Builds a tree and drops it. The result is the number of statements, other than `;`.
pub fn building(name: &str, parse: fn(&str) -> Block<'_>) -> Task<'static> {
    Task::new(name, move |file| drop(black_box(parse(&file.text))))
        .with_result(move |text| in_block(&parse(text)))
}

fn in_block(block: &Block<'_>) -> u64 {
    block.iter().map(|it| u64::from(!matches!(it, Statement::Empty)) + in_statement(it)).sum()
}

fn in_statement(statement: &Statement<'_>) -> u64 {
    match statement {
        Statement::Assign { targets, values } => in_all(targets) + in_all(values),
        Statement::Call(call) => in_expr(call),
        Statement::Local { values, .. } | Statement::Return(values) => in_all(values),
        Statement::LocalFunction { function, .. } | Statement::Function { function, .. } => {
            in_block(&function.body)
        }
        Statement::Do(body) => in_block(body),
        Statement::If { branches, otherwise } => {
            let branches = branches.iter().map(|it| in_expr(&it.condition) + in_block(&it.body));
            branches.chain(otherwise.iter().map(in_block)).sum()
        }
        Statement::While { condition, body } | Statement::Repeat { body, condition } => {
            in_expr(condition) + in_block(body)
        }
        Statement::For { range, body, .. } => {
            in_all([&range.start, &range.limit]) + in_all(&range.step) + in_block(body)
        }
        Statement::ForIn { values, body, .. } => in_all(values) + in_block(body),
        Statement::Empty | Statement::Label(_) | Statement::Goto(_) | Statement::Break => 0,
    }
}

fn in_all<'a>(exprs: impl IntoIterator<Item = &'a Expr<'a>>) -> u64 {
    exprs.into_iter().map(in_expr).sum()
}

fn in_expr(expr: &Expr<'_>) -> u64 {
    let in_field = |field: &Field<'_>| match field {
        Field::Keyed(key, value) => in_expr(key) + in_expr(value),
        Field::Named(_, value) | Field::Positional(value) => in_expr(value),
    };
    let in_suffix = |suffix: &Suffix<'_>| match suffix {
        Suffix::Field(_) => 0,
        Suffix::Index(key) => in_expr(key),
        Suffix::Call(arguments) | Suffix::Method(_, arguments) => in_all(arguments),
    };
    match expr {
        Expr::Function(function) => in_block(&function.body),
        Expr::Table(fields) => fields.iter().map(in_field).sum(),
        Expr::Parenthesized(inner) | Expr::Unary(_, inner) => in_expr(inner),
        Expr::Binary(first, rest) => in_expr(first) + in_all(rest.iter().map(|(_, right)| right)),
        Expr::Suffixed(head, suffixes) => {
            in_expr(head) + suffixes.iter().map(in_suffix).sum::<u64>()
        }
        _ => 0,
    }
}
