//! `tablature import`

use crate::args::{Format, GrammarOptions};
use crate::import::{Imported, import, import_lalrpop};
use crate::session::Session;
use crate::stop::Stop;
use std::path::PathBuf;
use tablature_generator::Algorithm;
use tablature_generator::diagnostic::{Diagnostics, File};
use tablature_generator::syntax::Dialect;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  tablature import gram.y -o sql.grammar
  tablature import -a lr1 parse.y
  tablature import calc.lalrpop -o calc.grammar")]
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
    session.diagnostics.checkpoint()?;
    let (dialect @ (Dialect::Yacc | Dialect::Lalrpop), Some(File { name, text })) =
        (session.document.settings.dialect, session.source.main())
    else {
        return Err(Stop::Usage(
            "`import` takes a yacc file, ending in .y or .yy, or a .lalrpop file".to_owned(),
        ));
    };
    if options.grammar.start.is_some() {
        return Err(Stop::Usage(format!(
            "`import` keeps the file's start: change its `{}`",
            if dialect == Dialect::Yacc { "%start" } else { "pub" }
        )));
    }
    let method = session.method().name();
    let algorithm = Algorithm::named(&method)
        .ok_or_else(|| Stop::Usage(format!("a grammar cannot ask for `{method}`")))?;
    // The file is read again, this time with its comments and actions.
    session.diagnostics = Diagnostics::default();
    let Imported { grammar, to_do } = match dialect {
        Dialect::Yacc => import(name, text, algorithm, &mut session.diagnostics)?,
        _ => import_lalrpop(
            name,
            text,
            algorithm,
            &options.grammar.configuration(),
            &mut session.diagnostics,
        )?,
    };
    session.show_diagnostics();
    session.deliver("grammar", grammar, options.output.as_deref())?;
    if session.is_json() {
        session.json.set("to_do", to_do);
    } else {
        session.out.complain(&format!("Left to do by hand:\n- {}", to_do.join("\n- ")));
    }
    Ok(())
}
