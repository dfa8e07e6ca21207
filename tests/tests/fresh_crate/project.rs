//! A user's crate, outside the checkout.

use std::path::{Path, PathBuf};
use std::process::Command;

/// The root of the checkout.
pub fn checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// A folder with a space in its path, which is removed at the end.
pub struct Project {
    pub folder: PathBuf,
}

/// What cargo printed.
pub struct Run {
    pub succeeded: bool,
    pub output: String,
    pub messages: String,
}

impl Project {
    pub fn new(name: &str) -> Self {
        let folder = std::env::temp_dir().join(format!("tablature {name} {}", std::process::id()));
        _ = std::fs::remove_dir_all(&folder);
        let project = Self { folder };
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

    /// All projects share one target folder, so that dependencies are built once.
    pub fn try_cargo(&self, arguments: &str) -> Run {
        let output = Command::new(env!("CARGO"))
            .args(arguments.split(' '))
            .current_dir(&self.folder)
            .env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("fresh"))
            .env("CARGO_PROFILE_DEV_DEBUG", "0")
            .env("CARGO_TERM_COLOR", "never")
            .output()
            .unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run {
            succeeded: output.status.success(),
            output: text(output.stdout),
            messages: text(output.stderr),
        }
    }

    pub fn cargo(&self, arguments: &str) -> Run {
        let run = self.try_cargo(arguments);
        assert!(run.succeeded, "cargo {arguments}:\n{}", run.messages);
        run
    }
}

impl Drop for Project {
    fn drop(&mut self) {
        _ = std::fs::remove_dir_all(&self.folder);
    }
}
