//! Where things are, and how to get them built or fetched.

use crate::Result;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// The folder `benches`.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// Cargo's target folder, which has this program in a profile's folder.
pub fn target() -> Result<PathBuf> {
    Ok(std::env::current_exe()?.ancestors().nth(2).ok_or("no target folder")?.to_owned())
}

/// `cargo build` for one package of this workspace.
///
/// Cargo merges the features of packages that it builds together, so each is built alone.
pub fn cargo_build(package: &str, target: &Path) -> Command {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(root()).args(["build", "--package", package, "--target-dir"]).arg(target);
    // Outside `cargo run`, rustup would obey a dependency's own rust-toolchain.toml.
    cargo.envs(option_env!("RUSTUP_TOOLCHAIN").map(|toolchain| ("RUSTUP_TOOLCHAIN", toolchain)));
    cargo
}

/// Runs `command` to success, and gives its standard output.
pub fn output(command: &mut Command) -> Result<String> {
    match command.stderr(Stdio::inherit()).output() {
        Ok(output) if output.status.success() => Ok(String::from_utf8(output.stdout)?),
        Ok(output) => Err(format!("{command:?} ended with {}", output.status).into()),
        Err(error) => Err(format!("{command:?} cannot start: {error}").into()),
    }
}

/// The folder that `scripts/corpus NAME` fills.
pub fn corpus(name: &str) -> Result<PathBuf> {
    let script = root().join("../scripts/corpus");
    Ok(output(Command::new("bash").arg(script).arg(name))?.trim_end().into())
}

/// The files under `folder`, in order.
pub fn files_under(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in std::fs::read_dir(folder)? {
        let path = entry?.path();
        files.extend(if path.is_dir() { files_under(&path)? } else { vec![path] });
    }
    files.sort();
    Ok(files)
}

/// Writes a file under the target folder, and gives its path.
pub fn scratch_file(name: &str, text: &str) -> Result<PathBuf> {
    let folder = target()?.join("inputs");
    std::fs::create_dir_all(&folder)?;
    let path = folder.join(name);
    std::fs::write(&path, text)?;
    Ok(path)
}
