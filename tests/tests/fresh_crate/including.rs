//! Where `include_grammar!` can stand, and what it says where it cannot.

use crate::origin::Origin;
use crate::project::{Project, attempt, kept};
use std::process::Command;

const CALLER: &str = "pub fn one() -> u8 { parse_n(\"x\").unwrap() }";

/// A library with the grammars `old` and `new`, whose build script builds the first.
fn library(name: &str) -> Project {
    let (project, Origin { keys, patches }) = (Project::new(name), Origin::packages());
    let manifest = format!(
        "[package]\nname = '{name}'\nedition = '2021'\n[workspace]\n\
         [dependencies]\ntablature = {{ {keys}, default-features = false }}\n\
         [build-dependencies]\ntablature-generator = {{ {keys} }}\n{patches}"
    );
    project.write("Cargo.toml", &manifest);
    project.write("old.grammar", "pub rule n: u8 { \"x\" => 1 }");
    project.write("new.grammar", "pub rule n: u8 { \"x\" => 2 }");
    build_script(&project, "build(\"old.grammar\");");
    project.write("src/lib.rs", &format!("tablature::include_grammar!(\"old\");\n{CALLER}"));
    project
}

fn build_script(project: &Project, calls: &str) {
    project.write("build.rs", &format!("use tablature_generator::*; fn main() {{ {calls} }}"));
}

#[track_caller]
fn assert_fails(project: &Project, arguments: &str, reason: &str) {
    let run = project.try_cargo(arguments);
    let printed = run.output + &run.messages;
    assert!(!run.succeeded && printed.contains(reason), "{printed}");
}

#[test]
#[ignore = "builds a crate"]
fn a_parser_that_is_no_longer_generated_is_an_error() {
    let project = library("stale");
    project.cargo("check");
    for calls in
        ["build(\"new.grammar\");", "Builder::new(\"old.grammar\").name(\"a{\").build();", ""]
    {
        build_script(&project, calls);
        assert_fails(&project, "check", "no longer generates the parser `old`");
    }
    build_script(&project, "build(\"new.grammar\"); build(\"old.grammar\");");
    project.cargo("check");

    // A build script may write the file itself.
    build_script(
        &project,
        "let code = Builder::new(\"new.grammar\").generate().unwrap().code;
         std::fs::write(std::env::var(\"OUT_DIR\").unwrap() + \"/old.rs\", code).unwrap();",
    );
    project.cargo("check");
    std::fs::remove_file(project.folder.join("build.rs")).unwrap();
    assert_fails(&project, "check", "needs a build.rs");
}

#[test]
#[ignore = "builds a crate"]
fn a_function_or_doctest_is_told_to_use_a_module() {
    let project = library("bodies");
    let bare = "tablature::include_grammar!(\"old\");";
    let wrapped = format!("mod parser {{ {bare} }} use parser::parse_n;");
    let call = "assert_eq!(parse_n(\"x\"), Ok(1));";
    let function = |items: &str| format!("#[test] fn parses() {{ {items} {call} }}");
    let doctest = |items: &str| format!("//! ```\n//! {items}\n//! {call}\n//! ```\n");
    for source in [function(bare), doctest(bare)] {
        project.write("src/lib.rs", &source);
        assert_fails(&project, "test", "put `mod parser { }` around it");
    }
    project.write("src/lib.rs", &(doctest(&wrapped) + &function(&wrapped)));
    assert_eq!(project.cargo("test").output.matches("1 passed").count(), 2);
}

#[test]
#[ignore = "needs rust-analyzer"]
fn rust_analyzer_sees_the_parser() {
    let project = library("analysed");
    project.write("src/lib.rs", "tablature::include_grammar!(\"old\");\nfn f() { n_parser(1); }");
    let mut analyzer = Command::new("rust-analyzer");
    analyzer.current_dir(&project.folder).args(["diagnostics", "."]);
    let found = attempt(analyzer.env("CARGO_TARGET_DIR", kept("users"))).output;
    // Only the generated signature can tell it so.
    assert!(found.contains("expected 0 arguments, found 1"), "{found}");
}
