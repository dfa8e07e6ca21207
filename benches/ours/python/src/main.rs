//! Tablature, building a lossless tree with the grammar of examples/python.

#[path = "../../../../examples/python/src/checks.rs"]
mod checks;

use checks::{Argument, Form, Mistake, Parameter, check_arguments, check_parameters};
use std::hint::black_box;
use syntax::Kind;
use worker::Task;

tablature::include_grammar!("python");

fn statements(text: &str) -> u64 {
    let tree = module_parser().tree(text).unwrap();
    assert!(tree.to_string() == text, "the tree is not lossless");
    let kinds = tree.root().postorder().map(|node| node.kind());
    kinds.filter(|kind| matches!(kind, Kind::SimpleStatement | Kind::CompoundStatement)).count()
        as u64
}

fn main() {
    let task = Task::new("lr1", |file| drop(black_box(module_parser().tree(&file.text).unwrap())));
    worker::serve([task.with_result(statements)]);
}
