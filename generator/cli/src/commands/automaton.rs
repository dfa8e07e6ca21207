//! `tablature automaton`

use crate::analysis::Analysis;
use crate::args::{Format, GrammarOptions};
use crate::console::{Console, Tint};
use crate::session::Session;
use crate::show::json::transitions;
use crate::show::lexer::{Machine, Stage};
use crate::show::states::{ItemSet, SpelledItem, item_sets};
use crate::stop::Stop;
use crate::text::escape;
use crate::text::names::Names;
use clap::ValueEnum;
use serde_json::{Value, json};
use std::io::{self, Write};
use tablature_generator::lexer::Lexer;
use unicode_width::UnicodeWidthStr;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  tablature automaton -a canonical sums.bnf
  tablature automaton sums.bnf --format dot | dot -Tsvg > sums.svg
  tablature automaton calc.grammar --lexer --stage subsets")]
pub struct Options {
    #[command(flatten)]
    pub grammar: GrammarOptions,
    /// Show the lexer's automata in place of the parser's
    #[arg(long)]
    lexer: bool,
    /// Show only this one of the lexer's [default: all, or for Graphviz the minimal]
    #[arg(long)]
    stage: Option<Stage>,
    /// Leave out the items that closure adds
    #[arg(long, conflicts_with_all = ["lexer", "stage"])]
    kernel: bool,
    /// How to print the result
    #[arg(short, long, default_value = "text", value_parser = Format::among(Format::GRAPHICAL))]
    pub format: Format,
}

pub fn run(session: &mut Session<'_>, options: &Options) -> Result<(), Stop> {
    let grammar = session.grammar()?;
    let lexer = session.lexer(&grammar)?;
    let names = session.names(&grammar);
    if options.lexer || options.stage.is_some() {
        return Ok(show_lexer(session, &names, &lexer, options.stage)?);
    }
    let no_states = Stop::Usage(format!(
        "{} has no item sets; pass `--algorithm` with slr, lalr, lr1 or canonical, or `--lexer`",
        session.method().title()
    ));
    let Some(Analysis::Lr(analysis)) =
        session.method().lr().map(|_| session.analyse(&grammar, &lexer)).transpose()?
    else {
        return Err(no_states);
    };
    let mut states = item_sets(&names, &analysis, options.kernel);
    match session.format {
        Format::Json => session.json.set_array("states", states.map(|state| as_json(&state))),
        Format::Dot => {
            writeln!(session.out, "digraph states {{\n  rankdir=LR;")?;
            writeln!(session.out, "  node [shape=box, style=rounded, fontname=monospace];")?;
            states.try_for_each(|state| write_dot(session.out, &state))?;
            writeln!(session.out, "}}")?;
        }
        _ => states.try_for_each(|state| write_text(session.out, &state))?,
    }
    Ok(())
}

fn show_lexer(
    session: &mut Session<'_>,
    names: &Names<'_>,
    lexer: &Lexer,
    only: Option<Stage>,
) -> io::Result<()> {
    let only = only.or((session.format == Format::Dot).then_some(Stage::Minimal));
    for &stage in Stage::value_variants().iter().filter(|&&stage| only.is_none_or(|it| it == stage))
    {
        let machine = Machine::new(names, lexer, stage);
        match session.format {
            Format::Json => session.json.set(machine.key, machine.json()),
            Format::Dot => machine.write_dot(session.out)?,
            _ => {
                session.out.heading(&format!("{}\n", machine.title))?;
                session.print(&machine.grid())?;
                writeln!(session.out)?;
            }
        }
    }
    Ok(())
}

fn write_text(out: &mut Console, state: &ItemSet<'_>) -> io::Result<()> {
    out.heading(&format!("State {}", state.id.0))?;
    let width = state.items.iter().map(|item| item.text.width()).max().unwrap_or(0);
    for SpelledItem { text, lookaheads, is_kernel } in &state.items {
        let padding = " ".repeat(width - text.width());
        let lookaheads = lookaheads.join(" ");
        let lookaheads = out.paint(Tint::Token, &lookaheads);
        writeln!(out, "  {} {text}{padding}   [{lookaheads}]", if *is_kernel { ' ' } else { '+' })?;
    }
    for (symbol, next) in &state.transitions {
        writeln!(out, "    on {symbol} go to {}", next.0)?;
    }
    if !state.conflicts.is_empty() {
        let conflicts = format!("! conflict on {}", state.conflicts.join(" "));
        writeln!(out, "  {}", out.paint(Tint::Bad, &conflicts))?;
    }
    writeln!(out)
}

fn write_dot(out: &mut impl Write, state: &ItemSet<'_>) -> io::Result<()> {
    let line = |item: &SpelledItem<'_>| {
        let [text, lookaheads] =
            [&item.text, &item.lookaheads.join(" ")].map(|part| escape::dot_line(part, 300));
        format!("{text}   [{lookaheads}]\\l")
    };
    let (id, items) = (state.id.0, state.items.iter().map(line).collect::<String>());
    let colour = if state.conflicts.is_empty() { "" } else { ", color=red, penwidth=2" };
    writeln!(out, "  {id} [label=\"State {id}\\n{items}\"{colour}];")?;
    state.transitions.iter().try_for_each(|(symbol, next)| {
        writeln!(out, "  {id} -> {} [label=\"{}\"];", next.0, escape::dot(symbol))
    })
}

fn as_json(state: &ItemSet<'_>) -> Value {
    let item = |it: &SpelledItem<'_>| json!({"item": it.text, "lookaheads": it.lookaheads, "kernel": it.is_kernel});
    json!({
        "items": state.items.iter().map(item).collect::<Value>(),
        "transitions": transitions(state.transitions.iter().map(|(symbol, next)| (*symbol, next.0 as usize))),
        "conflicts_on": state.conflicts,
    })
}
