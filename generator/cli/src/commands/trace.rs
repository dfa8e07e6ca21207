//! `tablature trace`

use super::outcome::with_outcome;
use crate::args::{Format, GrammarOptions, ParseOptions};
use crate::record::trace::{self, Recorder, Row};
use crate::run::recover::RecoveryOptions;
use crate::session::Session;
use crate::stop::Stop;
use crate::text::names::Names;
use serde_json::json;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  tablature trace -a ll1 sums.bnf -t 'id + id * id'
  tablature trace -a slr sums.bnf input.txt --format markdown
  echo 'c a d' | tablature trace -a backtrack cad.bnf")]
pub struct Options {
    #[command(flatten)]
    pub grammar: GrammarOptions,
    #[command(flatten)]
    parse: ParseOptions,
    #[command(flatten)]
    recovery: RecoveryOptions,
    /// How to print the result
    #[arg(short, long, default_value = "text", value_parser = Format::among(Format::TABULAR))]
    pub format: Format,
}

pub fn run(session: &mut Session<'_>, options: &Options) -> Result<(), Stop> {
    session.json.set_raw("steps", "[]".to_owned());
    with_outcome(
        session,
        (&options.parse, &options.recovery),
        &mut Recorder::new(true),
        |session, _, outcome, recorder| {
            let names = Names::written(outcome.grammar);
            if !session.is_json() {
                return session.print(&trace::grid(&recorder.rows, &names, &outcome.lexemes));
            }
            let object = |row: &Row| {
                let (input, kind) = (row.input(&names, &outcome.lexemes), row.kind.name());
                json!({"stack": row.stack, "input": input, "kind": kind, "action": row.action})
            };
            session.json.set_array("steps", recorder.rows.iter().map(object));
            Ok(())
        },
    )
}
