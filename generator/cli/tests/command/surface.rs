//! The flags and the JSON keys are a promise. The snapshots may gain lines, but never lose one.

use crate::{file, json, run};
use serde_json::Value;
use std::collections::BTreeSet;

const MANUAL: &str = include_str!("../../../../docs/command.md");

/// The objects whose keys are a grammar's own names or numbers.
const MAPS: [&str; 8] =
    [".first", ".follow", ".leading", ".trailing", ".table", ".table.*", ".goto", ".goto.*"];

/// An argument's line of help, without its description.
fn signature(line: &str) -> String {
    let (name, description) = line.trim().split_once("  ").unwrap();
    let facts = description.find(" [default").or(description.find(" [possible"));
    format!("{name}{}", facts.map_or("", |start| &description[start..]))
}

#[test]
fn every_flag_is_pinned_and_in_the_manual() {
    let help = run("-h", &[]).ok();
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let names = listed.map_while(|line| line.split_whitespace().next());
    let mut surface = String::new();
    for name in names.filter(|&name| name != "help") {
        assert!(MANUAL.contains(&format!("| `{name}` |")), "{name}");
        surface += &format!("{name}\n");
        let help = run(name, &["-h"]).ok();
        for line in help.lines().filter(|line| line.trim_start().starts_with(['-', '<', '['])) {
            let signature = signature(line);
            for flag in signature.split([' ', ',', '[']).filter(|word| word.starts_with('-')) {
                let mentions = ['`', ' '].map(|end| format!("`{flag}{end}"));
                assert!(mentions.iter().any(|it| MANUAL.contains(it)), "{name} {flag}");
            }
            surface += &format!("    {signature}\n");
        }
    }
    insta::assert_snapshot!(surface);
}

/// Adds the path and the type of each leaf of `value`, and checks that the manual has each key.
fn leaves(path: &str, value: &Value, found: &mut BTreeSet<String>) {
    let kind = match value {
        Value::Array(items) if path != ".tree" => {
            return items.iter().for_each(|item| leaves(&format!("{path}[]"), item, found));
        }
        Value::Object(members) => {
            for (key, member) in members {
                let key = if MAPS.contains(&path) { "*" } else { key };
                assert!(key == "*" || MANUAL.contains(&format!("\"{key}\":")), "{path}.{key}");
                leaves(&format!("{path}.{key}"), member, found);
            }
            return;
        }
        Value::Array(_) => "array",
        Value::Null => "null",
        Value::Bool(_) => "boolean",
        Value::Number(_) => "number",
        Value::String(_) => "string",
    };
    found.insert(format!("{path}: {kind}"));
}

#[test]
fn every_json_key_is_pinned_and_in_the_manual() {
    let yacc = file("surface.y", "%token X\n%%\ns: X { f(); };");
    let shadowed = file("surface.grammar", r#"pub rule s { "x", r"[a-z]+" r"[a-z]+" }"#);
    let runs: [(&str, &[&str]); 18] = [
        ("check --all dangling-else.bnf", &[]),
        ("sets nullable-middle.bnf --why B f", &[]),
        ("sets lists.bnf --why L a", &[]),
        ("rewrite lists.bnf", &[]),
        ("table -a ll1 lists.bnf", &[]),
        ("table -a lalr lists.bnf", &[]),
        ("table -a operator lists.bnf", &[]),
        ("automaton dangling-else.bnf", &[]),
        ("automaton --lexer lists.bnf", &[]),
        ("lex lists.bnf -t a?", &[]),
        ("parse lists.bnf -t a --derivation leftmost", &[]),
        ("parse lists.bnf -t (", &[]),
        ("parse lists.bnf --recover -t (a(a))", &[]),
        ("trace lists.bnf -t (", &[]),
        ("sample", &[&shadowed]),
        ("import", &[&yacc]),
        ("generate lists.bnf", &[]),
        ("report lists.bnf", &[]),
    ];
    let mut surface = BTreeSet::new();
    for (words, more) in runs {
        let (result, mut found) = (json(words, more), BTreeSet::new());
        assert!(result["diagnostics"].is_array(), "{words}");
        leaves("", &result, &mut found);
        let name = words.split(' ').next().unwrap();
        let owner = |leaf: &str| if leaf.starts_with(".diagnostics") { "*" } else { name };
        surface.extend(found.iter().map(|leaf| format!("{}{leaf}\n", owner(leaf))));
    }
    insta::assert_snapshot!(surface.into_iter().collect::<String>());
}
