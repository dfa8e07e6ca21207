//! Generates the grammar of examples/lua under every algorithm.

#[path = "../build.rs"]
#[expect(dead_code, reason = "its `main` is for the crates that have grammars of their own")]
mod shared;

fn main() {
    shared::generate_all("../../../examples/lua/src");
}
