//! Generates the parser of examples/python, with `tree` declared.

use std::{env, fs, path::Path};

fn main() {
    let text =
        concat!("tree syntax; ", include_str!("../../../examples/python/src/python.grammar"));
    let path = Path::new(&env::var_os("OUT_DIR").unwrap()).join("python.grammar");
    // Cargo watches this file, so writing it every time would rebuild the crate every time.
    if !fs::read_to_string(&path).is_ok_and(|old| old == text) {
        fs::write(&path, text).unwrap();
    }
    tablature_generator::build(path);
}
