//! The limits of docs/limits.md: the real command, with 1 GB of address space and a 1 MiB stack.
//!
//! Nothing asserts a time. The grammars are so large that a pass which lost its budget, or took
//! quadratic time, would not end.

#![cfg(target_os = "linux")]

mod automata;
mod expansion;
mod messages;
mod patterns;
mod reproducible;
mod text;

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

const PAGE: &str = include_str!("../../../../docs/limits.md");

/// A grammar in a scratch file, and the flags to generate it with.
struct Case {
    path: PathBuf,
    flags: Vec<&'static str>,
}

/// Writes `text` to the file `name`. Each test uses names of its own.
fn grammar(name: &str, text: impl AsRef<[u8]>) -> Case {
    let path = folder("grammars").join(name);
    std::fs::write(&path, text).unwrap();
    Case { path, flags: Vec::new() }
}

fn folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("limits").join(name);
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

/// A line for each number below `count`.
fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|number| line(number) + "\n").collect()
}

/// `inside`, in `depth` pairs of `open` and `close`.
fn nested(depth: usize, open: &str, inside: &str, close: &str) -> String {
    format!("{}{inside}{}", open.repeat(depth), close.repeat(depth))
}

impl Case {
    fn with(&self, flags: &'static str) -> Self {
        Self { path: self.path.clone(), flags: flags.split(' ').collect() }
    }

    /// What `generate` says on its way to `status`. Running out of either memory is a signal.
    #[track_caller]
    fn ends_with(&self, status: i32) -> String {
        let Output { status: found, stdout, stderr } = Command::new("sh")
            .args(["-c", r#"ulimit -v 976562 && ulimit -s 1024 && exec "$@""#, "sh"])
            .args([env!("CARGO_BIN_EXE_tablature"), "generate"])
            .args(&self.flags)
            .arg(&self.path)
            .output()
            .unwrap();
        let said = String::from_utf8(stderr).unwrap();
        assert_eq!(found.code(), Some(status), "{}: {said:.2000}", self.path.display());
        assert_eq!(stdout.starts_with(b"// @generated"), status == 0);
        said
    }

    #[track_caller]
    fn is_generated(&self) -> String {
        self.ends_with(0)
    }

    /// Checks that the first error has `code` and `words`, and that it is fit to be read.
    #[track_caller]
    fn is_refused(&self, code: &str, words: &str) -> String {
        let said = self.ends_with(1);
        let first = said.lines().find(|line| line.starts_with("error")).unwrap_or_default();
        assert!(
            first.starts_with(&format!("error[{code}]")) && first.contains(words),
            "{said:.2000}"
        );
        // A figure that a message states is one that the manual has, beside the same code.
        let rows = || PAGE.lines().filter(|row| row.contains(code)).map(|row| row.replace(',', ""));
        for figure in words.split(' ').filter(|word| word.parse::<u32>().is_ok()) {
            let has_it = |row: String| row.split([' ', '.']).any(|word| word == figure);
            assert!(rows().any(has_it), "docs/limits.md lacks {figure} for {code}");
        }
        assert!(said.len() < 200_000, "{} bytes of messages", said.len());
        said
    }
}
