//! What `parse` and `trace` share.

use crate::args::ParseOptions;
use crate::record::trace::Recorder;
use crate::run::recover::RecoveryOptions;
use crate::run::{Input, Outcome, Parser};
use crate::session::Session;
use crate::stop::Stop;
use std::io;

/// Builds the session's parser, runs it on the input, lets `show` print the outcome, and reports
/// the input's errors.
pub fn with_outcome(
    session: &mut Session<'_>,
    (options, recovery): (&ParseOptions, &RecoveryOptions),
    recorder: &mut Recorder,
    show: impl FnOnce(&mut Session<'_>, &Input, &Outcome<'_>, &Recorder) -> io::Result<()>,
) -> Result<(), Stop> {
    session.json.set_raw("errors", "[]".to_owned());
    let (grammar, lexer) = session.grammar_for_input()?;
    let analysis = session.analyse(&grammar, &lexer)?;
    session.diagnostics.checkpoint()?;
    session.show_diagnostics();
    let input = Input::read(session.out, &options.input, &grammar)?;
    let mut parser = Parser::new(&grammar, &lexer, &analysis);
    parser.max_steps = options.max_steps;
    parser.check_choices(&lexer)?;
    let outcome = session.out.during("parsing", || match recovery.recover {
        Some(_) => parser.recover(&lexer, recovery, &input, recorder),
        None => Ok(parser.parse(&input, recorder)),
    })?;
    show(session, &input, &outcome, recorder)?;
    session.report(&input, &outcome.errors)
}
