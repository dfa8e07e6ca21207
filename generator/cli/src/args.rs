//! The command line.

use crate::analysis::Method;
use crate::commands::{
    automaton, check, explain, generate, import, lex, parse, report, rewrite, sample, sets, table,
    trace,
};
use crate::console::Colour;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};
use std::path::PathBuf;

const EXAMPLES: &str = "\
A grammar is a .grammar file, a .bnf file in textbook notation, or a yacc file (.y).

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

/// What every command that reads a grammar takes.
#[derive(Args, Clone)]
pub struct GrammarOptions {
    /// The grammar: a .grammar, .bnf or .y file
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: PathBuf,
    /// The algorithm, in place of the grammar's own
    #[arg(short, long, value_name = "NAME", ignore_case = true)]
    pub algorithm: Option<Method>,
    /// Take an LL grammar as written
    #[arg(long)]
    pub no_rewrite: bool,
    /// Read a .bnf file that has no spaces between its symbols: E -> TE'
    #[arg(long)]
    pub compact: bool,
    /// Start at this rule, in place of the first public one
    #[arg(long, value_name = "RULE")]
    pub start: Option<String>,
}

/// What every command that reads an input takes.
#[derive(Args)]
pub struct InputOptions {
    /// The input file; `-` is standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub input: Option<PathBuf>,
    /// The input itself, in place of a file
    #[arg(short, long, conflicts_with = "input", allow_hyphen_values = true)]
    pub text: Option<String>,
}

/// What every command that parses an input takes.
#[derive(Args)]
pub struct ParseOptions {
    #[command(flatten)]
    pub input: InputOptions,
    /// The most steps that `backtrack` takes [default: 100000, and 100 for each token]
    #[arg(long, value_name = "N")]
    pub max_steps: Option<usize>,
}

/// How a result is printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Text,
    Json,
    Markdown,
    Csv,
    Dot,
}

impl Format {
    /// The formats of any result.
    pub const PLAIN: &[Self] = &[Self::Text, Self::Json];
    /// Those of a table.
    pub const TABULAR: &[Self] = &[Self::Text, Self::Json, Self::Markdown, Self::Csv];
    /// Those of a graph.
    pub const GRAPHICAL: &[Self] = &[Self::Text, Self::Json, Self::Dot];

    /// A reader of `--format` that takes only `allowed`.
    pub fn among(allowed: &[Self]) -> impl TypedValueParser<Value = Self> + use<> {
        PossibleValuesParser::new(allowed.iter().filter_map(Self::to_possible_value))
            .try_map(|name| Self::from_str(&name, false))
    }
}
