//! `tablature generate`

use crate::args::{Format, GrammarOptions};
use crate::session::Session;
use crate::stop::Stop;
use std::path::PathBuf;
use tablature_generator::emit::Destination;
use tablature_generator::{Algorithm, build, pipeline};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  tablature generate json.grammar -o src/parser.rs
  tablature generate -a descent calc.grammar")]
pub struct Options {
    #[command(flatten)]
    pub grammar: GrammarOptions,
    /// Write to this file, in place of standard output
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    /// How to print the result
    #[arg(short, long, default_value = "text", value_parser = Format::among(Format::PLAIN))]
    pub format: Format,
}

pub fn run(session: &mut Session<'_>, options: &Options) -> Result<(), Stop> {
    let name = session.method().name();
    let algorithm = Algorithm::named(&name).ok_or_else(|| {
        Stop::Usage(format!("no code is generated for `{name}`, which is for the classroom"))
    })?;
    if options.grammar.no_rewrite && session.method().is_ll() {
        // A grammar that is LL(1) as written is never rewritten, so checking that is enough.
        let of_reading = session.diagnostics.clone();
        let grammar = session.grammar()?;
        let lexer = session.lexer(&grammar)?;
        session.analyse(&grammar, &lexer)?;
        session.diagnostics.checkpoint()?;
        session.diagnostics = of_reading;
    }
    let Session { out, document, source, diagnostics, .. } = session;
    let code = out.during("generating the parser", || {
        let code = pipeline::compile(document, Some(algorithm), diagnostics)?
            .code(Destination::File, diagnostics)?;
        build::formatted(code, document, source, diagnostics)
    })?;
    session.deliver("code", code, options.output.as_deref())
}
