//! `tablature rewrite`

use crate::args::{Format, GrammarOptions};
use crate::rewrite::{self, Pass, Rules, Step, TooLarge, Writer, declarations, first_clash};
use crate::session::Session;
use crate::stop::Stop;
use crate::text::escape::printable;
use clap::ValueEnum;
use serde_json::{Value, json};
use std::path::PathBuf;
use tablature_generator::diagnostic::Diagnostic;
use tablature_generator::diagnostic::codes::bnf::REWRITE_LIMIT;
use tablature_generator::grammar::{Sets, check_end_is_unnamed};
use tablature_generator::syntax::Dialect;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  tablature rewrite sums.bnf -o sums-ll1.bnf
  tablature rewrite sums.bnf --steps
  tablature rewrite if.bnf --only left-factoring")]
pub struct Options {
    #[command(flatten)]
    pub grammar: GrammarOptions,
    /// Apply only these transformations
    #[arg(long, value_name = "PASS", value_delimiter = ',')]
    only: Vec<Pass>,
    /// Show each step, in comments above the result
    #[arg(long)]
    steps: bool,
    /// Write a .grammar file's rules in textbook notation, where a token matches its own name
    #[arg(long)]
    bnf: bool,
    /// Write to this file, in place of standard output
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    /// How to print the result
    #[arg(short, long, default_value = "text", value_parser = Format::among(Format::PLAIN))]
    pub format: Format,
}

pub fn run(session: &mut Session<'_>, options: &Options) -> Result<(), Stop> {
    let grammar = session.grammar()?;
    // No other notation can name it.
    check_end_is_unnamed(&grammar, &mut session.diagnostics)?;
    let own = grammar.settings.dialect;
    let dialect = if options.bnf || matches!(own, Dialect::Yacc | Dialect::Lalrpop) {
        Dialect::Bnf
    } else {
        own
    };
    let mut rules = Rules::new(&grammar, if dialect == Dialect::Bnf { "'" } else { "_tail" });
    let passes = if options.only.is_empty() { Pass::value_variants() } else { &options.only };
    session.out.during("rewriting", || rewrite::apply(&mut rules, passes)).map_err(|TooLarge| {
        let message = format!("rewriting this grammar takes more than {} symbols", Rules::LIMIT);
        let error = Diagnostic::error(REWRITE_LIMIT, message)
            .note("substituting rules into one another can grow a grammar exponentially");
        session.diagnostics.fail(error.help("`--only left-factoring` leaves the recursion alone"))
    })?;
    let writer = Writer::new(&rules, dialect);
    let changed = |step: &Step| -> Vec<String> {
        step.rules.iter().map(|(rule, it)| writer.rule(*rule, it)).collect()
    };
    let mut text = String::new();
    for (step, number) in rules.steps.iter().zip(1..).filter(|_| options.steps) {
        text += &format!("// {number}. {}\n", printable(&step.title));
        text.extend(changed(step).join("\n").lines().map(|line| format!("//      {line}\n")));
        text += "\n";
    }
    if dialect == Dialect::Native {
        text += &declarations(&session.source, &session.document);
    }
    text += &writer.all();
    let clash = clash(&rules);
    if grammar.alternatives.iter().any(|it| it.level.is_some() || it.greedy) {
        text += "\n// Precedence and greedy marks are left out: they spoke of the old rules.\n";
    }
    text.extend(
        clash.iter().map(|clash| format!("\n// This is not LL(1): {}.\n", printable(clash))),
    );
    if session.is_json() {
        let steps =
            rules.steps.iter().map(|step| json!({"title": step.title, "rules": changed(step)}));
        session.json.set("steps", steps.collect::<Value>());
        session.json.set("ll1", clash.is_none());
    }
    session.deliver("grammar", text, options.output.as_deref())
}

/// The first conflict in the result's LL(1) table.
fn clash(rules: &Rules<'_>) -> Option<String> {
    let grammar = rules.grammar();
    let (rule, token) = first_clash(&grammar, &Sets::new(&grammar))?;
    Some(format!(
        "{} has more than one alternative for {}",
        grammar[rule].name, grammar[token].display
    ))
}
