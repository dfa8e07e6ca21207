//! The packages, and the installed command.

use crate::origin::{CRATES, VERSION, cargo_package, unpacked};
use crate::project::{Project, cargo_at, checkout, kept, succeed};
use std::process::Command;
use std::time::UNIX_EPOCH;

/// As two tests these would wait for one target folder, and keep a thread from the other tests.
#[test]
#[ignore = "builds crates"]
fn each_builds_from_its_own_files_and_the_command_installs() {
    verify();
    install();
}

fn verify() {
    // Cargo caches a sibling's package by its version and the target folder's path, and would verify
    // against that of an earlier run. So the folder gets a new name each time.
    let project = Project::new("verify");
    let alias = project.folder.join(UNIX_EPOCH.elapsed().unwrap().as_nanos().to_string());
    std::fs::create_dir_all(kept("command")).unwrap();
    succeed(Command::new("ln").arg("-s").arg(kept("command")).arg(&alias));
    let messages = succeed(cargo_package("command").env("CARGO_TARGET_DIR", alias)).messages;
    for name in CRATES {
        assert!(messages.contains(&format!("Verifying {name} v{VERSION}")), "{messages}");
    }
}

fn install() {
    let project = Project::new("install");
    let mut install = cargo_at(env!("CARGO").as_ref(), "command");
    install
        .current_dir(checkout())
        .args("install --path generator/cli --locked --debug".split(' '));
    succeed(install.arg("--root").arg(&project.folder));

    project.write("sum.bnf", "E -> E + id | id\n");
    project.write("input", "id + id");
    let tablature = |arguments: &str| {
        let mut command = Command::new(project.folder.join("bin/tablature"));
        succeed(command.current_dir(&project.folder).args(arguments.split(' '))).output
    };
    assert_eq!(tablature("--version"), format!("tablature {VERSION}\n"));
    let tree: String = tablature("parse sum.bnf input -f json").split_whitespace().collect();
    assert!(tree.contains(r#""tree":["E",["E","id"],"+","id"]"#), "{tree}");
    // These two need files that are not Rust.
    assert!(tablature("explain T0201").contains("shift/reduce"));
    assert!(tablature("report sum.bnf").contains("<script>"));
}

#[test]
#[ignore = "packs the crates"]
fn each_has_its_papers_and_nothing_else() {
    const PAPERS: [&str; 3] = ["LICENSE-APACHE", "LICENSE-MIT", "README.md"];
    for name in CRATES {
        let folder = unpacked(name);
        for paper in PAPERS {
            let original = std::fs::read(checkout().join(paper)).unwrap();
            assert!(std::fs::read(folder.join(paper)).unwrap() == original, "{name}: {paper}");
        }
        for entry in std::fs::read_dir(&folder).unwrap() {
            let file = entry.unwrap().file_name().into_string().unwrap();
            let is_cargos = file.starts_with("Cargo.") || file == ".cargo_vcs_info.json";
            let is_source = file == "src" || file == "diagnostics.md";
            assert!(is_cargos || is_source || PAPERS.contains(&&*file), "{name} has {file}");
        }
        let manifest = std::fs::read_to_string(folder.join("Cargo.toml")).unwrap();
        for key in ["description =", "license =", "rust-version =", "[package.metadata.docs.rs]"] {
            assert!(manifest.lines().any(|line| line.starts_with(key)), "{name} lacks {key}");
        }
    }
}
