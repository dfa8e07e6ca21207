//! Generates each grammar twice: as tables, and as recursive ascent.

use std::{env, fs, path::PathBuf};

fn main() {
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    for name in ["json", "json_value", "statements"] {
        let source = format!("src/{name}.lalrpop");
        println!("cargo::rerun-if-changed={source}");
        let tables = fs::read_to_string(source).unwrap();
        let ascent = tables.replacen("\ngrammar", "\n#[recursive_ascent]\ngrammar", 1);
        for (style, grammar) in [("tables", tables), ("ascent", ascent)] {
            fs::write(out.join(format!("{name}_{style}.lalrpop")), grammar).unwrap();
        }
    }
    lalrpop::Configuration::new().set_out_dir(&out).process_dir(&out).unwrap();
}
