//! Every kind of generated code, in crates that forbid all that they can.
//!
//! `strict/` and `bare/` are the crates' sources. In them, `/* sum.grammar */` stands for that
//! file's text, which is how a grammar is tried inline too.

use crate::origin::Origin;
use crate::project::{Project, checkout};
use std::path::{Path, PathBuf};
use tablature_generator::Builder;
use tablature_tests::{corpus, files_under};

const EDITIONS: [u32; 2] = [2021, 2024];

const LINTS: &str = "
[lints.rust]
unsafe_code = 'forbid'
warnings = 'deny'
missing_docs = 'deny'
missing_debug_implementations = 'deny'
unreachable_pub = 'deny'
rust_2018_idioms = { level = 'deny', priority = -1 }
[lints.clippy]
pedantic = 'deny'
";

fn sources(name: &str) -> PathBuf {
    checkout().join("tests/tests/fresh_crate").join(name)
}

fn read(path: &Path) -> String {
    std::fs::read_to_string(path).unwrap()
}

/// Copies the crate `name` into the folder `member`.
fn copy(name: &str, project: &Project, member: &str) {
    let root = sources(name);
    let grammars = [files_under(&root, "grammar"), files_under(&root, "bnf")].concat();
    for file in files_under(&root, "rs").iter().chain(&grammars) {
        let text = grammars.iter().fold(read(file), |text, grammar| {
            let mark = format!("/* {} */", grammar.file_name().unwrap().display());
            text.replace(&mark, &read(grammar))
        });
        project.write(&format!("{member}/{}", file.strip_prefix(&root).unwrap().display()), &text);
    }
}

/// Writes a workspace with both crates in each edition. Its programs' names start with `name`.
fn write_workspace(project: &Project, name: &str, Origin { keys, patches }: &Origin) {
    let workspace = "[workspace]\nresolver = '2'\nmembers = ['the members/*']";
    project.write("Cargo.toml", &format!("{workspace}\n{patches}"));
    let committed = Builder::new(sources("strict/src/sum.grammar")).generate().unwrap().code;
    for edition in EDITIONS {
        let add = |kind: &str, package: &str, runtime: &str| {
            let member = format!("the members/{kind} {edition}");
            let manifest = format!(
                "[package]\nname = '{package}{edition}'\nedition = '{edition}'\n\
                 [lib]\nname = '{kind}'\n\
                 [dependencies]\ntablature = {{ {keys}, {runtime} }}\n\
                 [build-dependencies]\ntablature-generator = {{ {keys} }}\n\
                 [features]\nmacros = ['tablature/macros']\n{LINTS}"
            );
            copy(kind, project, &member);
            project.write(&format!("{member}/Cargo.toml"), &manifest);
        };
        add("strict", name, "features = ['std']");
        add("bare", "bare", "default-features = false");
        project.write(&format!("the members/strict {edition}/src/committed.rs"), &committed);
    }
}

fn run_programs(project: &Project, name: &str) {
    project.cargo(&format!("build --bins -p {name}2021 -p {name}2024"));
    for edition in EDITIONS {
        assert_eq!(project.cargo(&format!("run -p {name}{edition}")).output, "all is well\n");
    }
}

/// A static library links only if it has one panic handler, and an allocator if it uses `alloc`.
fn link_without_std(project: &Project) {
    for (edition, features) in [(2021, ""), (2024, " --features macros")] {
        let as_firmware = "--crate-type staticlib -- -C panic=abort";
        project.cargo(&format!("rustc -p bare{edition}{features} {as_firmware}"));
    }
}

fn use_it(name: &str, origin: &Origin) {
    let project = Project::new(name);
    write_workspace(&project, name, origin);
    run_programs(&project, name);
    project.cargo(&format!("clippy -p {name}2021 -p {name}2024"));
    link_without_std(&project);
}

#[test]
#[ignore = "builds crates"]
fn from_the_packages() {
    use_it("packages", &Origin::packages());
}

#[test]
#[ignore = "builds crates"]
fn from_git() {
    use_it("git", &Origin::git());
}

#[test]
#[ignore = "fetches a compiler"]
fn with_the_oldest_rust() {
    let project = Project::with_cargo("oldest", corpus("oldest-rust").join("bin/cargo"), "oldest");
    let manifest = read(&checkout().join("Cargo.toml"));
    let stated = manifest.lines().find_map(|line| line.strip_prefix("rust-version = ")).unwrap();
    let version = project.cargo("--version").output;
    assert!(version.starts_with(&format!("cargo {}.", stated.trim_matches('"'))), "{version}");

    write_workspace(&project, "oldest", &Origin::packages());
    run_programs(&project, "oldest");
}
