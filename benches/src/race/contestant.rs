//! Who takes part, and building them.

use crate::options::Options;
use crate::{Result, workspace};
use std::collections::BTreeSet;
use std::fmt;
use std::path::{Path, PathBuf};

/// The algorithms that Tablature races under.
const ALGORITHMS: [&str; 4] = ["ll1", "descent", "lalr", "lr1"];

/// One task of a program that calls `worker::serve`.
#[derive(Clone)]
pub struct Contestant {
    pub name: String,
    package: String,
    is_native: bool,
    pub task: String,
    pub program: PathBuf,
}

impl Contestant {
    /// `package` has a binary of its own name, which starts with `ours-` or `peer-`.
    pub fn new(name: &str, package: &str, task: &str) -> Self {
        let (name, package, task) = (name.to_owned(), package.to_owned(), task.to_owned());
        Self { name, package, is_native: false, task, program: PathBuf::new() }
    }

    /// A `program` that is no member of this workspace, and has been built.
    pub fn built(name: &str, program: PathBuf, task: &str) -> Self {
        Self { program, ..Self::new(name, "", task) }
    }

    /// Tablature under each algorithm. The task is the algorithm's name and then `variant`.
    pub fn ours(package: &str, variant: &str) -> [Self; 4] {
        ALGORITHMS.map(|algorithm| {
            let name = format!("{algorithm}{variant}");
            Self::new(&name, package, &name)
        })
    }

    /// Has it compiled for this machine's processor, for a peer whose manual asks for that.
    pub fn native(self) -> Self {
        Self { is_native: true, ..self }
    }

    fn is_ours(&self) -> bool {
        self.package.starts_with("ours-")
    }

    fn file_name(&self) -> String {
        format!("{}{}", self.package, if self.is_native { "-native" } else { "" })
    }

    /// Builds its program into `target`'s folder `release`.
    fn build(&self, target: &Path) -> Result {
        // Other flags in the usual folder would have cargo rebuild what the contestants share.
        let folder = if self.is_native { target.join("native") } else { target.to_owned() };
        let mut cargo = workspace::cargo_build(&self.package, &folder);
        if self.is_native {
            cargo.env("RUSTFLAGS", "-C target-cpu=native");
        }
        workspace::output(cargo.args(["--release", "--quiet"]))?;
        if self.is_native {
            let built = folder.join("release").join(&self.package);
            std::fs::create_dir_all(target.join("release"))?;
            std::fs::copy(built, target.join("release").join(self.file_name()))?;
        }
        Ok(())
    }
}

/// The error of an `--only` that lets in no contestant.
#[derive(Debug)]
pub struct NoneChosen {
    /// The contestants that it could have chosen.
    pub names: BTreeSet<String>,
}

impl fmt::Display for NoneChosen {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<_> = self.names.iter().map(String::as_str).collect();
        write!(f, "`--only` chooses none of: {}", names.join(", "))
    }
}

impl std::error::Error for NoneChosen {}

/// The contestants that the options choose, each with its program built.
pub fn prepare(all: Vec<Contestant>, options: &Options) -> Result<Vec<Contestant>> {
    let (target, mut built, mut chosen) = (workspace::target()?, Vec::new(), Vec::new());
    for contestant in all.iter().filter(|contestant| options.chooses(&contestant.name)) {
        if contestant.package.is_empty() {
            chosen.push(contestant.clone());
            continue;
        }
        let file = contestant.file_name();
        let ready = options.peers.as_ref().filter(|_| !contestant.is_ours());
        if ready.is_none() && !options.no_build && !built.contains(&file) {
            contestant.build(&target)?;
            built.push(file.clone());
        }
        let program = ready.unwrap_or(&target.join("release")).join(&file);
        chosen.push(Contestant { program, ..contestant.clone() });
        if let Some(before) = options.before.as_ref().filter(|_| contestant.is_ours()) {
            let name = format!("{} before", contestant.name);
            chosen.push(Contestant { name, program: before.join(&file), ..contestant.clone() });
        }
    }
    if chosen.is_empty() {
        let names = all.into_iter().map(|contestant| contestant.name).collect();
        return Err(NoneChosen { names }.into());
    }
    Ok(chosen)
}
