//! LR automata, yacc files and their import: against one another, and against a live Bison.

mod bison;
mod import;
mod limits;
mod methods;
mod postgresql;
mod random;
mod scale;
mod versus_bison;

use std::path::{Path, PathBuf};
use tablature_generator::diagnostic::{Diagnostics, Style};
use tablature_generator::grammar::{self, AltId, Grammar};
use tablature_generator::lr::{self, Method};
use tablature_generator::syntax::read_text;
use tablature_tests::machine::Machine;

/// The grammar in `text`, in the notation that `name` ends with, or its errors.
fn try_read(name: &str, text: &str) -> Result<Grammar, String> {
    let mut diagnostics = Diagnostics::default();
    let (source, document) = read_text(name, text.to_owned(), &mut diagnostics);
    grammar::resolve(&document, &mut diagnostics)
        .map_err(|_| diagnostics.render(&source, Style::Plain))
}

fn read(name: &str, text: &str) -> Grammar {
    try_read(name, text).unwrap_or_else(|errors| panic!("{errors}"))
}

/// The text of a real grammar.
fn real(name: &str) -> String {
    std::fs::read_to_string(tablature_tests::corpus("yacc").join(format!("{name}.y"))).unwrap()
}

/// The real grammars whose canonical automata Bison builds in seconds.
const SMALL: [&str; 7] = ["bash", "bison", "cproto", "gawk", "jq", "original-awk", "plpgsql"];

/// What `check` reports.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Counts {
    rules: usize,
    states: usize,
    shift_reduce: usize,
    reduce_reduce: usize,
}

impl Counts {
    fn of(grammar: &Grammar, method: Method) -> Self {
        let analysis = lr::build(grammar, method).unwrap();
        Self {
            rules: grammar.alternatives.len(),
            states: analysis.state_count(),
            shift_reduce: analysis.shift_reduce(),
            reduce_reduce: analysis.reduce_reduce(),
        }
    }
}

/// The parser by `method`, with any conflict settled the yacc way.
fn machine(grammar: &Grammar, method: Method) -> Machine {
    Machine::settled(grammar, &lr::build(grammar, method).unwrap())
}

/// The alternatives in the order of Bison's rules, which count from 1.
fn in_bison_order(grammar: &Grammar) -> Vec<AltId> {
    let mut order: Vec<AltId> = grammar.alternatives.ids().collect();
    order.sort_by_key(|&id| {
        (grammar[id].place.end, !grammar[grammar[id].rule].name.starts_with('$'))
    });
    order
}

/// An empty folder for the files of one test.
fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("lr").join(name);
    _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(&folder).unwrap();
    folder
}
