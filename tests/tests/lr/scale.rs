//! Ten times PostgreSQL's grammar, through the build script's API and under a cap of 1 GB.

use crate::{read, real, scratch};
use std::fmt::Write;
use std::path::Path;
use std::process::Command;
use tablature_generator::Builder;
use tablature_generator::grammar::{Grammar, Role, Symbol};
use tablature_generator::lr::{self, Method};

/// Set in the copy of this test that generates a parser, to the grammar's path.
const CHILD: &str = "TABLATURE_SCALE_GRAMMAR";

/// `count` copies of `grammar` that share no rule and no token, as a `.grammar` file.
fn copies(grammar: &Grammar, count: usize) -> String {
    let [mut starts, mut levels, mut rest] = [const { String::new() }; 3];
    for copy in 0..count {
        let name = |symbol| match symbol {
            Symbol::Token(token) => format!(" T{}_{copy}", token.0),
            Symbol::Rule(rule) => format!(" r{}_{copy}", rule.0),
        };
        writeln!(starts, "\"{copy}\"{},", name(Symbol::Rule(grammar.starts[0].rule))).unwrap();
        for token in grammar.tokens.ids().filter(|&id| grammar[id].role == Role::Terminal) {
            writeln!(rest, "token{};", name(Symbol::Token(token))).unwrap();
        }
        for (id, level) in grammar.levels.entries() {
            let keyword = format!("{:?}", level.associativity).to_lowercase();
            let members = grammar.tokens.ids().filter(|&token| grammar[token].level == Some(id));
            let members: String = members.map(Symbol::Token).map(name).collect();
            writeln!(levels, "{keyword} LEVEL{}_{copy}{members};", id.0).unwrap();
        }
        for (id, rule) in grammar.rules.entries() {
            writeln!(rest, "rule{} {{", name(Symbol::Rule(id))).unwrap();
            for alternative in rule.alternatives.iter().map(|&id| &grammar[id]) {
                let symbols: String = alternative.symbols.iter().copied().map(name).collect();
                let level =
                    alternative.level.map(|level| format!("#[prec(LEVEL{}_{copy})]", level.0));
                writeln!(rest, "{} ({symbols}),", level.unwrap_or_default()).unwrap();
            }
            rest += "}\n";
        }
    }
    format!("pub rule all {{ {starts} }}\nprecedence {{ {levels} }}\n{rest}")
}

/// The bytes of the arrays of numbers in `code`.
fn table_bytes(code: &str) -> usize {
    let bytes = |line: &str| {
        let (bits, rest) = line.split_once(": [u")?.1.split_once("; ")?;
        Some(bits.parse::<usize>().ok()? / 8 * rest.split_once(']')?.0.parse::<usize>().ok()?)
    };
    code.lines().filter(|line| line.trim().starts_with("static ")).filter_map(bytes).sum()
}

/// The bytes of tables in the parser for `path`, and the most KiB that generating it takes.
fn measure(path: &Path) -> [usize; 2] {
    let child = Command::new("sh")
        .args(["-c", r#"ulimit -v 976562 && exec "$@""#, "sh"])
        .arg(std::env::current_exe().unwrap())
        .args(["--ignored", "--nocapture", "scale::"])
        .env(CHILD, path)
        .output()
        .unwrap();
    assert!(child.status.success(), "{}", String::from_utf8_lossy(&child.stderr));
    let said = String::from_utf8(child.stdout).unwrap();
    ["Tables:", "VmHWM:"].map(|key| {
        said.split_once(key).unwrap().1.split_whitespace().next().unwrap().parse().unwrap()
    })
}

#[test]
#[ignore = "needs the yacc corpus"]
fn ten_postgresqls_take_ten_times_the_memory() {
    if let Some(path) = std::env::var_os(CHILD) {
        println!("Tables: {}", table_bytes(&Builder::new(path).generate().unwrap().code));
        return println!("{}", std::fs::read_to_string("/proc/self/status").unwrap());
    }
    let (folder, original) = (scratch("scale"), read("gram.y", &real("postgresql")));
    let states = |grammar: &Grammar| lr::build(grammar, Method::Lalr).unwrap().state_count();
    assert_eq!(states(&read("copy.grammar", &copies(&original, 1))), states(&original) + 2);
    let [one, ten] = [1, 10].map(|count| {
        let path = folder.join(format!("{count}.grammar"));
        std::fs::write(&path, copies(&original, count)).unwrap();
        let [tables, memory] = measure(&path);
        println!("{count}: {tables} bytes of tables, {memory} KiB");
        (tables, memory)
    });
    // Some numbers grow from two bytes to four, and none by more.
    assert!((10 * one.0..20 * one.0).contains(&ten.0) && ten.1 < 10 * one.1);
}
