//! The typed tree, as text.

use super::symbols::Symbols;
use super::typed::{Expr, Kind, Place, Program, Statement};
use crate::outline::Outline;

/// The typed tree, ready to print.
pub fn outline(program: &Program) -> Outline {
    let symbols = &program.symbols;
    let functions = program.functions.iter().map(|function| {
        let symbol = &symbols[function.symbol];
        block(symbols, &format!("function {} : {}", symbol.name, symbol.ty), &function.body)
    });
    Outline::statement("program", functions)
}

fn block(symbols: &Symbols, label: &str, statements: &[Statement]) -> Outline {
    let statements = statements.iter().map(|statement| match statement {
        Statement::Evaluate(effect) => expr(symbols, effect),
        Statement::Clear(array) => Outline::leaf(format!("clear {}", symbols[*array].name)),
        Statement::If(test, then, otherwise) => Outline::statement(
            "if",
            [expr(symbols, test), block(symbols, "then", then), block(symbols, "else", otherwise)],
        ),
        Statement::Loop { tests_first, test, body, step } => {
            let parts =
                [expr(symbols, test), block(symbols, "body", body), block(symbols, "step", step)];
            Outline::statement(if *tests_first { "while" } else { "do" }, parts)
        }
        Statement::Break => Outline::leaf("break"),
        Statement::Continue => Outline::leaf("continue"),
        Statement::Return(value) => {
            Outline::statement("return", value.iter().map(|value| expr(symbols, value)))
        }
    });
    Outline::statement(label, statements)
}

fn expr(symbols: &Symbols, typed: &Expr) -> Outline {
    let node = |label: &dyn std::fmt::Display, operands: Vec<&Expr>| {
        Outline::operator(
            format!("{label} : {}", typed.ty),
            operands.into_iter().map(|operand| expr(symbols, operand)),
        )
    };
    let place = |place: &Place| match place {
        Place::Variable(variable) => node(&symbols[*variable].name, Vec::new()),
        Place::Element(array, index) => node(&format!("{}[]", symbols[*array].name), vec![index]),
    };
    match &typed.kind {
        Kind::Constant(constant) => node(constant, Vec::new()),
        Kind::Read(read) => place(read),
        Kind::Array(array) => {
            Outline::leaf(format!("{} : {}", symbols[*array].name, symbols[*array].ty))
        }
        Kind::Unary(operation, a) => node(operation, vec![a]),
        Kind::Binary(operator, a, b) => node(operator, vec![a, b]),
        Kind::Assign { place: target, value, gives_old } => {
            let label = format!(
                "={} : {}",
                if *gives_old { ", giving the old value" } else { "" },
                typed.ty
            );
            Outline::operator(label, [place(target), expr(symbols, value)])
        }
        Kind::Old => node(&"the old value", Vec::new()),
        Kind::Not(a) => node(&"!", vec![a]),
        Kind::And(a, b) => node(&"&&", vec![a, b]),
        Kind::Or(a, b) => node(&"||", vec![a, b]),
        Kind::Choose(a, b, c) => node(&"?:", vec![a, b, c]),
        Kind::Call(function, arguments) => {
            let label = format!("call {} : {}", symbols[*function].name, symbols[*function].ty);
            Outline::operator(label, arguments.iter().map(|argument| expr(symbols, argument)))
        }
        Kind::Printf(format, values) => {
            node(&format!("printf {}", format.quoted), values.iter().collect())
        }
    }
}
