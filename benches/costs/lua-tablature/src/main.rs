//! The same program as `peer-lalrpop-lua`.

#[path = "../../../../examples/lua/src/ast.rs"]
mod ast;
#[path = "../../../ours/lua/src/task.rs"]
mod task;

use ast::*;

tablature::include_grammar!("lua");

fn main() {
    worker::serve([task::building("lua", |text| parse_chunk(text.as_bytes()).unwrap())]);
}
