//! `tablature table`

use crate::analysis::Analysis;
use crate::args::{Format, GrammarOptions};
use crate::session::Session;
use crate::show::json::{object, rule_sets};
use crate::show::tables;
use crate::stop::Stop;
use crate::text::grid::{Cell, Grid};
use crate::text::names::Names;
use serde_json::Value;
use std::io::Write;
use std::ops::Range;
use tablature_generator::diagnostic::counted;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  tablature table -a ll1 --no-rewrite sums.bnf
  tablature table -a slr sums.bnf --format markdown
  tablature table -a operator operators.bnf")]
pub struct Options {
    #[command(flatten)]
    pub grammar: GrammarOptions,
    /// How to print the result
    #[arg(short, long, default_value = "text", value_parser = Format::among(Format::TABULAR))]
    pub format: Format,
}

pub fn run(session: &mut Session<'_>, _: &Options) -> Result<(), Stop> {
    session.json.set_raw("table", "{}".to_owned());
    let grammar = session.grammar()?;
    let lexer = session.lexer(&grammar)?;
    let analysis = session.analyse(&grammar, &lexer)?;
    let names = session.names(&grammar);
    let grid = tables::table(&names, &analysis).ok_or_else(|| {
        Stop::Usage("backtracking has no table; `tablature trace` shows it at work".to_owned())
    })?;
    if session.is_json() {
        fill_json(session, &names, &analysis, &grid);
        return Ok(());
    }
    if session.format == Format::Csv {
        return Ok(session.print(&grid)?);
    }
    if let Some(legend) = tables::legend(&names, &analysis) {
        session.print(&legend)?;
        writeln!(session.out)?;
    }
    session.print(&grid)?;
    if tables::is_rewritten(&names, &analysis) {
        writeln!(
            session.out,
            "\nThe grammar was rewritten first; `--no-rewrite` takes it as written."
        )?;
    }
    if let (conflicts @ 1.., Format::Text) = (grid.conflicts(), session.format) {
        writeln!(session.out, "\n! marks a conflict, in {}.\n", counted(conflicts, "cell"))?;
    }
    Ok(())
}

fn fill_json(session: &mut Session<'_>, names: &Names<'_>, analysis: &Analysis, grid: &Grid) {
    let cells = |columns: Range<usize>, value: fn(&Cell) -> Value| {
        object(grid.rows.iter().map(|row| {
            let filled = columns.clone().filter(|&column| !row[column].is_empty());
            (
                &*row[0][0].text,
                object(filled.map(|column| (&*grid.header[column], value(&row[column])))),
            )
        }))
    };
    let gotos = grid.groups.get(1).map_or(grid.header.len(), |group| group.0);
    let entries = |cell: &Cell| cell.iter().map(|entry| entry.text.as_str()).collect();
    session.json.set("table", cells(1..gotos, entries));
    session.json.set("conflicts", grid.conflicts());
    match analysis {
        Analysis::Lr(_) => {
            let state = |cell: &Cell| cell[0].text.parse::<u32>().ok().into();
            session.json.set("goto", cells(gotos..grid.header.len(), state));
            let alternatives = names.grammar.alternatives.ids().map(|id| names.alternative(id));
            session.json.set("alternatives", alternatives.collect::<Value>());
        }
        Analysis::Operator(relations) => {
            session.json.set("leading", rule_sets(names, &relations.leading));
            session.json.set("trailing", rule_sets(names, &relations.trailing));
        }
        _ => {}
    }
}
