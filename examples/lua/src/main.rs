//! Checks the syntax of Lua files.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

fn check(path: &Path) -> Result<(), String> {
    let name = path.to_string_lossy();
    let source =
        std::fs::read(path).map_err(|error| format!("error: cannot read {name}: {error}"))?;
    match example_lua::parse_chunk(&source) {
        Ok(_) => Ok(()),
        Err(error) => Err(error.snippet(&source).in_file(&name).to_string()),
    }
}

fn main() -> ExitCode {
    let paths: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    if paths.is_empty() {
        eprintln!("usage: example-lua FILE...");
        return ExitCode::from(2);
    }
    let mut status = ExitCode::SUCCESS;
    for error in paths.iter().filter_map(|path| check(path).err()) {
        eprintln!("{error}");
        status = ExitCode::FAILURE;
    }
    status
}
