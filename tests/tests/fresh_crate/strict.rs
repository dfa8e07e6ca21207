//! Tablature installed as users install it, in a crate that forbids all that it can.

use crate::project::{Project, checkout};
use std::process::Command;

const CRATES: [&str; 4] = ["tablature", "tablature-macros", "tablature-generator", "tablature-cli"];

const GRAMMAR: &str = r#"
state Vec<usize>;
error core::num::ParseIntError;
tree syntax;

skip r"\s+";
skip COMMENT = "/*" .. "*/";
token NUMBER = r"[0-9]+";
token NAME = r"\pL+";
precedence { left "+"; left "*"; }

/// Adds up a list.
pub rule total: u32 { "[" all:expr ** "," "]" => all.iter().sum() }

rule expr: u32 {
    a:expr "+" b:expr => a + b,
    a:expr "*" b:expr => a * b,
    "let" NAME ("=" value:expr)? ";" => { state.push(span.len()); value.unwrap_or(0) }
    n:NUMBER => n.parse()?,
}
"#;

const BUILD: &str = r#"//! Generates a parser.
fn main() {
    use tablature_generator::{Algorithm, Builder};
    Builder::new("src/sum.grammar").build();
    Builder::new("src/sum.grammar").algorithm(Algorithm::Descent).name("descent").build();
    Builder::new("src/sum.grammar").algorithm(Algorithm::Ll1).name("ll1").build();
}
"#;

const LIBRARY: &str = r#"//! Parsers.
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, missing_debug_implementations, unreachable_pub, rust_2018_idioms, clippy::pedantic)]

/// From a file.
pub mod file { tablature::grammar!("src/sum.grammar"); }
/// Written in place.
pub mod inline { tablature::grammar! { GRAMMAR } }
/// From build.rs.
pub mod script { tablature::include_grammar!("sum"); }
/// The same, as recursive descent.
pub mod descent { tablature::include_grammar!("descent"); }
/// The same, with predictive tables.
pub mod ll1 { tablature::include_grammar!("ll1"); }
/// From textbook notation.
pub mod textbook { tablature::grammar!("src/sum.bnf"); }
"#;

const MAIN: &str = r#"
use strict::*;
fn main() {
    for parse in [file::parse_total, inline::parse_total, script::parse_total, descent::parse_total, ll1::parse_total] {
        print!("{} ", parse("[1 + 2 * 3, /* c */ let é = 4;]", &mut Vec::new()).unwrap());
    }
    print!("{}", textbook::e_parser().tree("id + id").unwrap());
}
"#;

/// Builds, lints and runs a workspace whose `origin` and `patches` say where Tablature is.
fn use_it(project: &Project, edition: u32, origin: &str, patches: &str) {
    project.write(
        "Cargo.toml",
        &format!("[workspace]\nresolver = '2'\nmembers = ['a member']\n{patches}"),
    );
    let manifest = format!(
        "[package]\nname = 'strict{edition}'\nedition = '{edition}'\n[lib]\nname = 'strict'\n\
         [dependencies]\ntablature = {{ {origin}, features = ['alloc'] }}\n\
         [build-dependencies]\ntablature-generator = {{ {origin} }}\n"
    );
    let files = [
        ("Cargo.toml", manifest.as_str()),
        ("build.rs", BUILD),
        ("src/lib.rs", &LIBRARY.replace("GRAMMAR", GRAMMAR)),
        ("src/main.rs", MAIN),
        ("src/sum.grammar", GRAMMAR),
        ("src/sum.bnf", "E -> id E'\nE' -> + id E' | ε\n"),
    ];
    files.iter().for_each(|(name, text)| project.write(&format!("a member/{name}"), text));
    assert_eq!(project.cargo("run").output, "11 11 11 11 11 id + id");
    project.cargo("clippy --lib");
}

fn succeed(command: &mut Command) {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
}

#[test]
#[ignore = "builds crates"]
fn from_the_packages() {
    let project = Project::new("packages");
    let target = project.folder.join("packed");
    let mut package = Command::new(env!("CARGO"));
    package
        .current_dir(checkout())
        .args(["package", "--no-verify", "--allow-dirty", "--target-dir"])
        .arg(&target);
    succeed(package.args(CRATES.iter().flat_map(|name| ["-p", name])));
    let mut patches = "exclude = ['packed']\n[patch.crates-io]\n".to_owned();
    for name in CRATES {
        let folder = format!("{name}-{}", env!("CARGO_PKG_VERSION"));
        succeed(
            Command::new("tar")
                .current_dir(&target)
                .arg("-xf")
                .arg(format!("package/{folder}.crate")),
        );
        for file in ["LICENSE-MIT", "LICENSE-APACHE", "README.md"] {
            assert!(target.join(&folder).join(file).is_file(), "{name} lacks {file}");
        }
        patches += &format!("{name} = {{ path = 'packed/{folder}' }}\n");
    }
    use_it(&project, 2024, &format!("version = '{}'", env!("CARGO_PKG_VERSION")), &patches);
}

#[test]
#[ignore = "builds crates"]
fn from_git() {
    let project = Project::new("git");
    use_it(&project, 2021, &format!("git = 'file://{}'", checkout().display()), "");
}
