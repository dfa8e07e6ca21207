//! `example-json [--value] FILE…` checks that each file is JSON, or prints its value.

use std::io::Write;
use std::path::Path;
use std::process::ExitCode;
use tablature::Snippet;

fn main() -> ExitCode {
    let (flags, files): (Vec<_>, Vec<_>) =
        std::env::args_os().skip(1).partition(|argument| argument == "--value");
    if files.is_empty() {
        eprintln!("usage: example-json [--value] FILE…");
        return ExitCode::from(2);
    }
    let mut status = ExitCode::SUCCESS;
    for message in files.iter().filter_map(|file| check(Path::new(file), !flags.is_empty()).err()) {
        eprintln!("{message}");
        status = ExitCode::FAILURE;
    }
    status
}

fn check(path: &Path, print_value: bool) -> Result<(), String> {
    let name = path.display().to_string();
    let bytes =
        std::fs::read(path).map_err(|cause| format!("error: cannot read `{name}`: {cause}"))?;
    let text = std::str::from_utf8(&bytes).map_err(|error| {
        let at = error.valid_up_to();
        Snippet::new(&bytes, at..at + 1, "JSON must be UTF-8, and this is not")
            .in_file(&name)
            .to_string()
    })?;
    // RFC 8259 lets a parser ignore a byte-order mark, which editors on Windows add.
    let text = text.strip_prefix('\u{FEFF}').unwrap_or(text);
    let explain = |error: tablature::Error| error.snippet(text).in_file(&name).to_string();
    if !print_value {
        return example_json::parse_valid(text).map_err(explain);
    }
    let value = example_json::parse_value(text).map_err(explain)?;
    writeln!(std::io::stdout(), "{value:?}")
        .map_err(|cause| format!("error: cannot print: {cause}"))
}
