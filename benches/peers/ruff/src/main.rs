//! Ruff's parser. It gives an abstract tree, and a list of the tokens and comments.

use ruff_python_ast::Stmt;
use ruff_python_ast::statement_visitor::{StatementVisitor, walk_stmt};
use ruff_python_parser::parse_module;
use std::hint::black_box;
use worker::Task;

struct Statements(u64);

impl StatementVisitor<'_> for Statements {
    fn visit_stmt(&mut self, statement: &Stmt) {
        self.0 += 1;
        walk_stmt(self, statement);
    }
}

fn main() {
    let task = Task::new("python", |file| drop(black_box(parse_module(&file.text).unwrap())));
    worker::serve([task.with_result(|text| {
        let mut statements = Statements(0);
        statements.visit_body(parse_module(text).unwrap().suite());
        statements.0
    })]);
}
