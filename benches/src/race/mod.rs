//! Contestants take turns on the same inputs, and each keeps its best time.

mod contestant;
mod process;
mod results;

pub use contestant::{Contestant, NoneChosen, prepare};
pub use results::Results;

use crate::Result;
use crate::options::Options;
use process::Process;
use std::path::PathBuf;

const ROUNDS: usize = 21;
/// A slow contestant stops once its rounds have taken about this many seconds on an input.
const PATIENCE: f64 = 1.5;
const FEWEST_ROUNDS: usize = 3;

/// Files that are timed as one.
pub struct Input {
    pub name: String,
    pub files: Vec<PathBuf>,
}

impl Input {
    pub fn new(name: &str, files: impl IntoIterator<Item = PathBuf>) -> Self {
        Self { name: name.to_owned(), files: files.into_iter().collect() }
    }

    fn bytes(&self) -> Result<u64> {
        self.files.iter().map(|file| Ok(file.metadata()?.len())).sum()
    }
}

pub struct Race {
    pub title: &'static str,
    pub contestants: Vec<Contestant>,
    pub inputs: Vec<Input>,
    /// The contestants that ratios are taken to.
    pub baselines: &'static [&'static str],
}

impl Race {
    /// Runs the race, and prints throughput and ratios.
    pub fn run(self, options: &Options) -> Result {
        if let Some(results) = self.measure(options)? {
            results.print_throughput();
        }
        Ok(())
    }

    /// Runs the race, unless the options stop short of that.
    pub fn measure(mut self, options: &Options) -> Result<Option<Results>> {
        self.contestants = prepare(self.contestants, options)?;
        if options.commands {
            self.print_commands();
        }
        if options.build_only || options.commands {
            return Ok(None);
        }
        let mut heats = Vec::new();
        for input in &self.inputs {
            heats.push(self.start(input)?);
        }
        let rounds = options.rounds.unwrap_or(ROUNDS);
        for round in 0..rounds {
            for process in heats.iter_mut().flatten() {
                if round < FEWEST_ROUNDS || process.best * (round as f64) < PATIENCE {
                    process.take_turn()?;
                }
            }
        }
        let best = |position: usize| heats.iter().map(|heat| heat[position].best).collect();
        let seconds = (0..self.contestants.len()).map(best).collect();
        let bytes = self.inputs.iter().map(Input::bytes).collect::<Result<_>>()?;
        Ok(Some(Results { race: self, rounds, bytes, seconds }))
    }

    /// Starts every contestant on `input`, and checks that their results are equal.
    fn start(&self, input: &Input) -> Result<Vec<Process>> {
        let start = |contestant| Process::start(contestant, input);
        let heat: Vec<_> = self.contestants.iter().map(start).collect::<Result<_>>()?;
        let mut results = heat.iter().filter_map(|process| Some((&process.name, process.result?)));
        if let Some((first, expected)) = results.next()
            && let Some((other, found)) = results.find(|&(_, found)| found != expected)
        {
            let input = &input.name;
            return Err(format!("on {input}, {first} gives {expected} but {other} {found}").into());
        }
        Ok(heat)
    }

    fn print_commands(&self) {
        for Contestant { program, task, .. } in &self.contestants {
            for input in &self.inputs {
                let files: Vec<_> = input.files.iter().map(|file| file.to_string_lossy()).collect();
                println!("{} --repeat 10 {task} {}", program.display(), files.join(" "));
            }
        }
    }
}
