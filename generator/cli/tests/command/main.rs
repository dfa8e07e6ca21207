//! The command, run as a user runs it.

mod classroom;
mod context;
mod ebnf;
mod formats;
mod inputs;
mod labels;
mod lalrpop;
mod languages;
mod manual;
mod recovery;
mod released;
mod report;
mod shell;
mod stages;
mod surface;
mod textbook;
mod tokens;

use serde_json::Value;
use std::path::PathBuf;
use std::process::Command;

/// What a run printed, and how it ended.
#[derive(Debug, PartialEq)]
struct Ran {
    status: i32,
    out: String,
    errors: String,
}

impl Ran {
    fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|cause| panic!("{cause} in {self:?}"))
    }

    /// The output of a run that must have succeeded.
    #[track_caller]
    fn ok(self) -> String {
        assert_eq!(self.status, 0, "{}", self.errors);
        self.out
    }
}

/// The command with these `words` and `more` arguments, run among the textbook's grammars.
fn command(words: &str, more: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tablature"));
    command.current_dir(textbook_folder()).args(words.split_whitespace()).args(more);
    command
}

fn run(words: &str, more: &[&str]) -> Ran {
    let output = command(words, more).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Ran {
        status: output.status.code().unwrap(),
        out: text(output.stdout),
        errors: text(output.stderr),
    }
}

fn json(words: &str, more: &[&str]) -> Value {
    run(words, &[more, &["--format", "json"]].concat()).json()
}

fn textbook_folder() -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("tests/textbook")
}

/// The name of each of the textbook's grammars.
fn textbook_grammars() -> Vec<String> {
    let files = textbook_folder().read_dir().unwrap();
    let mut names: Vec<_> =
        files.map(|file| file.unwrap().file_name().into_string().unwrap()).collect();
    names.retain(|name| name.ends_with(".bnf"));
    names.sort();
    assert_eq!(names.len(), 22);
    names
}

/// Writes a scratch file, and gives its path. Each test uses names of its own.
fn file(name: &str, content: impl AsRef<[u8]>) -> String {
    let path = format!("{}/command-{name}", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, content).unwrap();
    path
}

/// The strings of a JSON array.
fn strings(array: &Value) -> Vec<&str> {
    array.as_array().unwrap().iter().map(|item| item.as_str().unwrap()).collect()
}

/// One member of each object in a JSON array.
fn column<'a>(array: &'a Value, key: &str) -> Vec<&'a str> {
    array.as_array().unwrap().iter().map(|item| item[key].as_str().unwrap()).collect()
}

/// A small grammar in Tablature's own notation, with patterns, lists and actions.
const LISTS: &str = r#"
skip r"\s+";
token NUMBER = r"[0-9]+";
token NAME = r"[a-z]+";

precedence { left "+"; }

/// A value.
pub rule value: usize {
    NUMBER => 1,
    NAME ("=" NUMBER)? => 1,
    "nil" => 0,
    "[" items:value ** "," "]" => items.len(),
    "(" sum ")" => 0,
}

rule sum { sum "+" sum, NUMBER }
"#;
