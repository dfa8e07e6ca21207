//! `tablature explain`

use crate::console::Console;
use crate::stop::Stop;
use std::io::Write;

/// The manual's page, which has a section for each code.
const CATALOGUE: &str = include_str!("../../diagnostics.md");

#[derive(clap::Args)]
#[command(after_help = "Example:\n  tablature explain T0201")]
pub struct Options {
    /// A diagnostic's code. Without one, all are listed
    code: Option<String>,
}

pub fn run(out: &mut Console, options: &Options) -> Result<(), Stop> {
    let catalogue = without_links(CATALOGUE);
    let mut entries = catalogue.split("\n## ").skip(1).filter_map(|entry| entry.split_once("\n\n"));
    let Some(asked) = &options.code else {
        for (code, text) in entries {
            let text = text.replace('\n', " ");
            let end = [". ", ": "].iter().filter_map(|end| text.find(end)).min();
            writeln!(out, "{code}  {}", &text[..end.unwrap_or(text.len())])?;
        }
        return Ok(());
    };
    let wanted = format!("T{:0>4}", asked.trim_start_matches(['T', 't']));
    let (code, text) = entries.find(|(code, _)| *code == wanted).ok_or_else(|| {
        Stop::Usage(format!("there is no code `{asked}`: `tablature explain` lists them"))
    })?;
    for (position, part) in format!("{code}: {text}").split("\n```").enumerate() {
        match part.split_once('\n').filter(|_| position % 2 == 1) {
            Some((label, grammar)) => {
                let title = if label.contains("fails") { "This has the fault" } else { "Mended" };
                writeln!(out, "\n{title}:\n\n    {}", grammar.replace('\n', "\n    "))?;
            }
            None if position == 0 => writeln!(out, "{}", part.trim_end())?,
            None => {}
        }
    }
    Ok(())
}

/// `page` with only the text of each link to another.
fn without_links(page: &str) -> String {
    let (mut plain, mut rest) = (String::new(), page);
    while let Some((before, after)) = rest.split_once("](") {
        match (before.rsplit_once('['), after.split_once(')')) {
            (Some((prose, text)), Some((target, beyond))) if target.contains(".md") => {
                plain.extend([prose, text]);
                rest = beyond;
            }
            _ => {
                plain.extend([before, "]("]);
                rest = after;
            }
        }
    }
    plain + rest
}
