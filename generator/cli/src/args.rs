//! The options that commands share.

use crate::analysis::Method;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum, ValueHint};
use std::path::PathBuf;

/// What every command that reads a grammar takes.
#[derive(Args, Clone)]
pub struct GrammarOptions {
    /// The grammar: a .grammar, .bnf, .ebnf or .y file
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
    /// The features that are on, for `#[cfg]`
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    pub features: Vec<String>,
    /// The most LR states to build, in place of the grammar's `max_states`
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    pub max_states: Option<u32>,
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
