//! The repository, as any system checks it out.

use crate::origin::CRATES;
use crate::project::{checkout, succeed};
use std::path::Path;
use std::process::Command;
use tablature_tests::files_under;

#[test]
fn each_copy_of_a_shared_file_is_current() {
    let read = |path: &Path| std::fs::read_to_string(checkout().join(path)).ok();
    let mut copies = vec![("docs/diagnostics.md", checkout().join("generator/cli/diagnostics.md"))];
    let folders = checkout().read_dir().unwrap().map(|entry| entry.unwrap().path());
    // Only a crate's folder is searched, and none of those that have a `target` of their own.
    let crates =
        folders.filter(|it| it.join("Cargo.toml").exists() && !it.join("Cargo.lock").exists());
    for manifest in crates.flat_map(|folder| files_under(&folder, "toml")) {
        if manifest.ends_with("Cargo.toml") && !read(&manifest).unwrap().contains("\npublish") {
            copies.extend(
                ["LICENSE-APACHE", "LICENSE-MIT"].map(|it| (it, manifest.with_file_name(it))),
            );
        }
    }
    // A crate that is missing from `CRATES` would never be packed by a test.
    assert_eq!(copies.len(), 1 + 2 * CRATES.len(), "{copies:?}");
    copies.retain(|(original, copy)| read(original.as_ref()) != read(copy));
    assert!(copies.is_empty(), "run scripts/copy-shared for {copies:?}");
}

#[test]
#[ignore = "needs git"]
fn a_checkout_with_the_settings_of_windows_has_the_same_bytes() {
    let project = crate::project::Project::new("checkout");
    let files = |name: &str, settings: [&str; 2]| {
        let folder = project.folder.join(name);
        let mut git = Command::new("git");
        git.current_dir(checkout()).args(settings.iter().flat_map(|setting| ["-c", setting]));
        succeed(
            git.args(["checkout-index", "--all"]).arg(format!("--prefix={}/", folder.display())),
        );
        folder
    };
    let unix = files("unix", ["core.symlinks=true", "core.autocrlf=false"]);
    let windows = files("windows", ["core.symlinks=false", "core.autocrlf=true"]);
    let names =
        succeed(Command::new("git").current_dir(checkout()).args(["ls-files", "-z"])).output;
    for name in names.split_terminator('\0') {
        let [one, other] =
            [&unix, &windows].map(|folder| std::fs::read(folder.join(name)).unwrap());
        assert!(one == other, "{name} differs");
    }
}
