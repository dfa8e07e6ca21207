//! `tablature check`

use crate::analysis::{Analysis, Method};
use crate::args::{Format, GrammarOptions};
use crate::console::Tint;
use crate::session::Session;
use crate::show::{json, sizes};
use crate::stop::Stop;
use crate::text::grid::Grid;
use clap::ValueEnum;
use std::io::Write;
use tablature_generator::diagnostic::Diagnostics;
use tablature_generator::grammar::Grammar;
use tablature_generator::ll::Rewriting;
use tablature_generator::{Algorithm, build, pipeline};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  tablature check calc.grammar
  tablature check --all sums.bnf
  tablature check -a ll1 --no-rewrite sums.bnf")]
pub struct Options {
    #[command(flatten)]
    pub grammar: GrammarOptions,
    /// Also say which algorithms accept the grammar
    #[arg(long)]
    all: bool,
    /// How to print the result
    #[arg(short, long, default_value = "text", value_parser = Format::among(Format::PLAIN))]
    pub format: Format,
}

pub fn run(session: &mut Session<'_>, options: &Options) -> Result<(), Stop> {
    for key in ["rules", "states", "shift_reduce", "reduce_reduce"] {
        session.json.set(key, 0);
    }
    session.json.set("algorithm", session.method().name());
    let grammar = session.grammar()?;
    session.json.set("rules", grammar.alternatives.len());
    let lexer = session.lexer(&grammar)?;
    // The classroom's methods give no code.
    if Algorithm::named(&session.method().name()).is_some() {
        session.diagnostics.extend(build::malformed_rust(&session.document));
        pipeline::check_for_code(&grammar, &mut session.diagnostics)?;
    }
    let analysis = session.analyse(&grammar, &lexer).ok();
    if let Some(Analysis::Lr(analysis)) = &analysis {
        session.json.set("states", analysis.state_count());
        session.json.set("shift_reduce", analysis.shift_reduce());
        session.json.set("reduce_reduce", analysis.reduce_reduce());
    }
    session.show_diagnostics();
    if let (Some(analysis), false) = (&analysis, session.is_json()) {
        let verdict = match session.diagnostics.checkpoint() {
            Ok(()) => session.out.paint(Tint::Good, "accepted"),
            Err(_) => session.out.paint(Tint::Bad, "rejected"),
        };
        let (name, title) = (options.grammar.file.display(), session.method().title());
        writeln!(session.out, "{name}: {}", sizes(&grammar))?;
        writeln!(session.out, "{verdict} by {title}: {}", analysis.summary())?;
    }
    if options.all { compare(session, &grammar) } else { Ok(()) }
}

/// Tries every method.
fn compare(session: &mut Session<'_>, grammar: &Grammar) -> Result<(), Stop> {
    let as_written = ("ll1 --no-rewrite".to_owned(), Method::Ll1, Rewriting::Off);
    let others = Method::value_variants().iter().map(|&it| (it.name(), it, session.rewriting()));
    let (mut grid, mut verdicts) = (Grid::new(["Algorithm", "Accepts", "Details"]), Vec::new());
    for (name, method, rewriting) in [as_written].into_iter().chain(others) {
        let mut found = Diagnostics::default();
        let work = || Analysis::new(grammar, method, rewriting, &mut found);
        let (accepts, details) = match session.out.during(&format!("trying {name}"), work) {
            Ok(analysis) => (analysis.is_usable(grammar), analysis.summary()),
            Err(_) => (false, found.into_iter().next().map(|it| it.message).unwrap_or_default()),
        };
        grid.push([name.as_str(), if accepts { "yes" } else { "no" }, &details]);
        verdicts.push((name.replace(" --no-rewrite", "_as_written"), accepts));
    }
    if session.is_json() {
        session
            .json
            .set("algorithms", json::object(verdicts.iter().map(|(name, it)| (&**name, *it))));
        return Ok(());
    }
    writeln!(session.out)?;
    Ok(session.print(&grid)?)
}
