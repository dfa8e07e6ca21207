//! The parts of the `tablature` command. Not a stable interface.

#![doc(hidden)]

mod analysis;
mod args;
mod classroom;
mod commands;
mod console;
mod files;
pub mod import;
mod record;
mod report;
mod rewrite;
mod run;
mod sample;
mod session;
mod show;
mod stop;
mod text;
mod why;

pub use run::recover::{Correction, correct};

use clap::{CommandFactory, FromArgMatches};
use commands::{CommandLine, dispatch};
use console::{Colour, Console};
use std::io::Write;
use std::process::ExitCode;
use stop::Stop;

/// Runs the command that the process's arguments ask for.
pub fn main() -> ExitCode {
    tablature_generator::build::on_large_stack(run)
}

fn run() -> ExitCode {
    let colour = Colour::among(std::env::args_os().skip(1));
    let matches = CommandLine::command().color(colour.into()).get_matches();
    let line = CommandLine::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let mut out = Console::new(line.color);
    let result = dispatch(&line.command, &mut out);
    let flushed = out.flush().map_err(Stop::Io);
    let message = match result.and(flushed) {
        Ok(()) => return ExitCode::SUCCESS,
        Err(Stop::Fault) => return ExitCode::from(1),
        Err(Stop::Io(cause)) => cause.to_string(),
        Err(Stop::Usage(message)) => message,
    };
    out.complain(&format!("error: {message}"));
    ExitCode::from(2)
}
