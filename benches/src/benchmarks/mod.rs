//! The benchmarks, a file each.

mod bison;
mod build;
mod explain;
mod json;
mod lexer;
mod lua;
mod recovery;
mod scaling;
mod statements;
mod stream;
mod tree;

use crate::Result;
use crate::options::Options;
use crate::race::Contestant;

type Benchmark = (&'static str, fn(&Options) -> Result);

pub const ALL: &[Benchmark] = &[
    ("json", json::both),
    ("json-count", json::count),
    ("json-value", json::value),
    ("statements", statements::run),
    ("lua", lua::run),
    ("lexer", lexer::all),
    ("lexer-json", lexer::json),
    ("lexer-statements", lexer::statements),
    ("lexer-lua", lexer::lua),
    ("tree", tree::run),
    ("stream", stream::run),
    ("recovery", recovery::run),
    ("scaling", scaling::run),
    ("explain", explain::run),
    ("bison", bison::all),
    ("bison-generate", bison::generate),
    ("bison-compile", bison::compile),
    ("build", build::all),
    ("build-clean", build::clean),
    ("build-rebuild", build::rebuild),
    ("build-size", build::size),
    ("build-generate", build::generate),
];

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
