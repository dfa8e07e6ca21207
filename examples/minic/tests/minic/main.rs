//! The compiler, run as a user runs it.

mod against_gcc;
mod errors;
mod phases;
mod random;

use std::path::{Path, PathBuf};
use std::process::Command;

#[derive(Debug, PartialEq)]
struct Run {
    status: Option<i32>,
    output: String,
    messages: String,
}

fn run(command: &mut Command) -> Run {
    let finished = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run {
        status: finished.status.code(),
        output: text(finished.stdout),
        messages: text(finished.stderr),
    }
}

/// Runs the compiler in the file's folder, so that messages have no path.
fn minic(flags: &str, file: &Path) -> Run {
    let mut command = Command::new(env!("CARGO_BIN_EXE_example-minic"));
    run(command
        .args(flags.split_whitespace())
        .arg(file.file_name().unwrap())
        .current_dir(file.parent().unwrap()))
}

fn in_crate(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn scratch(name: &str, text: &str) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, text).unwrap();
    path
}
