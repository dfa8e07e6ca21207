//! Generates the lexers in grammars/, and some random ones.

#[path = "src/compile.rs"]
mod compile;
#[allow(dead_code)]
#[path = "src/random.rs"]
mod random;

use std::{env, fs, path::Path};
use tablature_generator::emit::lexer::emit;

/// Each costs compile time. The tables alone are tried on many more.
const RANDOM_LEXERS: u64 = 80;

fn main() {
    println!("cargo::rerun-if-changed=grammars");
    let mut sources = Vec::new();
    for entry in fs::read_dir("grammars").unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        sources.push((name, fs::read_to_string(path).unwrap()));
    }
    for seed in 0..RANDOM_LEXERS {
        sources.push((format!("random_{seed}"), random::RandomLexer::new(seed).source()));
    }
    sources.sort();
    let entries: Vec<String> = sources.iter().map(|(name, source)| entry(name, source)).collect();
    let out = env::var("OUT_DIR").unwrap();
    fs::write(Path::new(&out).join("lexers.rs"), format!("&[{}]", entries.concat())).unwrap();
}

fn entry(name: &str, source: &str) -> String {
    let (grammar, lexer) =
        compile::compile(source).unwrap_or_else(|errors| panic!("{name}: {errors}"));
    let items = emit(&grammar, &lexer);
    let input =
        if grammar.lexicon.reads_bytes { "input" } else { "std::str::from_utf8(input).unwrap()" };
    format!(
        "({name:?}, {source:?}, |input, all| {{ {items} let input = {input}; drain(__Scanner, input, all) }}),\n"
    )
}
