//! What a parser costs to build, and to ship.

use crate::options::Options;
use crate::workspace::{self, cargo_build, output};
use crate::{Result, table};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

const LUA_GRAMMAR: &str = "../examples/lua/src/lua.grammar";

pub fn all(options: &Options) -> Result {
    [clean, rebuild, size, generate].iter().try_for_each(|run| run(options))
}

/// A debug build of a JSON crate, from an empty target folder.
pub fn clean(options: &Options) -> Result {
    let mut rows = vec![row(["", "seconds", "crates"])];
    let names = chosen(["tablature", "lalrpop", "lalrpop-logos"], options);
    let target = workspace::target()?.join("clean");
    output(Command::new(env!("CARGO")).current_dir(workspace::root()).args(["fetch", "--quiet"]))?;
    let best = best_of(options.rounds.unwrap_or(1), &names, |name, _| {
        _ = std::fs::remove_dir_all(&target);
        // Cargo builds a dependency incrementally only if it comes from a path, as ours does here.
        time(
            cargo_build(&format!("cost-json-{name}"), &target)
                .arg("--quiet")
                .env("CARGO_INCREMENTAL", "0"),
        )
    })?;
    for (name, seconds) in names.iter().zip(&best) {
        let crates = dependencies(&format!("cost-json-{name}"))?;
        rows.push(row([name, &format!("{seconds:.1}"), &crates.to_string()]));
    }
    add_ratios(&mut rows, &names, &best);
    table::print("A clean debug build of a JSON crate", &rows);
    Ok(())
}

/// A debug build after an alternative is added to a copy of the Lua grammar.
pub fn rebuild(options: &Options) -> Result {
    let build = |name: &str, edit: usize| {
        let (package, original) = match name {
            "tablature" => ("cost-lua-tablature", LUA_GRAMMAR),
            _ => ("peer-lalrpop-lua", "peers/lalrpop-lua/src/lua.lalrpop"),
        };
        let mut cargo = cargo_build(package, &workspace::target()?);
        time(cargo.arg("--quiet").env("LUA_GRAMMAR", edited(original, edit)?))
    };
    let names = chosen(["tablature", "lalrpop-logos"], options);
    names.iter().try_for_each(|name| build(name, 0).map(drop))?;
    let best = best_of(options.rounds.unwrap_or(3), &names, |name, round| build(name, round + 1))?;
    let mut rows = vec![row(["", "seconds"])];
    rows.extend(
        names.iter().zip(best).map(|(name, seconds)| row([name, &format!("{seconds:.2}")])),
    );
    table::print("A debug rebuild after editing the Lua grammar", &rows);
    Ok(())
}

/// What parsing JSON adds to a stripped release binary.
pub fn size(options: &Options) -> Result {
    let target = workspace::target()?;
    let stripped_size = |name: &str| -> Result<u64> {
        let package = format!("cost-json-{name}");
        output(cargo_build(&package, &target).args(["--release", "--quiet"]))?;
        let stripped = workspace::scratch_file("stripped", "")?;
        output(
            Command::new("strip")
                .arg(target.join("release").join(package))
                .arg("-o")
                .arg(&stripped),
        )?;
        Ok(stripped.metadata()?.len())
    };
    let (nothing, mut rows) = (stripped_size("nothing")?, vec![row(["", "KiB"])]);
    let (names, mut sizes) = (chosen(["tablature", "lalrpop-logos"], options), Vec::new());
    for name in &names {
        let added = (stripped_size(name)? - nothing) as f64 / 1024.0;
        rows.push(row([name, &format!("{added:.1}")]));
        sizes.push(added);
    }
    add_ratios(&mut rows, &names, &sizes);
    table::print("Added size of a stripped JSON binary", &rows);
    Ok(())
}

/// The generator, unoptimised, on the Lua grammar.
pub fn generate(options: &Options) -> Result {
    let target = workspace::target()?;
    output(cargo_build("cost-generate", &target).arg("--quiet"))?;
    let mut command = Command::new(target.join("debug/cost-generate"));
    command.arg(workspace::root().join(LUA_GRAMMAR));
    let best = best_of(options.rounds.unwrap_or(5), &["tablature"], |_, _| time(&mut command))?;
    let rows = [row(["", "seconds"]), row(["tablature", &format!("{:.3}", best[0])])];
    table::print("Generating and formatting the Lua parser, unoptimised", &rows);
    Ok(())
}

/// Adds a column of each cost as a multiple of that of LALRPOP with logos, if that took part.
fn add_ratios(rows: &mut [Vec<String>], names: &[&str], costs: &[f64]) {
    const BASELINE: &str = "lalrpop-logos";
    let Some(baseline) = names.iter().position(|&name| name == BASELINE) else { return };
    rows[0].push(format!("× {BASELINE}"));
    for (row, cost) in rows[1..].iter_mut().zip(costs) {
        row.push(format!("{:.2}", cost / costs[baseline]));
    }
}

fn chosen<const N: usize>(names: [&'static str; N], options: &Options) -> Vec<&'static str> {
    names.into_iter().filter(|name| options.chooses(name)).collect()
}

/// The best time for each name. `measure` is given a name and the round.
pub fn best_of(
    rounds: usize,
    names: &[&str],
    mut measure: impl FnMut(&str, usize) -> Result<f64>,
) -> Result<Vec<f64>> {
    let mut best = vec![f64::INFINITY; names.len()];
    for round in 0..rounds {
        for (name, best) in names.iter().zip(&mut best) {
            *best = best.min(measure(name, round)?);
        }
    }
    Ok(best)
}

pub fn time(command: &mut Command) -> Result<f64> {
    let start = Instant::now();
    output(command).map(|_| start.elapsed().as_secs_f64())
}

/// How many crates are built for `package`, besides itself.
fn dependencies(package: &str) -> Result<usize> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(workspace::root()).args(["tree", "--prefix", "none", "--package", package]);
    let tree = output(cargo.args(["--edges", "normal,build"]))?;
    let crates: BTreeSet<_> = tree.lines().map(|line| line.split(" (").next()).collect();
    Ok(crates.len() - 1)
}

/// A copy of a grammar with one more statement, which is different for each `edit`.
fn edited(original: &str, edit: usize) -> Result<PathBuf> {
    const ANCHOR: &str = "\"break\" => Statement::Break,";
    let text = std::fs::read_to_string(workspace::root().join(original))?;
    let (before, after) = text.split_once(ANCHOR).ok_or("the grammar has no `break` to edit")?;
    let added = format!("\"in\"{} => Statement::Empty,", " \"nil\"".repeat(edit));
    let name = Path::new(original).file_name().unwrap_or_default().to_string_lossy();
    workspace::scratch_file(&name, &[before, ANCHOR, &added, after].concat())
}

pub fn row<const N: usize>(cells: [&str; N]) -> Vec<String> {
    cells.map(str::to_owned).into()
}
