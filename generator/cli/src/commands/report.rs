//! `tablature report`

use crate::args::{Format, GrammarOptions, ParseOptions};
use crate::files::is_same_file;
use crate::record::trace::Recorder;
use crate::report::{Page, Run};
use crate::run::{Input, Parser};
use crate::session::Session;
use crate::stop::Stop;
use crate::text::names::Names;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "With no INPUT and no --text, the page has no trace.

Examples:
  tablature report json.grammar -o json.html
  tablature report -a slr sums.bnf -t 'id + id * id' -o sums.html")]
pub struct Options {
    #[command(flatten)]
    pub grammar: GrammarOptions,
    #[command(flatten)]
    parse: ParseOptions,
    /// Write to this file, in place of standard output
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    /// How to print the result
    #[arg(short, long, default_value = "text", value_parser = Format::among(Format::PLAIN))]
    pub format: Format,
}

pub fn run(session: &mut Session<'_>, options: &Options) -> Result<(), Stop> {
    if is_same_file(options.output.as_deref(), options.parse.input.input.as_deref()) {
        return Err(Stop::Usage("the output would overwrite the input".to_owned()));
    }
    let (grammar, lexer) = session.grammar_for_input()?;
    let given = &options.parse.input;
    let has_input = given.input.is_some() || given.text.is_some();
    let input = has_input.then(|| Input::read(session.out, given, &grammar)).transpose()?;
    let analysis = session.analyse(&grammar, &lexer).ok();
    let usable = analysis.as_ref().filter(|_| session.diagnostics.checkpoint().is_ok());
    let run = usable.zip(input.as_ref()).map(|(analysis, input)| {
        let mut parser = Parser::new(&grammar, &lexer, analysis);
        parser.max_steps = options.parse.max_steps;
        let mut recorder = Recorder::new(true);
        let outcome = session.out.during("parsing", || parser.parse(input, &mut recorder));
        Run { input, outcome, recorder }
    });
    let page = Page {
        names: &Names::written(&grammar),
        document: &session.document,
        source: &session.source,
        diagnostics: &session.diagnostics,
        method: session.method(),
        analysis: analysis.as_ref(),
        run: run.as_ref(),
    };
    let html = session.out.during("writing the report", || page.html());
    session.deliver("html", html, options.output.as_deref())?;
    run.map_or(Ok(()), |run| session.report(run.input, &run.outcome.errors))
}
