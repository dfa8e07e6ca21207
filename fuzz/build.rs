//! Generates each language's parser under four algorithms. Two of them build trees; the other two
//! show what is skipped without: reductions under `lr1`, and the tables under `descent`.

use std::fs;
use std::path::PathBuf;
use tablature_generator::Builder;

const LANGUAGES: [&str; 5] = ["outline", "packets", "script", "template", "typed"];
const VARIANTS: [(&str, &str); 4] =
    [("ll1", "tree ast;"), ("lalr", "tree ast;"), ("descent", ""), ("lr1", "")];

fn main() {
    println!("cargo::rerun-if-changed=languages");
    let out = PathBuf::from(std::env::var_os("OUT_DIR").unwrap());
    let mut modules = String::new();
    for language in LANGUAGES {
        let rules = fs::read_to_string(format!("languages/{language}.grammar")).unwrap();
        modules += &format!("pub mod {language} {{\n");
        for (algorithm, tree) in VARIANTS {
            // The `state` says whether an action has failed.
            let settings = format!("algorithm {algorithm}; {tree} error String; state bool;");
            let path = out.join(format!("{language}.grammar"));
            fs::write(&path, settings + &rules).unwrap();
            let code = Builder::new(path).generate().unwrap().code;
            modules += &format!("pub mod {algorithm} {{\n{code}}}\n");
        }
        modules += "}\n";
    }
    fs::write(out.join("languages.rs"), modules).unwrap();
}
