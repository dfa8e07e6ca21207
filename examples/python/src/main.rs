//! Checks the syntax of Python files.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// The text of a file. One that is not UTF-8 must name its encoding, and is read as Latin-1.
fn decode(bytes: &[u8]) -> Option<String> {
    if let Ok(text) = str::from_utf8(bytes) {
        return Some(text.strip_prefix('\u{FEFF}').unwrap_or(text).to_owned());
    }
    let text: String = bytes.iter().copied().map(char::from).collect();
    let names_encoding = |line: &str| {
        line.trim_start().starts_with('#')
            && (line.contains("coding:") || line.contains("coding="))
            && !line.to_lowercase().contains("utf")
    };
    text.lines().take(2).any(names_encoding).then_some(text)
}

fn check(path: &Path) -> Result<(), String> {
    let name = path.to_string_lossy();
    let bytes =
        std::fs::read(path).map_err(|cause| format!("error: cannot read {name}: {cause}"))?;
    let source = decode(&bytes)
        .ok_or_else(|| format!("error: {name} is not UTF-8, and names no other encoding"))?;
    example_python::parse_module(&source)
        .map_err(|error| error.snippet(&source).in_file(&name).to_string())
}

fn main() -> ExitCode {
    let paths: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    if paths.is_empty() {
        eprintln!("usage: example-python FILE...");
        return ExitCode::from(2);
    }
    let failures = paths.iter().filter_map(|path| check(path).err());
    let count = failures.inspect(|failure| eprintln!("{failure}")).count();
    ExitCode::from(u8::from(count > 0))
}
