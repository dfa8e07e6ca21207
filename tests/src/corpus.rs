//! Public test material, fetched on first use.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// The folder that `scripts/corpus NAME` fills. Tests that call this are `#[ignore]`d.
pub fn corpus(name: &str) -> PathBuf {
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("../scripts/corpus");
    let output = Command::new("bash")
        .arg(script)
        .arg(name)
        .stderr(Stdio::inherit())
        .output()
        .expect("bash runs");
    assert!(output.status.success(), "cannot fetch the corpus `{name}`");
    PathBuf::from(String::from_utf8(output.stdout).expect("the path is UTF-8").trim_end())
}

/// The files under `folder` that end in `.extension`, in order.
pub fn files_under(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let (mut files, mut folders) = (Vec::new(), vec![folder.to_owned()]);
    while let Some(folder) = folders.pop() {
        for entry in std::fs::read_dir(folder).expect("the folder can be read") {
            match entry.expect("the folder can be read").path() {
                path if path.is_dir() => folders.push(path),
                path if path.extension().is_some_and(|found| found == extension) => {
                    files.push(path)
                }
                _ => {}
            }
        }
    }
    files.sort();
    files
}
