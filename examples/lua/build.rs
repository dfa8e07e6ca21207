//! Generates the parser, and a second one that builds lossless trees.

use std::{env, fs, path::Path};

fn main() {
    tablature_generator::build("src/lua.grammar");

    // Declaring `tree` in the grammar itself would do, but `parse_chunk` is faster without it.
    let text = concat!("tree syntax; ", include_str!("src/lua.grammar"));
    let path = Path::new(&env::var_os("OUT_DIR").unwrap()).join("lossless.grammar");
    if fs::read(&path).ok().as_deref() != Some(text.as_bytes()) {
        fs::write(&path, text).unwrap();
    }
    tablature_generator::build(path);
}
