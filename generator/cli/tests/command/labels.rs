//! What the command calls things, and how it lines them up.

use crate::{column, command, file, json, run, strings};
use std::collections::BTreeSet;

const NAMESAKES: &str = r#"
token a = r"[0-9]";
pub rule s { a, "a", "s", "$", "'$'", "ε", "error", "(" error ")" }
"#;

#[test]
fn no_two_symbols_share_a_name() {
    let grammar = file("namesakes.grammar", NAMESAKES);
    let names = BTreeSet::from(["a", "'a'", "'s'", "''$''", "'$'", "'ε'", "'error'", "("]);
    for algorithm in ["ll1", "descent", "slr", "lalr", "lr1", "canonical"] {
        let table = json("table -a", &[algorithm, &grammar]);
        let row = table["table"].as_object().unwrap().values().next().unwrap().as_object().unwrap();
        assert_eq!(row.keys().map(String::as_str).collect::<BTreeSet<_>>(), names, "{algorithm}");
        let parsed = json("parse -t ) -a", &[algorithm, &grammar]);
        assert_eq!(BTreeSet::from_iter(strings(&parsed["errors"][0]["expected"])), names);
    }
    assert_eq!(BTreeSet::from_iter(strings(&json("sets", &[&grammar])["first"]["s"])), names);
    assert_eq!(column(&json("lex -t a1s", &[&grammar])["tokens"], "kind"), ["'a'", "a", "'s'"]);
    assert!(run("rewrite --bnf", &[&grammar]).ok().starts_with("s -> a_2 | a | 's' |"));

    let twice = file("example.grammar", r#"token a = r"[0-9]"; pub rule s { a "a", a "a" }"#);
    assert_eq!(strings(&json("check", &[&twice])["diagnostics"][0]["example"]), ["a", "'a'"]);
}

#[test]
fn an_added_rule_does_not_take_a_terminals_name() {
    let grammar = file("primes.bnf", "S -> S \"S'\" | a");
    let states = json("automaton", &[&grammar]);
    assert_eq!(states["states"][0]["items"][0]["item"], "S'' -> • S");
    assert_eq!(json("table -a ll1", &[&grammar])["table"]["S''"]["S'"][0], "S' S''");
}

#[test]
fn help_and_usage_errors_obey_the_colour_flag() {
    for words in ["check {} --help", "{} check -h", "check --help {}", "check --nonsense {}"] {
        for (flag, is_coloured) in
            [("--color never", false), ("--color=never", false), ("--color always", true)]
        {
            // With this variable, a pipe is treated as a terminal is.
            let forced = if is_coloured { "NO_COLOR" } else { "CLICOLOR_FORCE" };
            let output =
                command(&words.replace("{}", flag), &[]).env(forced, "1").output().unwrap();
            let printed = [output.stdout, output.stderr].concat();
            assert_eq!(printed.contains(&0x1B), is_coloured, "{words} {flag}");
        }
    }
}

#[test]
fn a_long_label_is_shortened_for_graphviz() {
    let long = "é".repeat(2_000);
    let pattern = file("long-token.grammar", r#"pub rule s { r"é+" }"#);
    let tree = run("parse -f dot", &[&pattern, "-t", &long]).ok();
    assert!(tree.contains(&format!("\"{}…\"", "é".repeat(59))), "{tree}");
    let literal = file("long-literal.bnf", format!("S -> {long}"));
    for words in ["automaton -f dot", "automaton --lexer -f dot"] {
        assert!(run(words, &[&literal]).ok().lines().all(|line| line.len() < 1_500), "{words}");
    }
}

#[test]
fn carets_stand_under_their_token_after_wide_and_combining_characters() {
    for (text, columns) in [("สวัสดี", 4), ("✅", 2), ("漢字", 4), ("e\u{301}", 1)] {
        let grammar = file("carets.grammar", format!("pub rule s {{ \"{text}\" missing }}"));
        let carets = format!("\n  | {}^^^^^^^\n", " ".repeat(16 + columns));
        assert!(run("check", &[&grammar]).errors.contains(&carets), "{text}");

        // In a macro, the place in a pattern is drawn in a note.
        let inline = format!("pub rule s {{ r\"{text}\\b\" }}").parse().unwrap();
        let carets = format!("\\n        {}^^\\n", " ".repeat(columns));
        let expanded = tablature_generator::expand(inline).to_string();
        assert!(expanded.contains(&carets), "{text}: {expanded:.400}");
    }
}

#[test]
fn a_yacc_file_may_be_in_a_code_page() {
    let text =
        b"/* caf\xE9 */\n%{ char *s = \"\xFC\"; %}\n%%\ns: '\xE9' '\\351' \"\xE8\" // \xA9\n";
    let grammar = file("latin.y", text);
    assert_eq!(strings(&json("table", &[&grammar])["alternatives"]), ["s -> é é è"]);
    assert!(run("import", &[&grammar]).ok().contains("// café"));
}
