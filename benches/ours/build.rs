//! Generates each `src/NAME.grammar` under every algorithm.
//!
//! `include_grammar!("NAME")` then gives a module for each algorithm.

use std::{env, fs, path::Path};
use tablature_generator::{Algorithm, Builder};

const ALGORITHMS: [(&str, Algorithm); 4] = [
    ("ll1", Algorithm::Ll1),
    ("descent", Algorithm::Descent),
    ("lalr", Algorithm::Lalr),
    ("lr1", Algorithm::Lr1),
];

fn main() {
    generate_all("src");
}

/// Generates each grammar in `folder`.
pub fn generate_all(folder: &str) {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    for path in paths.filter(|path| path.extension().is_some_and(|ending| ending == "grammar")) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let modules = ALGORITHMS.map(|(module, algorithm)| {
            let file = format!("{name}_{module}");
            Builder::new(&path).algorithm(algorithm).name(&file).build();
            format!(
                "#[allow(unused_imports)]
                pub mod {module} {{ use crate::*; ::tablature::include_grammar!({file:?}); }}\n"
            )
        });
        let out = env::var("OUT_DIR").unwrap();
        fs::write(Path::new(&out).join(format!("{name}.rs")), modules.concat()).unwrap();
    }
}
