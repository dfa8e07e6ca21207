//! Recovery from seeded mistakes in the Lua corpus, beside grmtools' CPCT+.

#[path = "../../../examples/lua/tests/lua/luac.rs"]
mod luac;
#[path = "../../../examples/lua/tests/lua/mutation.rs"]
mod mutation;

use crate::options::Options;
use crate::race::{Contestant, prepare};
use crate::{Result, table, workspace};
use std::path::{Path, PathBuf};
use std::process::Command;

const SAMPLE: usize = 1000;
const SEED: u64 = 2020;

/// A file that luac rejects.
struct Mutant {
    path: PathBuf,
    original: PathBuf,
    edits: usize,
}

/// What a contestant made of one file.
struct Outcome {
    has_tree: bool,
    errors: usize,
    seconds: f64,
}

pub fn run(options: &Options) -> Result {
    let ours = ["default", "least-cost", "phrase", "panic"];
    let ours = ours.map(|task| Contestant::new(task, "ours-recovery", task));
    let peer = Contestant::new("grmtools", "peer-grmtools-recovery", "cpct");
    let contestants = prepare([peer].into_iter().chain(ours).collect(), options)?;
    if options.build_only {
        return Ok(());
    }
    let mutants = mutants(options.sample.unwrap_or(SAMPLE))?;
    let originals = || mutants.iter().map(|mutant| &*mutant.original);
    let head = ["", "tree", "errors", "one edit, one error", "ms a file", "of that recovery"];
    let mut rows = vec![head.into_iter().chain(["times as fast"]).map(str::to_owned).collect()];
    let mut baseline = None;
    for contestant in &contestants {
        let plain = plain_seconds(contestant, originals())?;
        let broken = parse(contestant, &contestant.task, mutants.iter().map(|it| &*it.path))?;
        let total: f64 = broken.iter().map(|outcome| outcome.seconds).sum();
        if contestant.name == "grmtools" {
            baseline = Some(total - plain);
        }
        let mut row = vec![contestant.name.clone()];
        row.extend(quality(&mutants, &broken));
        row.extend(
            [total, total - plain].map(|it| format!("{:.3}", it * 1e3 / broken.len() as f64)),
        );
        row.push(baseline.map_or(String::new(), |peer| format!("{:.0}", peer / (total - plain))));
        rows.push(row);
    }
    let edits: usize = mutants.iter().map(|mutant| mutant.edits).sum();
    table::print(&format!("Recovery: {} Lua files with {edits} edits", mutants.len()), &rows);
    Ok(())
}

/// The share of files with a tree, the number of errors, and the share of the files with one edit
/// that have a tree and exactly one error.
fn quality(mutants: &[Mutant], outcomes: &[Outcome]) -> [String; 3] {
    let share = |part: usize, whole: usize| format!("{:.1}%", 100.0 * part as f64 / whole as f64);
    let singles = mutants.iter().zip(outcomes).filter(|(mutant, _)| mutant.edits == 1);
    let exact = singles.clone().filter(|(_, outcome)| outcome.has_tree && outcome.errors == 1);
    [
        share(outcomes.iter().filter(|outcome| outcome.has_tree).count(), outcomes.len()),
        outcomes.iter().map(|outcome| outcome.errors).sum::<usize>().to_string(),
        share(exact.count(), singles.count()),
    ]
}

/// `count` broken files, from each file of the corpus in turn.
fn mutants(count: usize) -> Result<Vec<Mutant>> {
    let files = workspace::files_under(&workspace::corpus("lua")?)?;
    let (mut mutator, mut mutants) = (mutation::Mutator::new(SEED), Vec::new());
    for original in files.iter().cycle() {
        if mutants.len() == count {
            break;
        }
        let edits = 1 + mutator.below(3);
        let source = mutator.mutate(&std::fs::read(original)?, edits);
        if let luac::Verdict::Refused(_) = luac::verdict(&source) {
            let name = format!("mutant-{}-{edits}.lua", mutants.len());
            let path = workspace::scratch_file(&name, &String::from_utf8(source)?)?;
            mutants.push(Mutant { path, original: original.clone(), edits });
        }
    }
    Ok(mutants)
}

/// The time of a plain parse of `files`, all of which must be accepted.
fn plain_seconds<'a>(
    contestant: &Contestant,
    files: impl Iterator<Item = &'a Path>,
) -> Result<f64> {
    let outcomes = parse(contestant, "plain", files)?;
    if outcomes.iter().any(|outcome| !outcome.has_tree || outcome.errors > 0) {
        return Err(format!("{} refuses a valid file", contestant.name).into());
    }
    Ok(outcomes.iter().map(|outcome| outcome.seconds).sum())
}

fn parse<'a>(
    contestant: &Contestant,
    task: &str,
    files: impl Iterator<Item = &'a Path>,
) -> Result<Vec<Outcome>> {
    let printed = workspace::output(Command::new(&contestant.program).arg(task).args(files))?;
    let outcome = |line: &str| {
        let numbers: Vec<usize> = line.split(' ').filter_map(|it| it.parse().ok()).collect();
        let [tree, errors, nanoseconds] = numbers[..] else {
            return Err(format!("{} printed `{line}`", contestant.name).into());
        };
        Ok(Outcome { has_tree: tree == 1, errors, seconds: nanoseconds as f64 / 1e9 })
    };
    printed.lines().map(outcome).collect()
}
