//! A user's workspace, outside the checkout.

use std::path::{Path, PathBuf};
use std::process::Command;

/// The root of the checkout.
pub fn checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// A folder that outlasts the tests, with a space in its path.
pub fn kept(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("fresh crates").join(name)
}

/// The cargo at `program`. Those with the same `target` share their builds, and take turns.
pub fn cargo_at(program: &Path, target: &str) -> Command {
    let mut cargo = Command::new(program);
    cargo.env("CARGO_TARGET_DIR", kept(target)).envs([
        ("CARGO_INCREMENTAL", "0"),
        ("CARGO_PROFILE_DEV_DEBUG", "0"),
        ("CARGO_TERM_COLOR", "never"),
    ]);
    cargo
}

/// What a command printed.
pub struct Run {
    pub succeeded: bool,
    pub output: String,
    pub messages: String,
}

pub fn attempt(command: &mut Command) -> Run {
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run {
        succeeded: output.status.success(),
        output: text(output.stdout),
        messages: text(output.stderr),
    }
}

pub fn succeed(command: &mut Command) -> Run {
    let run = attempt(command);
    assert!(run.succeeded, "{command:?}:\n{}", run.messages);
    run
}

/// A folder with a space in its path, which is removed at the end.
pub struct Project {
    pub folder: PathBuf,
    cargo: PathBuf,
    target: &'static str,
}

impl Project {
    pub fn new(name: &str) -> Self {
        Self::with_cargo(name, env!("CARGO").into(), "users")
    }

    pub fn with_cargo(name: &str, cargo: PathBuf, target: &'static str) -> Self {
        let folder = std::env::temp_dir().join(format!("tablature {name} {}", std::process::id()));
        _ = std::fs::remove_dir_all(&folder);
        let project = Self { folder, cargo, target };
        // The checkout's versions of the dependencies are already downloaded.
        project
            .write("Cargo.lock", &std::fs::read_to_string(checkout().join("Cargo.lock")).unwrap());
        project
    }

    pub fn write(&self, file: &str, text: &str) {
        let path = self.folder.join(file);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }

    pub fn try_cargo(&self, arguments: &str) -> Run {
        attempt(&mut self.command(arguments))
    }

    pub fn cargo(&self, arguments: &str) -> Run {
        succeed(&mut self.command(arguments))
    }

    fn command(&self, arguments: &str) -> Command {
        let mut cargo = cargo_at(&self.cargo, self.target);
        cargo.args(arguments.split(' ')).current_dir(&self.folder);
        cargo
    }
}

impl Drop for Project {
    fn drop(&mut self) {
        _ = std::fs::remove_dir_all(&self.folder);
    }
}
