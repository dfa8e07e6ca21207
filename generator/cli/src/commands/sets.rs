//! `tablature sets`

use crate::args::{Format, GrammarOptions};
use crate::session::Session;
use crate::show::json::{object, rule_sets};
use crate::show::tables::{self, declared_rules};
use crate::stop::Stop;
use crate::text::grid::Grid;
use crate::text::names::{Names, terminals};
use crate::why::{Reason, Reasons};
use serde_json::{Value, json};
use std::io::Write;
use tablature_generator::grammar::{self, Grammar, RuleId, Sets, TokenId};

/// The widest table. Longer sets get a line each.
const WIDEST: usize = 120;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  tablature sets sums.bnf
  tablature sets sums.bnf --why T ')'")]
pub struct Options {
    #[command(flatten)]
    pub grammar: GrammarOptions,
    /// Show the chain of rules that puts TOKEN in the FIRST or FOLLOW set of RULE
    #[arg(long, num_args = 2, value_names = ["RULE", "TOKEN"], allow_hyphen_values = true, action = clap::ArgAction::Set)]
    why: Vec<String>,
    /// How to print the result
    #[arg(short, long, default_value = "text", value_parser = Format::among(Format::TABULAR))]
    pub format: Format,
}

pub fn run(session: &mut Session<'_>, options: &Options) -> Result<(), Stop> {
    session.diagnostics.checkpoint()?;
    // An inlined rule has sets like any other. Rules that derive nothing or form cycles have too.
    let rules = session.document.rules.iter_mut();
    rules.filter(|rule| rule.visibility.is_none()).for_each(|rule| rule.inline = false);
    let grammar = grammar::lower(&session.document, &mut session.diagnostics)?;
    let (sets, names) = (Sets::new(&grammar), session.names(&grammar));
    if session.is_json() {
        let rules = declared_rules(&names);
        let nullable = rules.iter().filter(|&&rule| sets.nullable.contains(rule));
        session.json.set("nullable", nullable.map(|&rule| names.rule(rule)).collect::<Value>());
        session.json.set("first", rule_sets(&names, &sets.first));
        session.json.set("follow", rule_sets(&names, &sets.follow));
    }
    match &options.why[..] {
        [rule, token] => explain(session, &names, &sets, find(&grammar, rule, token)?),
        _ if session.is_json() => Ok(()),
        _ => match tables::sets(&names, &sets) {
            grid if session.format == Format::Text && grid.width() > WIDEST => {
                Ok(grid.write_records(session.out)?)
            }
            grid => Ok(session.print(&grid)?),
        },
    }
}

/// The rule and the token with these names, written in either way.
fn find(grammar: &Grammar, rule: &str, token: &str) -> Result<(RuleId, TokenId), Stop> {
    let (written, bare) = (Names::written(grammar), Names::bare(grammar));
    let (rules, tokens) = (grammar.rules.ids(), terminals(grammar).into_iter());
    let plain = rule.replace(['’', '′'], "'");
    let plain = plain.strip_prefix('<').and_then(|it| it.strip_suffix('>')).unwrap_or(&plain);
    let found_rule = (rules.clone().find(|&it| bare.rule(it) == plain))
        .ok_or_else(|| Stop::unknown("rule", rule, rules.map(|it| bare.rule(it))))?;
    let found_token =
        (tokens.clone().find(|&it| [written.token(it), bare.token(it)].contains(&token)))
            .ok_or_else(|| Stop::unknown("token", token, tokens.map(|it| bare.token(it))))?;
    Ok((found_rule, found_token))
}

fn explain(
    session: &mut Session<'_>,
    names: &Names<'_>,
    sets: &Sets,
    (rule, token): (RuleId, TokenId),
) -> Result<(), Stop> {
    let reasons = Reasons::new(names, sets, token);
    let chains = [("first", reasons.for_first(rule)), ("follow", reasons.for_follow(rule))];
    let alternative = |reason: &Reason| reason.alternative.map(|id| names.alternative(id));
    if session.is_json() {
        let link = |it: &&Reason| json!({"set": it.set, "alternative": alternative(it), "because": it.because});
        let chains =
            chains.iter().map(|(key, chain)| (*key, chain.iter().map(link).collect::<Value>()));
        session.json.set("why", object(chains));
        return Ok(());
    }
    let mut grid = Grid::new([&format!("{} is in", names.token(token)), "Through", "Because"]);
    for (key, chain) in &chains {
        if session.format == Format::Text {
            let verb = if chain.is_empty() { "is not in" } else { "is in" };
            let (token, set, rule) = (names.token(token), key.to_uppercase(), names.rule(rule));
            session.out.heading(&format!("{token} {verb} {set}({rule})"))?;
        }
        for reason in chain {
            grid.push([
                reason.set.clone(),
                alternative(reason).unwrap_or_default(),
                reason.because.clone(),
            ]);
        }
        if session.format == Format::Text && !chain.is_empty() {
            writeln!(session.out)?;
            session.print(&grid)?;
            write!(session.out, "{}", if *key == "first" { "\n" } else { "" })?;
            grid.rows.clear();
        }
    }
    Ok(if session.format == Format::Text { Ok(()) } else { session.print(&grid) }?)
}
