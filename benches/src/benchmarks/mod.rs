//! The benchmarks, a file each.

mod bison;
mod build;
mod explain;
mod json;
mod lexer;
mod lua;
mod projects;
mod python;
mod recovery;
mod recovery_valid;
mod scaling;
mod statements;
mod stream;
mod tree;

use crate::Result;
use crate::options::Options;
use crate::race::{Contestant, NoneChosen};

type Run = fn(&Options) -> Result;

pub const ALL: &[(&str, Run)] = &[
    ("json", |options| parts(&[json::count, json::value, json::validate], options)),
    ("json-count", json::count),
    ("json-value", json::value),
    ("json-validate", json::validate),
    ("statements", statements::run),
    ("lua", lua::run),
    ("lexer", lexer::all),
    ("lexer-json", lexer::json),
    ("lexer-statements", lexer::statements),
    ("lexer-lua", lexer::lua),
    ("tree", tree::run),
    ("python", python::run),
    ("stream", |options| parts(&[stream::chunks, stream::memory], options)),
    ("stream-chunks", stream::chunks),
    ("stream-memory", stream::memory),
    ("recovery", |options| parts(&[recovery::run, recovery_valid::run], options)),
    ("recovery-mistakes", recovery::run),
    ("recovery-valid", recovery_valid::run),
    ("scaling", scaling::run),
    ("explain", explain::run),
    ("bison", bison::all),
    ("bison-generate", bison::generate),
    ("bison-compile", bison::compile),
    ("projects", projects::all),
    ("projects-parse", projects::parse),
    ("projects-build", projects::build),
    ("build", build::all),
    ("build-clean", build::clean),
    ("build-rebuild", build::rebuild),
    ("build-size", build::size),
    ("build-generate", build::generate),
];

/// Runs each of a benchmark's parts in which `--only` chooses a contestant.
fn parts(parts: &[Run], options: &Options) -> Result {
    let mut skipped = Vec::new();
    for run in parts {
        if let Err(error) = run(options) {
            skipped.push(error.downcast::<NoneChosen>()?.names);
        }
    }
    if skipped.len() == parts.len() {
        return Err(NoneChosen { names: skipped.into_iter().flatten().collect() }.into());
    }
    Ok(())
}

/// Tablature with `input tokens`, over the lexer that LALRPOP has.
fn over_logos(task: &str) -> Contestant {
    Contestant::new("lr1/logos", "ours-with-logos", task)
}

/// The peers that parse both JSON and the statement language.
fn general_peers(task: &str) -> [Contestant; 6] {
    [
        Contestant::new("lalrpop", "peer-lalrpop", task),
        Contestant::new("lalrpop-ascent", "peer-lalrpop", &format!("{task}/ascent")),
        Contestant::new("logos-hand", "peer-logos", task),
        Contestant::new("winnow", "peer-winnow", task),
        Contestant::new("pest", "peer-pest", task),
        Contestant::new("grmtools", "peer-grmtools", task),
    ]
}
