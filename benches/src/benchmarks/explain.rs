//! Counterexamples for the conflicts of two awks, beside `bison -Wcounterexamples`.
//!
//! Bison takes minutes, so each side runs once, as a whole process.

use crate::options::Options;
use crate::{Result, table, workspace};
use std::process::{Command, Output};
use std::time::Instant;

const GRAMMARS: [&str; 2] = ["gawk", "original-awk"];

pub fn run(options: &Options) -> Result {
    let (target, corpus) = (workspace::target()?, workspace::corpus("yacc")?);
    if !options.no_build {
        let mut cargo = workspace::cargo_build("ours-explain", &target);
        workspace::output(cargo.args(["--release", "--quiet"]))?;
    }
    if options.build_only {
        return Ok(());
    }
    let head = ["", "conflicts", "ambiguous", "s", "Bison: ambiguous", "Bison: s", "times as fast"];
    let mut rows = vec![head.map(str::to_owned).into()];
    for name in GRAMMARS {
        let file = corpus.join(format!("{name}.y"));
        let (ours, seconds) = timed(Command::new(target.join("release/ours-explain")).arg(&file))?;
        let counts = String::from_utf8(ours.stdout)?;
        let (ambiguous, conflicts) =
            counts.trim().split_once(' ').ok_or("no counts were printed")?;
        let mut row =
            vec![name.to_owned(), conflicts.into(), ambiguous.into(), format!("{seconds:.2}")];
        if options.chooses("bison") {
            let mut bison = Command::new("bison");
            bison.env("LC_ALL", "C").args(["-Wcounterexamples", "-fsyntax-only"]).arg(&file);
            let (report, its_seconds) = timed(&mut bison)?;
            let proved = unified(&String::from_utf8_lossy(&report.stderr));
            row.extend([
                proved.to_string(),
                format!("{its_seconds:.2}"),
                format!("{:.0}", its_seconds / seconds),
            ]);
        }
        row.resize(head.len(), String::new());
        rows.push(row);
    }
    table::print("Explaining conflicts", &rows);
    Ok(())
}

fn timed(command: &mut Command) -> Result<(Output, f64)> {
    let start = Instant::now();
    let output = command.output().map_err(|error| format!("{command:?} cannot start: {error}"))?;
    if !output.status.success() {
        return Err(
            format!("{command:?} failed:\n{}", String::from_utf8_lossy(&output.stderr)).into()
        );
    }
    Ok((output, start.elapsed().as_secs_f64()))
}

/// The conflicts for which `report` has one example with two derivations. An example that Bison
/// gives for several tokens counts once for each, as ours do.
fn unified(report: &str) -> usize {
    let examples = report.split(" conflict on token").skip(1);
    let is_unified = |example: &&str| example.lines().any(|line| line.starts_with("  Example: "));
    let tokens =
        |example: &str| example.lines().next().map_or(0, |title| title.split(", ").count());
    examples.filter(is_unified).map(tokens).sum()
}
