//! PostgreSQL's grammar: the command beside Bison, each as a whole process, and a crate built from it.

use super::build::{best_of, row, time};
use crate::options::Options;
use crate::workspace::{self, output};
use crate::{Result, table};
use std::path::{Path, PathBuf};
use std::process::Command;

/// The arrays that each parser reads. Bison's `yytranslate` and `yystos` are left out.
const OUR_TABLES: [&str; 4] = ["__ACTIONS", "__GOTOS", "__LENGTHS", "__RULES"];
const BISONS_TABLES: [&str; 8] =
    ["yypact", "yydefact", "yypgoto", "yydefgoto", "yytable", "yycheck", "yyr1", "yyr2"];

pub fn all(options: &Options) -> Result {
    generate(options).and_then(|()| compile(options))
}

/// The time, the peak memory and the size of the tables.
pub fn generate(options: &Options) -> Result {
    let (tablature, grammar) = prepare(options)?;
    if options.build_only {
        return Ok(());
    }
    let (c, rust) =
        (workspace::scratch_file("gram.c", "")?, workspace::scratch_file("gram.rs", "")?);
    let peak = workspace::scratch_file("peak", "")?;
    let names = ["bison", "check", "check -a lr1", "generate"];
    let mut megabytes = Vec::new();
    let best = best_of(options.rounds.unwrap_or(5), &names, |name, _| {
        let mut command = Command::new("time");
        command.args(["-f", "%M", "-o"]).arg(&peak);
        match name {
            "bison" => command.args(["bison", "-Wnone", "-o"]).arg(&c),
            // An output that has not changed would not be written.
            "generate" => {
                std::fs::write(&rust, "")?;
                command.arg(&tablature).args([name, "-o"]).arg(&rust)
            }
            _ => command.arg(&tablature).args(name.split(' ')),
        };
        let seconds = time(command.arg(&grammar))?;
        megabytes.push(std::fs::read_to_string(&peak)?.trim().parse::<f64>()? * 1024.0 / 1e6);
        Ok(seconds)
    })?;
    let sizes = [Some(bisons_tables(&c)?), None, None, Some(our_tables(&rust)?)];
    let mut rows = vec![row(["", "seconds", "times as fast", "peak MB", "tables, bytes"])];
    for (position, name) in names.into_iter().enumerate() {
        rows.push(row([
            name,
            &format!("{:.3}", best[position]),
            &format!("{:.1}", best[0] / best[position]),
            &format!("{:.0}", megabytes[position]),
            &sizes[position].map(|size| size.to_string()).unwrap_or_default(),
        ]));
    }
    table::print("PostgreSQL's gram.y", &rows);
    Ok(())
}

/// The time to build a crate after a change to its grammar: the build script, then the compiler.
pub fn compile(options: &Options) -> Result {
    let (tablature, grammar) = prepare(options)?;
    let imported = output(Command::new(tablature).arg("import").arg(grammar))?;
    let folder = workspace::target()?.join("postgresql");
    write_crate(&folder)?;
    let mut rows = vec![row(["", "seconds"])];
    for profile in ["dev", "release"].into_iter().filter(|profile| options.chooses(profile)) {
        let build = |edit: usize| {
            std::fs::write(folder.join("src/sql.grammar"), with_patterns(&imported, edit))?;
            let mut cargo = Command::new(env!("CARGO"));
            cargo.current_dir(&folder).env("CARGO_INCREMENTAL", "0");
            time(cargo.args(["run", "--quiet", "--target-dir", "target", "--profile", profile]))
        };
        if !options.no_build {
            build(0)?;
        }
        if !options.build_only {
            let best =
                best_of(options.rounds.unwrap_or(1), &[profile], |_, round| build(round + 1))?;
            rows.push(row([profile, &format!("{:.1}", best[0])]));
        }
    }
    if !options.build_only {
        table::print("Building a crate after a change to PostgreSQL's imported grammar", &rows);
    }
    Ok(())
}

/// The command, built for release, and the grammar.
fn prepare(options: &Options) -> Result<(PathBuf, PathBuf)> {
    let target = workspace::target()?;
    if !options.no_build {
        let mut cargo = workspace::cargo_build("tablature-cli", &target);
        output(cargo.args(["--release", "--quiet", "--manifest-path", "../Cargo.toml"]))?;
    }
    Ok((target.join("release/tablature"), workspace::corpus("yacc")?.join("postgresql.y")))
}

fn our_tables(file: &Path) -> Result<usize> {
    let size = |line: &str| {
        let (name, array) = line.trim().strip_prefix("static ")?.split_once(": [u")?;
        let (bits, length) = array.split_once(']')?.0.split_once("; ")?;
        let size = bits.parse::<usize>().ok()? / 8 * length.parse::<usize>().ok()?;
        OUR_TABLES.iter().any(|table| name.starts_with(table)).then_some(size)
    };
    let total = std::fs::read_to_string(file)?.lines().filter_map(size).sum();
    if total == 0 { Err("the generated code has no tables".into()) } else { Ok(total) }
}

fn bisons_tables(file: &Path) -> Result<usize> {
    let text = std::fs::read_to_string(file)?;
    let size = |name: &&str| {
        let (before, after) = text.split_once(&format!(" {name}[] ="))?;
        // The type is `yytype_int8`, `yytype_int16` or `int`.
        let bits = before.rsplit_once("int")?.1.parse::<usize>().unwrap_or(32);
        Some(bits / 8 * after.split_once('}')?.0.split(',').count())
    };
    Ok(BISONS_TABLES.iter().map(size).sum::<Option<usize>>().ok_or("Bison's code lacks a table")?)
}

/// `grammar`, where each token matches its own name. `edit` makes the generated code differ.
fn with_patterns(grammar: &str, edit: usize) -> String {
    let line = |line: &str| match line.strip_prefix("token ").and_then(|rest| rest.split_once(';'))
    {
        Some((name, _)) => format!("token {name} = \"{name}\";\n"),
        None => format!("{line}\n"),
    };
    format!("skip r\" +\";\nstack {};\n", 1000 + edit)
        + &grammar.lines().map(line).collect::<String>()
}

fn write_crate(folder: &Path) -> Result {
    let root = workspace::root().join("..");
    let manifest = format!(
        "[package]\nname = \"sql\"\nedition = \"2024\"\n[workspace]\n\
         [dependencies]\ntablature = {{ path = {:?}, default-features = false }}\n\
         [build-dependencies]\ntablature-generator = {{ path = {:?} }}\n",
        root.join("runtime"),
        root.join("generator"),
    );
    let main = r#"tablature::include_grammar!("sql");
        fn main() {
            let parse = |text| parse_parse_toplevel(std::hint::black_box(text));
            assert!(parse("SELECT IDENT + ICONST FROM IDENT WHERE IDENT < SCONST").is_ok());
            assert!(parse("SELECT IDENT + FROM IDENT").is_err());
        }"#;
    let build = r#"fn main() { tablature_generator::build("src/sql.grammar"); }"#;
    std::fs::create_dir_all(folder.join("src"))?;
    for (name, text) in [("Cargo.toml", &*manifest), ("src/main.rs", main), ("build.rs", build)] {
        if std::fs::read_to_string(folder.join(name)).ok().as_deref() != Some(text) {
            std::fs::write(folder.join(name), text)?;
        }
    }
    Ok(())
}
