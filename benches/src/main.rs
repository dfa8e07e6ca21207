//! Runs benchmarks by name. README.md has the method.

mod benchmarks;
mod options;
mod program;
mod race;
mod table;
mod workspace;

use options::Options;
use std::process::ExitCode;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

fn run() -> Result {
    let options = Options::read(std::env::args().skip(1))?;
    let find = |name: &String| benchmarks::ALL.iter().find(|benchmark| benchmark.0 == name);
    let chosen: Option<Vec<_>> = options.benchmarks.iter().map(find).collect();
    let Some(chosen) = chosen.filter(|chosen| !chosen.is_empty()) else {
        let names: Vec<_> = benchmarks::ALL.iter().map(|benchmark| benchmark.0).collect();
        return Err(format!("name a benchmark: {}\n\n{}", names.join(", "), options::HELP).into());
    };
    chosen.iter().try_for_each(|(_, run)| run(&options))
}

fn main() -> ExitCode {
    run().map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
