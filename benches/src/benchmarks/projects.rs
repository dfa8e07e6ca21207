//! Published LALRPOP projects, as they are and with `tablature-lalrpop` in their manifests.

use super::build::{best_of, row, time};
use crate::options::Options;
use crate::race::{Contestant, Input, Race};
use crate::workspace::{self, output};
use crate::{Result, table};
use std::path::{Path, PathBuf};
use std::process::Command;

const TOOLS: [&str; 2] = ["lalrpop", "tablature"];

/// A project's name, its grammar, and the start of the rule that an edit adds to.
const PROJECTS: [(&str, &str, &str); 4] = [
    (
        "cedar-policy-core",
        "src/parser/grammar.lalrpop",
        "pub Primary: Node<Option<cst::Primary>> = {",
    ),
    ("rustpython-parser", "src/python.lalrpop", "\nSmallStatement: ast::Stmt = {"),
    ("solang-parser", "src/solidity.lalrpop", "\nSourceUnitPart: SourceUnitPart = {"),
    ("starlark_syntax", "src/syntax/grammar.lalrpop", "\nSmallStmt: AstStmt = {"),
];

pub fn all(options: &Options) -> Result {
    [parse, build].iter().try_for_each(|run| run(options))
}

/// Each project's own function from text to its syntax tree, and the size of a program that calls it.
pub fn parse(options: &Options) -> Result {
    let (mut speeds, mut sizes) = (Vec::new(), Vec::new());
    for (project, ..) in PROJECTS {
        let (mut contestants, mut kibibytes) = (Vec::new(), Vec::new());
        for tool in TOOLS {
            let program = workspace::target()?.join(format!("projects/{project}-{tool}"));
            // LALRPOP's program takes minutes to build, and never changes.
            if !options.no_build && (tool == "tablature" || !program.exists()) {
                let target = workspace::target()?.join("projects/target");
                let driver = prepare(project, tool)?;
                // A build script may keep the parser that an earlier generator wrote.
                let mut clean = Command::new(env!("CARGO"));
                clean.args(["clean", "--quiet", "--release", "--package", project, "--target-dir"]);
                output(clean.arg(&target).current_dir(&driver))?;
                output(cargo(&driver, &target).arg("--release"))?;
                output(
                    Command::new("strip")
                        .arg(target.join("release/driver"))
                        .arg("-o")
                        .arg(&program),
                )?;
            }
            kibibytes.push(program.metadata()?.len() as f64 / 1024.0);
            contestants.push(Contestant::built(tool, program, "parse"));
        }
        let race =
            Race { title: project, contestants, inputs: vec![input(project)?], baselines: &[] };
        let Some(results) = race.measure(options)? else { continue };
        let speed = |(_, seconds): (_, &[f64])| results.bytes[0] as f64 / seconds[0] / 1e6;
        speeds.push(results.times().map(speed).collect());
        sizes.push(kibibytes);
    }
    print("Parsing, in MB/s", &speeds, 1);
    print("A stripped program, in KiB", &sizes, 0);
    Ok(())
}

/// A clean debug build of each project, and one after an alternative is added to its grammar.
pub fn build(options: &Options) -> Result {
    let (mut cleans, mut rebuilds) = (Vec::new(), Vec::new());
    let target = workspace::target()?.join("clean");
    for (project, grammar, anchor) in PROJECTS {
        let (mut clean, mut rebuild) = (Vec::new(), Vec::new());
        for tool in TOOLS {
            let driver = prepare(project, tool)?;
            output(Command::new(env!("CARGO")).current_dir(&driver).args(["fetch", "--quiet"]))?;
            _ = std::fs::remove_dir_all(&target);
            clean.push(time(&mut cargo(&driver, &target))?);
            let path = driver.join("../project").join(grammar);
            let text = std::fs::read_to_string(&path)?;
            rebuild.extend(best_of(options.rounds.unwrap_or(2), &[tool], |_, round| {
                // Nothing starts with "==" or is empty before it, so this adds no conflict.
                let added = format!("{anchor}\n{} => unreachable!(),", "\"==\" ".repeat(round + 1));
                std::fs::write(&path, text.replacen(anchor, &added, 1))?;
                time(&mut cargo(&driver, &target))
            })?);
        }
        // The tables are a long time coming.
        eprintln!("{project} with {TOOLS:?}: clean {clean:.1?} s, rebuild {rebuild:.1?} s");
        cleans.push(clean);
        rebuilds.push(rebuild);
    }
    print("A clean debug build, in seconds", &cleans, 1);
    print("A debug rebuild after a grammar edit, in seconds", &rebuilds, 1);
    Ok(())
}

/// Copies `project` for `tool`, and gives the folder of a program that races it.
fn prepare(project: &str, tool: &str) -> Result<PathBuf> {
    let (root, folder) =
        (workspace::root(), workspace::target()?.join(format!("projects/{tool}/{project}")));
    let script = root.join("../scripts/move-lalrpop-project");
    output(Command::new(script).args([project, tool]).arg(folder.join("project")))?;
    let (main, worker) = (root.join(format!("projects/{project}.rs")), root.join("worker"));
    let manifest = format!(
        "[package]\nname = 'driver'\nedition = '2024'\n[workspace]\n[[bin]]\nname = 'driver'\npath = {main:?}\n\
         [dependencies]\n{project} = {{ path = '../project' }}\nworker = {{ path = {worker:?} }}\n"
    );
    std::fs::create_dir_all(folder.join("driver"))?;
    std::fs::write(folder.join("driver/Cargo.toml"), manifest)?;
    Ok(folder.join("driver"))
}

fn cargo(driver: &Path, target: &Path) -> Command {
    let mut cargo = workspace::cargo_build("driver", target);
    cargo.current_dir(driver).arg("--quiet").env("RUSTFLAGS", "--cap-lints allow");
    cargo
}

/// Real files where a package has some, and else our own sample, repeated.
fn input(project: &str) -> Result<Input> {
    let repeated = |name: &str| -> Result<Vec<PathBuf>> {
        let sample = std::fs::read_to_string(workspace::root().join("projects").join(name))?;
        Ok(vec![workspace::scratch_file(name, &sample.repeat(20))?; 10])
    };
    let mut files = match project {
        "cedar-policy-core" => repeated("sample.cedar")?,
        "solang-parser" => repeated("sample.sol")?,
        "rustpython-parser" => workspace::files_under(&workspace::corpus("python")?)?,
        _ => {
            workspace::files_under(&workspace::corpus("lalrpop")?.join(project).join("testcases"))?
        }
    };
    files.retain(|file| file.extension().is_none_or(|ending| ending != "md"));
    Ok(Input::new(project, files))
}

/// Prints each project's figure with each tool, and ours as a multiple of LALRPOP's.
fn print(title: &str, figures: &[Vec<f64>], decimals: usize) {
    let (mut rows, mut product) = (vec![row(["", TOOLS[0], TOOLS[1], "× lalrpop"])], 1.0);
    for ((project, ..), pair) in PROJECTS.iter().zip(figures) {
        let &[theirs, ours] = &pair[..] else { return };
        product *= ours / theirs;
        let [first, second] = [theirs, ours].map(|it| format!("{it:.decimals$}"));
        rows.push(row([project, &first, &second, &format!("{:.2}", ours / theirs)]));
    }
    if !figures.is_empty() {
        let mean = f64::powf(product, 1.0 / figures.len() as f64);
        rows.push(row(["geometric mean", "", "", &format!("{mean:.2}")]));
        table::print(title, &rows);
    }
}
