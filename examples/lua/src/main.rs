//! Checks the syntax of Lua files.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use tablature::Position;

/// The most errors that are reported for one file.
const MAX_ERRORS: usize = 1000;

/// Shows the first error in `source`, and says whether there was none.
fn check(source: &[u8], name: &str) -> bool {
    let result = example_lua::parse_chunk(source);
    result.inspect_err(|error| eprintln!("{}", error.snippet(source).in_file(name))).is_ok()
}

/// Prints a line for each error in `source`, after `prefix`, and says whether there were none.
fn check_all(source: &[u8], prefix: &str) -> bool {
    let mut reports = Vec::new();
    let mut parser = example_lua::chunk_parser().with_max_errors(MAX_ERRORS);
    parser.recover(source, |report| reports.push(report));
    // A bracket that is never closed is found last, and reported where it opens.
    reports.sort_by_key(|report| report.span().start);
    for report in &reports {
        let opening = report.opening().filter(|opening| *opening != report.span());
        let note = opening.map(|it| format!(" (opened at {})", Position::of(source, it.start)));
        let (position, message) = (report.position(source), report.message());
        // The reader may have gone, as `head` does.
        _ = writeln!(
            std::io::stdout(),
            "{prefix}{position}: {message}{}",
            note.unwrap_or_default()
        );
    }
    reports.is_empty()
}

fn main() -> ExitCode {
    let (flags, paths): (Vec<_>, Vec<_>) =
        std::env::args_os().skip(1).map(PathBuf::from).partition(|it| it == Path::new("--recover"));
    if paths.is_empty() {
        eprintln!("usage: example-lua [--recover] FILE...");
        return ExitCode::from(2);
    }
    let mut status = ExitCode::SUCCESS;
    for path in &paths {
        let name = path.to_string_lossy();
        let is_valid = match std::fs::read(path) {
            Ok(source) if flags.is_empty() => check(&source, &name),
            Ok(source) if paths.len() == 1 => check_all(&source, ""),
            Ok(source) => check_all(&source, &format!("{name}:")),
            Err(error) => {
                eprintln!("error: cannot read {name}: {error}");
                false
            }
        };
        if !is_valid {
            status = ExitCode::FAILURE;
        }
    }
    status
}
