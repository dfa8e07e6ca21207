//! Exit codes, streams, colour and files.

use crate::{LISTS, column, command, file, json, run};
use std::io::{Read, Write};
use std::process::Stdio;

const COMMANDS: [&str; 11] = [
    "check",
    "sets",
    "rewrite",
    "table",
    "automaton",
    "lex",
    "parse",
    "trace",
    "sample",
    "generate",
    "report",
];

#[test]
fn every_command_reports_a_broken_grammar_as_one_object() {
    let broken = file("broken.bnf", "S -> a\nb c\n");
    for name in COMMANDS {
        let ran = run(name, &[&broken, "--format", "json"]);
        let found = &ran.json()["diagnostics"][0];
        assert_eq!((ran.status, ran.errors.as_str()), (1, ""), "{name}");
        assert!(found["code"] == "T0401" && found["line"] == 2 && found["column"] == 1, "{name}");
        assert_eq!(run(name, &["missing.bnf"]).status, 2, "{name}");
        assert!(run(name, &["--help"]).ok().contains(&format!("  tablature {name} ")), "{name}");
    }
}

#[test]
fn usage_and_io_errors_exit_with_two() {
    let own = file("own.bnf", "S -> a");
    for (words, more, cause) in [
        ("check lists.bnf --algorithm glr", &[][..], "invalid value"),
        ("check lists.bnf --format csv", &[], "invalid value"),
        ("parse lists.bnf missing.txt", &[], "cannot read `missing.txt`"),
        ("sets statements.bnf --why E nmu", &[], "did you mean `num`"),
        ("generate -a slr lists.bnf", &[], "no code is generated for `slr`"),
        ("automaton -a ll1 lists.bnf", &[], "has no item sets"),
        ("report lists.bnf -o missing/page.html", &[], "cannot write"),
        ("rewrite", &[&own, "-o", &own], "would overwrite the grammar"),
        ("report lists.bnf", &[&own, "-o", &own], "would overwrite the input"),
    ] {
        let ran = run(words, more);
        assert!(
            ran.status == 2 && ran.out.is_empty() && ran.errors.contains(cause),
            "{words}: {ran:?}"
        );
    }
}

#[test]
fn compact_is_asked_for_and_then_read() {
    let grammar =
        file("compact.bnf", "%token id\nE->TE'\nE'->+TE'|ε\nT->FT'\nT'->*FT'|ε\nF->(E)|id");
    assert_eq!(column(&json("sets", &[&grammar])["diagnostics"], "code"), ["T0402"]);
    assert_eq!(run("sets --compact", &[&grammar]), run("sets sums-and-products-ll1.bnf", &[]));
}

#[test]
fn sets_needs_only_names_that_resolve() {
    let found = json("sets", &[&file("useless.bnf", "S -> S | A b | c\nA -> a A")]);
    assert_eq!(found["first"]["S"], serde_json::json!(["a", "c"]));
}

#[test]
fn standard_input_is_read_and_a_closed_pipe_is_quiet() {
    let mut parse = command("parse lists.bnf", &[]);
    let mut child =
        parse.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    write!(child.stdin.take().unwrap(), "(a{})", ",a".repeat(5_000)).unwrap();
    let mut start = [0; 2];
    child.stdout.take().unwrap().read_exact(&mut start).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((&start, output.status.code(), &output.stderr[..]), (b"S\n", Some(0), &[][..]));
}

#[test]
fn a_pipe_has_colour_only_on_request() {
    for (flag, is_coloured) in [("auto", false), ("always", true)] {
        let ran = run("table dangling-else.bnf --color", &[flag]);
        assert_eq!([ran.out.contains('\x1b'), ran.errors.contains('\x1b')], [is_coloured; 2]);
    }
}

#[test]
fn generate_writes_what_a_build_script_would() {
    let (grammar, output) = (file("generated.grammar", LISTS), file("generated.rs", "old"));
    assert_eq!(run("generate dangling-else.bnf -o", &[&output]).status, 1);
    assert_eq!(std::fs::read_to_string(&output).unwrap(), "old");
    run("generate", &[&grammar, "-o", &output]).ok();
    let expected = tablature_generator::Builder::new(&grammar).generate().unwrap().code;
    assert_eq!(std::fs::read_to_string(&output).unwrap(), expected);
}

#[test]
fn check_refuses_what_generate_does() {
    for (grammar, code) in [
        (r#"pub rule fooBar { "a" } pub rule foo_bar { "b" }"#, "T0102"),
        (r#"tree ast; pub rule kind { "a" }"#, "T0102"),
        (r#"pub rule a: u8 { "a" => 1 + }"#, "T0001"),
    ] {
        let grammar = file("unwritable.grammar", grammar);
        let checked = run("check", &[&grammar]);
        assert!(checked.status == 1 && checked.errors.contains(code), "{checked:?}");
        assert_eq!(checked, run("generate", &[&grammar]));
    }
    let statements = file("statements.grammar", r#"pub rule a: u8 { "a" => let x = 1; x }"#);
    assert_eq!(["check", "generate"].map(|name| run(name, &[&statements]).status), [0, 0]);
}

#[test]
fn completions_know_the_options() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(run("completions", &[shell]).ok().contains("no-rewrite"));
    }
}

#[test]
fn a_closed_pipe_does_not_hide_a_fault() {
    let input = file("unfinished.txt", format!("(a{}", ",a".repeat(5_000)));
    for format in ["text", "json"] {
        let mut trace = command("trace lists.bnf --format", &[format, &input]);
        let mut child = trace.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        drop(child.stdout.take());
        assert_eq!(child.wait().unwrap().code(), Some(1), "{format}");
    }
}

#[test]
fn a_diagnostic_has_all_its_places_and_speaks_the_files_notation() {
    let twice = file("twice.bnf", "%left +\n%left - +\nE -> E + E | E - E | a");
    let found = &json("check", &[&twice])["diagnostics"][0];
    assert_eq!(found["message"], "`+` is given a precedence twice");
    let first = serde_json::json!({"line": 1, "column": 7, "end_line": 1, "end_column": 8, "message": "first given here"});
    assert_eq!(found["labels"][1], first);
    for (name, grammar, token) in [
        ("idle.bnf", "%left +\nE -> a", "+"),
        ("idle.grammar", r#"precedence { left "+"; } pub rule e { "a" }"#, "\"+\""),
    ] {
        let found = json("check", &[&file(name, grammar)]);
        let expected = format!("the precedence of `{token}` is never used");
        assert_eq!(column(&found["diagnostics"], "message")[0], expected);
    }
}

#[test]
fn what_start_leaves_out_is_no_warning() {
    let found = json("check --start C lalr-merges-states.bnf", &[]);
    assert_eq!(found["diagnostics"], serde_json::json!([]));
}

#[test]
fn advice_on_a_textbook_grammar_is_in_its_notation() {
    let help = |grammar| {
        json("check", &[&file("advised.bnf", grammar)])["diagnostics"][0]["help"][0].clone()
    };
    assert_eq!(help("E -> - E %prec NEG | a"), "add a line such as `%right NEG`");
    assert!(help("%left O\nE -> E O E | a\nO -> +").as_str().unwrap().ends_with("rule's place"));
}

#[test]
fn generate_keeps_the_readers_warnings_without_rewriting() {
    let found = json("generate --no-rewrite", &[&file("doubted.bnf", "<a> -> <b> c")]);
    assert_eq!(column(&found["diagnostics"], "code"), ["T0450"]);
}
