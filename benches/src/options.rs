//! The command line.

use crate::Result;
use std::path::PathBuf;

pub const HELP: &str = "\
usage: benches NAME… [OPTIONS]
  --only A,B    only these contestants; `lr1` also chooses `lr1/layered`
  --rounds N    how many rounds to run
  --sample N    how many broken files `recovery` makes
  --build       build the contestants, and stop
  --no-build    take the contestants as they were last built
  --peers DIR   take the peers, ready built, from DIR
  --before DIR  add Tablature's contestants from DIR, a copy of an earlier build
  --commands    print each contestant's command line, for a profiler, and stop";

#[derive(Default)]
pub struct Options {
    pub benchmarks: Vec<String>,
    pub only: Vec<String>,
    pub rounds: Option<usize>,
    pub sample: Option<usize>,
    pub build_only: bool,
    pub no_build: bool,
    pub peers: Option<PathBuf>,
    pub before: Option<PathBuf>,
    pub commands: bool,
}

fn count(option: &str, value: &str) -> Result<usize> {
    let count = value.parse().ok().filter(|&count| count > 0);
    Ok(count.ok_or(format!("`{option}` needs a number above 0"))?)
}

impl Options {
    pub fn read(mut arguments: impl Iterator<Item = String>) -> Result<Self> {
        let mut options = Self::default();
        while let Some(argument) = arguments.next() {
            let mut value = || arguments.next().ok_or(format!("`{argument}` needs a value"));
            match &*argument {
                "--only" => options.only.extend(value()?.split(',').map(str::to_owned)),
                "--rounds" => options.rounds = Some(count(&argument, &value()?)?),
                "--sample" => options.sample = Some(count(&argument, &value()?)?),
                "--build" => options.build_only = true,
                "--no-build" => options.no_build = true,
                "--peers" => options.peers = Some(value()?.into()),
                "--before" => options.before = Some(value()?.into()),
                "--commands" => options.commands = true,
                flag if flag.starts_with('-') => {
                    return Err(format!("there is no option `{flag}`\n\n{HELP}").into());
                }
                _ => options.benchmarks.push(argument),
            }
        }
        Ok(options)
    }

    /// Whether `--only` lets in the contestant called `name`.
    pub fn chooses(&self, name: &str) -> bool {
        let family = name.split('/').next().unwrap_or(name);
        self.only.is_empty() || self.only.iter().any(|only| only == name || only == family)
    }
}
