//! Who takes part, and building them.

use crate::options::Options;
use crate::{Result, workspace};
use std::path::PathBuf;

/// The algorithms that Tablature races under.
const ALGORITHMS: [&str; 4] = ["ll1", "descent", "lalr", "lr1"];

/// One task of a program that calls `worker::serve`.
#[derive(Clone)]
pub struct Contestant {
    pub name: String,
    package: String,
    pub task: String,
    pub program: PathBuf,
}

impl Contestant {
    /// `package` has a binary of its own name, which starts with `ours-` or `peer-`.
    pub fn new(name: &str, package: &str, task: &str) -> Self {
        let (name, package, task) = (name.to_owned(), package.to_owned(), task.to_owned());
        Self { name, package, task, program: PathBuf::new() }
    }

    /// Tablature under each algorithm. The task is the algorithm's name and then `variant`.
    pub fn ours(package: &str, variant: &str) -> [Self; 4] {
        ALGORITHMS.map(|algorithm| {
            let name = format!("{algorithm}{variant}");
            Self::new(&name, package, &name)
        })
    }

    fn is_ours(&self) -> bool {
        self.package.starts_with("ours-")
    }
}

/// The contestants that the options choose, each with its program built.
pub fn prepare(all: Vec<Contestant>, options: &Options) -> Result<Vec<Contestant>> {
    let (target, mut built, mut chosen) = (workspace::target()?, Vec::new(), Vec::new());
    for contestant in all.iter().filter(|contestant| options.chooses(&contestant.name)) {
        let package = &contestant.package;
        let ready = options.peers.as_ref().filter(|_| !contestant.is_ours());
        if ready.is_none() && !options.no_build && !built.contains(&package) {
            let mut cargo = workspace::cargo_build(package, &target);
            workspace::output(cargo.args(["--release", "--quiet"]))?;
            built.push(package);
        }
        let program = ready.unwrap_or(&target.join("release")).join(package);
        chosen.push(Contestant { program, ..contestant.clone() });
        if let Some(before) = options.before.as_ref().filter(|_| contestant.is_ours()) {
            let name = format!("{} before", contestant.name);
            chosen.push(Contestant { name, program: before.join(package), ..contestant.clone() });
        }
    }
    if chosen.is_empty() {
        let names: Vec<_> = all.iter().map(|contestant| &*contestant.name).collect();
        return Err(format!("`--only` chooses none of: {}", names.join(", ")).into());
    }
    Ok(chosen)
}
