//! Where a user gets Tablature from.

use crate::project::{cargo_at, checkout, kept, succeed};
use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

pub const CRATES: [&str; 11] = [
    "tablature",
    "tablature-format",
    "tablature-runtime",
    "tablature-macros",
    "tablature-frontend",
    "tablature-automata",
    "tablature-conflicts",
    "tablature-backend",
    "tablature-generator",
    "tablature-lalrpop",
    "tablature-cli",
];
pub const VERSION: &str = env!("CARGO_PKG_VERSION");

/// What a manifest says to find the crates.
pub struct Origin {
    /// The keys of a dependency on any of them.
    pub keys: String,
    /// The end of the workspace's manifest.
    pub patches: String,
}

impl Origin {
    /// The working tree, packed and unpacked again.
    pub fn packages() -> Self {
        let patch = |name: &&str| format!("{name} = {{ path = {:?} }}\n", unpacked(name));
        let libraries = CRATES.iter().filter(|&&name| name != "tablature-cli");
        Self {
            keys: format!("version = '{VERSION}'"),
            patches: format!("[patch.crates-io]\n{}", libraries.map(patch).collect::<String>()),
        }
    }

    /// The checkout's last commit.
    pub fn git() -> Self {
        let url = format!("file://{}", checkout().display());
        Self { keys: format!("git = {url:?}"), patches: String::new() }
    }
}

/// `cargo package` for every crate that is published.
pub fn cargo_package(target: &str) -> Command {
    let mut cargo = cargo_at(env!("CARGO").as_ref(), target);
    cargo.current_dir(checkout()).args(["package", "--locked", "--allow-dirty"]);
    cargo.args(CRATES.iter().flat_map(|name| ["-p", name]));
    cargo
}

/// The folder that the package `name` unpacks to. All tests use the same, so it is built once.
pub fn unpacked(name: &str) -> PathBuf {
    static FOLDER: LazyLock<PathBuf> = LazyLock::new(|| {
        let folder = kept("unpacked");
        _ = std::fs::remove_dir_all(&folder);
        succeed(cargo_package("unpacked").arg("--no-verify"));
        for name in CRATES {
            // A package's files all have one fixed time, by which cargo would miss a change.
            let package = format!("package/{name}-{VERSION}.crate");
            succeed(Command::new("tar").current_dir(&folder).args(["--touch", "-xf", &package]));
        }
        folder
    });
    FOLDER.join(format!("{name}-{VERSION}"))
}
