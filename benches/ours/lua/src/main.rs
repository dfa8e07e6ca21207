//! Tablature, with the grammar and the tree of examples/lua.

#[path = "../../../../examples/lua/src/ast.rs"]
mod ast;
#[path = "../../lex.rs"]
mod lex;
mod task;

use ast::*;
use worker::{Task, each_algorithm};

tablature::include_grammar!("lua");

fn main() {
    let lex = Task::counting("lex", |text| lex::sum(lr1::chunk_parser().tokens(text.as_bytes())));
    worker::serve(each_algorithm!(task::building, "", self::parse_chunk).into_iter().chain([lex]));
}
