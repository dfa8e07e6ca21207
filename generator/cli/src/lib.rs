//! The parts of the `tablature` command. Not a stable interface.

#![doc(hidden)]

mod analysis;
mod args;
mod classroom;
mod commands;
mod console;
mod files;
pub mod import;
pub mod load;
mod report;
mod rewrite;
mod run;
mod sample;
mod session;
mod show;
mod why;

pub use run::recover::{Correction, correct};

use args::{Command, CommandLine};
use clap::{CommandFactory, Parser};
use console::Console;
use session::{Session, Stop};
use std::io::Write;
use std::process::ExitCode;

/// Runs the command that the process's arguments ask for.
pub fn main() -> ExitCode {
    let line = CommandLine::parse();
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

fn dispatch(command: &Command, out: &mut Console) -> Result<(), Stop> {
    macro_rules! run {
        ($name:ident, $options:ident) => {
            Session::run(&$options.grammar, $options.format, out, |session| {
                commands::$name::run(session, $options)
            })
        };
    }
    match command {
        Command::Check(options) => run!(check, options),
        Command::Sets(options) => run!(sets, options),
        Command::Rewrite(options) => run!(rewrite, options),
        Command::Table(options) => run!(table, options),
        Command::Automaton(options) => run!(automaton, options),
        Command::Lex(options) => run!(lex, options),
        Command::Parse(options) => run!(parse, options),
        Command::Trace(options) => run!(trace, options),
        Command::Sample(options) => run!(sample, options),
        Command::Import(options) => run!(import, options),
        Command::Generate(options) => run!(generate, options),
        Command::Report(options) => run!(report, options),
        Command::Explain(options) => commands::explain::run(out, options),
        Command::Completions { shell } => {
            // The generator panics if its writer fails, as a full disk does.
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut CommandLine::command(), "tablature", &mut script);
            Ok(out.write_all(&script)?)
        }
    }
}
