//! Running Bison, and reading its report.

use crate::Counts;
use std::collections::BTreeMap;
use std::path::Path;
use std::process::Command;
use tablature_generator::lr::Method;

/// What a state does on a token or after a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Go(usize),
    /// By the rule with this number.
    Reduce(usize),
    Forbid,
}

/// What Bison makes of a grammar.
pub struct Report {
    /// Less Bison's added rule, and its state after the end of input.
    pub counts: Counts,
    /// Each state's actions, by symbol.
    pub states: Vec<BTreeMap<String, Action>>,
}

/// How much of a report must be right.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    Counts,
    /// Each action too. The file must have no directive about C code.
    Cells,
}

/// Runs `program` in `folder`, and returns what it prints.
pub fn run(folder: &Path, program: impl AsRef<std::ffi::OsStr>, arguments: &[&str]) -> String {
    let output =
        Command::new(program).args(arguments).current_dir(folder).env("LC_ALL", "C").output();
    let output = output.expect("the program is installed");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// Has Bison analyse `text` in `folder`.
pub fn report(folder: &Path, text: &str, method: Method, detail: Detail) -> Report {
    let kind = match method {
        Method::Minimal => "-Flr.type=ielr",
        Method::Canonical => "-Flr.type=canonical-lr",
        _ => "-Flr.type=lalr",
    };
    // The number of conflicts that is expected depends on the method.
    let mut text = text.replace("\n%expect ", "\n// %expect ");
    if detail == Detail::Cells {
        // An empty skeleton spares it the writing of a parser, which takes the longest.
        std::fs::write(folder.join("nothing"), "").unwrap();
        text.insert_str(0, "%skeleton \"./nothing\" %define lr.default-reduction accepting\n");
    }
    std::fs::write(folder.join("grammar.y"), text).unwrap();
    run(folder, "bison", &["-v", "-Wnone", kind, "grammar.y"]);
    read(&std::fs::read_to_string(folder.join("grammar.output")).unwrap())
}

fn read(report: &str) -> Report {
    let (mut counts, mut states) = (Counts::default(), Vec::<BTreeMap<_, _>>::new());
    let mut in_grammar = false;
    for line in report.lines().filter(|line| !line.is_empty()) {
        in_grammar = line == "Grammar" || in_grammar && line.starts_with(' ');
        let words: Vec<&str> = line.split_whitespace().collect();
        let number = |word: &str| word.parse::<usize>().unwrap();
        let action = match words[..] {
            [rule, _, ..] if in_grammar => {
                counts.rules = number(rule);
                continue;
            }
            ["State", _] => {
                states.push(BTreeMap::new());
                continue;
            }
            ["State", _, "conflicts:", ref kinds @ ..] => {
                for kind in kinds.chunks(2) {
                    let is_shift = kind[1].starts_with("shift");
                    *if is_shift { &mut counts.shift_reduce } else { &mut counts.reduce_reduce } +=
                        number(kind[0]);
                }
                continue;
            }
            [.., "go", "to", "state", state] => Action::Go(number(state)),
            [_, "reduce", "using", "rule", rule, _] => Action::Reduce(number(rule)),
            [_, "error", "(nonassociative)"] => Action::Forbid,
            _ => continue,
        };
        // A forbidden token is listed first, and overrides any reduction that is left.
        states.last_mut().unwrap().entry(words[0].to_owned()).or_insert(action);
    }
    counts.states = states.len() - 1;
    Report { counts, states }
}
