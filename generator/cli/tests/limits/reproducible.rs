//! The same grammar gives the same bytes. Each process has hash keys of its own.

use crate::folder;
use std::path::{Path, PathBuf};
use std::process::Command;
use tablature_generator::Builder;

const LUA: &str = include_str!("../../../../examples/lua/src/lua.grammar");
const PYTHON: &str = include_str!("../../../../examples/python/src/python.grammar");
const CONFLICTS: &str = include_str!("../textbook/ambiguous-operators.bnf");

/// Two copies of `text` called `name`, in folders that have nothing in common.
fn copies(name: &str, text: &str) -> [PathBuf; 2] {
    ["here", "some where/élse"].map(|place| {
        let path = folder(place).join(name);
        std::fs::write(&path, text).unwrap();
        path
    })
}

/// What the command prints for one copy by a relative path, and for the other by an absolute one,
/// from elsewhere and in another environment.
fn outputs(words: &str, [near, far]: &[PathBuf; 2]) -> [String; 2] {
    let command = || {
        let mut command = Command::new(env!("CARGO_BIN_EXE_tablature"));
        command.args(words.split(' '));
        command
    };
    let (mut first, mut second) = (command(), command());
    first.current_dir(near.parent().unwrap()).arg(Path::new(".").join(near.file_name().unwrap()));
    let environment =
        [("LC_ALL", "tr_TR.UTF-8"), ("TZ", "Asia/Tokyo"), ("COLUMNS", "20"), ("HOME", "/")];
    second.current_dir("/").arg(far).env_clear().envs(environment);
    [first, second].map(|mut command| String::from_utf8(command.output().unwrap().stdout).unwrap())
}

#[test]
fn the_command_and_a_build_script_write_the_same_code_anywhere() {
    for (name, text) in [("lua.grammar", LUA), ("python.grammar", PYTHON)] {
        let paths = copies(name, text);
        let built = Builder::new(&paths[1]).generate().unwrap().code;
        assert!(outputs("generate", &paths).iter().all(|code| *code == built), "{name}");
    }
}

#[test]
fn so_does_every_algorithm() {
    let paths = copies("each.grammar", LUA);
    for algorithm in ["ll1", "descent", "lalr", "canonical"] {
        let [first, second] = outputs(&format!("generate -a {algorithm}"), &paths);
        assert!(first.contains("fn parse_") && first == second, "{algorithm}");
    }
}

#[test]
fn so_does_the_macro() {
    let expand = || tablature_generator::expand(LUA.parse().unwrap()).to_string();
    let first = expand();
    assert!(!first.contains("compile_error") && first == expand());
}

#[test]
fn so_does_a_report_with_its_conflicts() {
    for (name, text) in [("report.grammar", LUA), ("report.bnf", CONFLICTS)] {
        let [first, second] = outputs("report", &copies(name, text));
        assert!(first.contains("</html>") && first == second, "{name}");
    }
}
