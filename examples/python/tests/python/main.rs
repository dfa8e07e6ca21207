//! The Python example, against Python's own parser.

mod cases;
mod library;

use std::ffi::OsStr;
use std::process::Command;

/// The status of `example-python` on `files`, and what it printed.
fn run(files: impl IntoIterator<Item = impl AsRef<OsStr>>) -> (Option<i32>, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_example-python")).args(files).output().unwrap();
    (output.status.code(), String::from_utf8(output.stderr).unwrap())
}

/// What `python` prints when it runs `script` with these arguments.
fn ask(python: &str, script: &str, arguments: &[&str]) -> String {
    let mut command = Command::new(python);
    let output = command.args(["-W", "ignore", "-c", script]).args(arguments).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn the_status_says_whether_every_file_parses() {
    let file = |name: &str, content: &[u8]| {
        let path = format!("{}/{name}.py", env!("CARGO_TARGET_TMPDIR"));
        std::fs::write(&path, content).unwrap();
        path
    };
    let marked = file("marked", b"\xEF\xBB\xBFx = 1\r\n");
    let latin = file("latin", b"# coding: latin-1\nx = '\xE9'\n");
    assert_eq!(run([&marked, &latin]), (Some(0), String::new()));

    let (status, errors) = run([&file("bad", b"import os\nfor x y: pass\n"), &marked]);
    assert_eq!(status, Some(1));
    assert!(errors.ends_with("bad.py:2:7\n  |\n2 | for x y: pass\n  |       ^\n"), "{errors}");

    assert_eq!(run([file("undeclared", b"x = '\xE9'\n")]).0, Some(1));
    assert!(run(["missing.py"]).1.starts_with("error: cannot read missing.py: "));
}
