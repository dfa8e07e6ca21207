//! The benchmark `build` sets `LUA_GRAMMAR` to a copy, which it edits.

fn main() {
    println!("cargo::rerun-if-env-changed=LUA_GRAMMAR");
    let original = "../../../examples/lua/src/lua.grammar".to_owned();
    tablature_generator::build(std::env::var("LUA_GRAMMAR").unwrap_or(original));
}
