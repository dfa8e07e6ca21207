//! `tablature parse`

use super::outcome::with_outcome;
use crate::args::{Format, GrammarOptions, ParseOptions};
use crate::record::trace::Recorder;
use crate::run::recover::RecoveryOptions;
use crate::session::Session;
use crate::show::derivation::{self, Order};
use crate::show::tree::View;
use crate::stop::Stop;
use serde_json::Value;
use std::io::Write;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  tablature parse json.grammar data.json
  echo 'id + id * id' | tablature parse sums.bnf --abstract
  tablature parse json.grammar broken.json --recover
  tablature parse sums.bnf -t 'id + id' --derivation rightmost
  tablature parse sums.bnf -t 'id + id' --format dot | dot -Tsvg > tree.svg")]
pub struct Options {
    #[command(flatten)]
    pub grammar: GrammarOptions,
    #[command(flatten)]
    parse: ParseOptions,
    #[command(flatten)]
    recovery: RecoveryOptions,
    /// Collapse chains of single children, and leave out empty rules
    #[arg(long = "abstract")]
    is_abstract: bool,
    /// Print a derivation in place of the tree
    #[arg(long, value_name = "ORDER", conflicts_with_all = ["is_abstract", "recover"])]
    derivation: Option<Order>,
    /// How to print the result
    #[arg(short, long, default_value = "text", value_parser = Format::among(Format::GRAPHICAL))]
    pub format: Format,
}

pub fn run(session: &mut Session<'_>, options: &Options) -> Result<(), Stop> {
    if options.derivation.is_some() && session.format == Format::Dot {
        return Err(Stop::Usage(
            "a derivation is not a graph; use `--format text` or `json`".to_owned(),
        ));
    }
    session.json.set("tree", Value::Null);
    with_outcome(
        session,
        (&options.parse, &options.recovery),
        &mut Recorder::new(false),
        |session, input, outcome, _| {
            let Some(tree) = &outcome.tree else { return Ok(()) };
            let names = &session.names(outcome.grammar);
            let view = View { tree, names, input, is_abstract: options.is_abstract };
            let forms = options.derivation.map(|order| derivation::forms(tree, names, order));
            match (session.format, forms) {
                (Format::Json, forms) => {
                    session.json.set_raw("tree", view.json());
                    forms
                        .into_iter()
                        .for_each(|it| session.json.set("derivation", it.collect::<Value>()));
                    Ok(())
                }
                (_, Some(forms)) => forms.enumerate().try_for_each(|(step, form)| {
                    writeln!(session.out, "{} {form}", if step == 0 { "  " } else { "=>" })
                }),
                (Format::Dot, None) => view.write_dot(session.out),
                (_, None) => view.write_text(session.out),
            }
        },
    )
}
