//! Asking `luac5.4 -p`. It needs only `std`, so benchmarks can include it.

use std::io::Write;
use std::process::{Command, Stdio};

/// Parts of the messages that are about meaning or limits, and not about syntax.
const SEMANTIC: [&str; 9] = [
    "break outside",
    "no visible label",
    "jumps into the scope",
    "already defined on line",
    "outside a vararg function",
    "attempt to assign to const variable",
    "multiple to-be-closed variables",
    "(limit is",
    "needs too many registers",
];

/// What luac makes of some source.
#[derive(Debug, PartialEq, Eq)]
pub enum Verdict {
    Accepted,
    /// With its message.
    Refused(String),
    /// It stopped at a semantic error, so the syntax of the rest is unknown.
    Semantic,
}

pub fn verdict(source: &[u8]) -> Verdict {
    let mut luac = Command::new("luac5.4");
    luac.args(["-p", "-"]).stdin(Stdio::piped()).stderr(Stdio::piped());
    let mut luac = luac.spawn().expect("luac5.4 is installed");
    // It stops reading at the first error.
    _ = luac.stdin.take().unwrap().write_all(source);
    let output = luac.wait_with_output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    match output.status.code() {
        Some(0) => Verdict::Accepted,
        Some(1) if SEMANTIC.iter().any(|part| message.contains(part)) => Verdict::Semantic,
        Some(1) => Verdict::Refused(message.into_owned()),
        _ => panic!("luac5.4 ended with {}", output.status),
    }
}
