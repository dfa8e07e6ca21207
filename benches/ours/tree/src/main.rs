//! Tablature, building the lossless tree of examples/lua.

use example_lua::lossless::{chunk_parser, syntax::Kind};
use std::hint::black_box;
use worker::Task;

fn main() {
    let task = Task::new("lr1", |file| {
        drop(black_box(chunk_parser().tree(file.text.as_bytes()).unwrap()));
    });
    worker::serve([task.with_result(|text| {
        let tree = chunk_parser().tree(text.as_bytes()).unwrap();
        tree.root().postorder().filter(|node| node.kind() == Kind::Function).count() as u64
    })]);
}
