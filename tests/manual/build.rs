//! Makes a module of each `rust` and `grammar` block in the manual. The command's tests run the
//! blocks that are meant to fail, and those in other notations.

use std::path::{Path, PathBuf};
use std::{env, fs};

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=../../docs\ncargo::rerun-if-changed=../../README.md");
    tablature_generator::build("src/json.grammar");
    let mut pages = vec![PathBuf::from("../../README.md")];
    for entry in fs::read_dir("../../docs")? {
        pages.extend(
            Some(entry?.path())
                .filter(|path| path.extension().is_some_and(|ending| ending == "md")),
        );
    }
    pages.sort();
    let mut modules = String::new();
    for page in pages {
        let name =
            page.file_stem().unwrap_or_default().to_string_lossy().to_lowercase().replace('-', "_");
        let mut line = 1;
        for (position, part) in fs::read_to_string(&page)?.split("\n```").enumerate() {
            let code = match part.split_once('\n').filter(|_| position % 2 == 1) {
                // Items alone, and a build script, are only compiled.
                Some(("rust", items))
                    if !items.contains("fn main()") || items.starts_with("// build.rs") =>
                {
                    Some(items.to_owned())
                }
                Some(("rust", program)) => {
                    Some(format!("{program}\n#[test] fn runs() {{ main() }}"))
                }
                Some(("grammar", grammar)) => {
                    Some(format!("tablature::grammar! {{\n{grammar}\n}}"))
                }
                _ => None,
            };
            modules.extend(code.map(|code| {
                format!("#[allow(dead_code)]\nmod {name}_line_{line} {{\n{code}\n}}\n")
            }));
            line += part.matches('\n').count() + 1;
        }
    }
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap_or_default()).join("snippets.rs"), modules)
}
