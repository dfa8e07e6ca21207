//! The command line, and a file for each command: its options, and what it prints.

mod automaton;
mod check;
mod explain;
mod generate;
mod import;
mod lex;
mod outcome;
mod parse;
mod report;
mod rewrite;
mod sample;
mod sets;
mod table;
mod trace;

use crate::console::{Colour, Console};
use crate::session::Session;
use crate::stop::Stop;
use clap::{CommandFactory, Parser, Subcommand};
use std::io::Write;

const EXAMPLES: &str = "\
A grammar is a .grammar file, a .bnf file in textbook notation, an .ebnf file, or a yacc file (.y).

Examples:
  tablature check --all sums.bnf              Which algorithms accept it?
  tablature table -a ll1 sums.bnf             Its LL(1) table
  tablature trace sums.bnf -t 'id + id'       Each move of a parse
  tablature report sums.bnf -o sums.html      All of it on one page

Exit status: 0 if all is well, 1 if the grammar or the input is at fault, 2 for usage or I/O.";

/// See every step from grammar to parse.
#[derive(Parser)]
#[command(name = "tablature", version, after_help = EXAMPLES)]
pub struct CommandLine {
    #[command(subcommand)]
    pub command: Command,
    /// When to use colour
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto", display_order = 100)]
    pub color: Colour,
}

#[derive(Subcommand)]
pub enum Command {
    /// Report a grammar's faults and its size
    Check(check::Options),
    /// Print nullable, FIRST and FOLLOW
    Sets(sets::Options),
    /// Remove repetition and left recursion, and factor shared prefixes
    Rewrite(rewrite::Options),
    /// Print the LL(1) table, ACTION and GOTO, or the precedence relations
    Table(table::Options),
    /// Print the LR item sets, or the lexer's automata
    Automaton(automaton::Options),
    /// Print the tokens of an input
    Lex(lex::Options),
    /// Print the parse tree or a derivation of an input
    Parse(parse::Options),
    /// Print the stack, the input and the action at each move of a parse
    Trace(trace::Options),
    /// Print random sentences that use every alternative
    Sample(sample::Options),
    /// Turn a yacc file into a .grammar, and say what is left to do by hand
    Import(import::Options),
    /// Print the parser as Rust
    Generate(generate::Options),
    /// Write one HTML page with diagrams, sets, table, states and a trace to step through
    Report(report::Options),
    /// Say what a diagnostic's code means, with a grammar that has the fault and one that does not
    Explain(explain::Options),
    /// Print a shell's completion script
    #[command(after_help = "Example:\n  source <(tablature completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

pub fn dispatch(command: &Command, out: &mut Console) -> Result<(), Stop> {
    macro_rules! run {
        ($name:ident, $options:ident) => {
            Session::run(&$options.grammar, $options.format, out, |session| {
                $name::run(session, $options)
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
        Command::Explain(options) => explain::run(out, options),
        Command::Completions { shell } => {
            // The generator panics if its writer fails, as a full disk does.
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut CommandLine::command(), "tablature", &mut script);
            Ok(out.write_all(&script)?)
        }
    }
}
