//! grmtools' CPCT+, building its generic tree. Its lexer runs off the clock.

// Its generated code is not ours to lint.
#![allow(clippy::all, deprecated)]

use std::time::Instant;
use worker::recovery::{Outcome, serve};

lrlex::lrlex_mod!("lua.l");
lrpar::lrpar_mod!("lua.y");

fn main() {
    let definition = lua_l::lexerdef();
    serve(|_, text| {
        // Lua passes over a first line that starts with `#`.
        let start = if text.starts_with('#') { text.find('\n').unwrap_or(0) } else { 0 };
        let lexer = definition.lexer(&text[start..]);
        let start = Instant::now();
        let (tree, errors) = lua_y::parse(&lexer);
        let has_tree = tree.map(drop).is_some();
        Outcome { has_tree, errors: errors.len(), time: start.elapsed() }
    });
}
