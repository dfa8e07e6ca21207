//! full_moon. Its tree also keeps whitespace and comments.

use full_moon::ast::{LastStmt, Stmt};
use full_moon::visitors::Visitor;
use std::hint::black_box;
use worker::Task;

struct Statements(u64);

impl Visitor for Statements {
    fn visit_stmt(&mut self, _: &Stmt) {
        self.0 += 1;
    }

    fn visit_last_stmt(&mut self, _: &LastStmt) {
        self.0 += 1;
    }
}

fn main() {
    let task = Task::new("lua", |file| drop(black_box(full_moon::parse(&file.text).unwrap())));
    worker::serve([task.with_result(|text| {
        let mut statements = Statements(0);
        statements.visit_ast(&full_moon::parse(text).unwrap());
        statements.0
    })]);
}
