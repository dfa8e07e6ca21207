//! Table-driven LALRPOP over logos, building the tree of examples/lua.

#[path = "../../../../examples/lua/src/ast.rs"]
mod ast;
#[path = "../../../ours/lua/src/task.rs"]
mod task;
#[path = "../../logos/src/tokens/lua.rs"]
mod tokens;
#[path = "../../lalrpop/src/triples.rs"]
mod triples;

lalrpop_util::lalrpop_mod!(lua);

fn main() {
    worker::serve([task::building("lua", |text| {
        lua::BlockParser::new().parse(text.as_bytes(), triples::triples(text)).unwrap()
    })]);
}
