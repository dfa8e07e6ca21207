//! tree-sitter, with one parser for all files. Its tree has comments, but no node for whitespace.

use std::cell::RefCell;
use std::hint::black_box;
use tree_sitter::{Node, Parser};
use worker::Task;

fn functions(node: Node<'_>) -> u64 {
    let is_function = matches!(node.kind(), "function_declaration" | "function_definition");
    u64::from(is_function) + node.children(&mut node.walk()).map(functions).sum::<u64>()
}

fn main() {
    let parser = RefCell::new(Parser::new());
    parser.borrow_mut().set_language(&tree_sitter_lua::LANGUAGE.into()).unwrap();
    let parse = |text: &str| parser.borrow_mut().parse(text, None).unwrap();
    let task = Task::new("lua", |file| drop(black_box(parse(&file.text))));
    worker::serve([task.with_result(|text| functions(parse(text).root_node()))]);
}
