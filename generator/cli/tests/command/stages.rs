//! The modules of the generator, the command and the runtime import one way, in the order that docs/architecture.md gives.

use std::path::{Path, PathBuf};

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// The modules of each rank, earliest first, in the section called `title`.
fn ranks(title: &str) -> Vec<Vec<String>> {
    let page = std::fs::read_to_string(root().join("docs/architecture.md")).unwrap();
    let section = page.split("\n## ").find(|section| section.starts_with(title)).unwrap();
    let order = section.lines().filter(|line| line.starts_with("    ") && line.contains(" -> "));
    let order = order.collect::<String>();
    let names = |rank: &str| rank.split('|').map(|name| name.trim().to_owned()).collect();
    order.split("->").map(names).collect()
}

fn files(path: PathBuf) -> Vec<PathBuf> {
    match path.read_dir() {
        Ok(entries) => entries.flat_map(|entry| files(entry.unwrap().path())).collect(),
        Err(_) => vec![path],
    }
}

/// The top-level modules that `code`, which is `depth` modules below the crate's root, names.
fn imports(code: &str, depth: usize) -> Vec<&str> {
    let up = "super::".repeat(depth);
    let starts = code.match_indices("crate::").chain(code.match_indices(&up));
    let paths = starts.flat_map(|(at, prefix)| {
        let path = &code[at + prefix.len()..];
        let Some(group) = path.strip_prefix('{') else { return vec![path] };
        let mut open = 0;
        let is_between = |mark| {
            open += i32::from(mark == '{') - i32::from(mark == '}');
            mark == ',' && open == 0
        };
        group.split(';').next().unwrap().split(is_between).map(str::trim).collect()
    });
    let names = paths.filter_map(|path| path.split(|c: char| !c.is_alphanumeric()).next());
    names.filter(|name| !name.is_empty()).collect()
}

#[test]
fn every_form_of_import_is_seen() {
    let code = "use crate::{ll, lr::{Item, State}}; crate::emit::f(); use super::super::tables; use super::own;";
    assert_eq!(imports(code, 2), ["ll", "lr", "emit", "tables"]);
}

#[test]
fn no_module_imports_a_later_one_or_its_sibling() {
    let parts = ["frontend/", "automata/", "conflicts/", "backend/", ""];
    check("The generator", &parts.map(|part| format!("generator/{part}src")));
    check("The command", &["generator/cli/src"]);
    check("The runtime", &["runtime/core/src"]);
}

/// The modules in `folder`, each as its path from there, with their code.
fn sources(folder: impl AsRef<Path>) -> Vec<(PathBuf, String)> {
    let folder = root().join(folder);
    let mut paths = files(folder.clone());
    paths.retain(|path| path.extension().is_some_and(|it| it == "rs"));
    assert!(!paths.is_empty(), "{} has no code", folder.display());
    let read = |path: PathBuf| {
        let stem = path.strip_prefix(&folder).unwrap().with_extension("");
        (stem, std::fs::read_to_string(path).unwrap())
    };
    paths.into_iter().map(read).collect()
}

/// Holds the modules in `folders` to the order in the section called `title`.
fn check(title: &str, folders: &[impl AsRef<Path>]) {
    let ranks = ranks(title);
    let rank = |name: &str| {
        let found = ranks.iter().position(|rank| rank.iter().any(|own| own == name));
        found.unwrap_or_else(|| panic!("`{name}` has no place in docs/architecture.md"))
    };
    let (mut seen, mut wrong) = (0, Vec::new());
    for (stem, code) in folders.iter().flat_map(sources) {
        let modules: Vec<_> =
            stem.iter().map(|it| it.to_str().unwrap()).filter(|&it| it != "mod").collect();
        if modules == ["lib"] || modules.ends_with(&["tests"]) {
            continue;
        }
        let own = modules[0];
        let code = code.split("#[cfg(test)]\nmod tests {").next().unwrap();
        // What a `mod private { … }` exports is its parent's own.
        let code = code.split("mod private {").next().unwrap();
        // A link in a comment is no import, nor is a path that a macro writes for its caller.
        let lines = code.lines().filter(|line| !line.trim_start().starts_with("//"));
        let code = lines.collect::<String>().replace("$crate::", "");
        for imported in imports(&code, modules.len()).into_iter().filter(|&it| it != own) {
            seen += 1;
            if rank(imported) >= rank(own) {
                wrong.push(format!("{} imports `{imported}`", stem.display()));
            }
        }
    }
    assert!(wrong.is_empty() && seen > 100, "{seen} imports: {wrong:#?}");
}
