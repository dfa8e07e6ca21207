//! Patterns whose automata are too large.

use crate::{Case, grammar, lines, nested};

fn token(name: &str, pattern: &str) -> Case {
    grammar(name, format!("pub rule s {{ r\"{pattern}\" }}"))
}

#[test]
fn large_automata_are_refused() {
    for pattern in [
        "(a|b)*a(a|b){30}",
        "a{4000000000}",
        "((a{999}){999}){999}",
        r"\pL{100000}",
        "(a?){20000}b",
    ] {
        token("automaton.grammar", pattern).is_refused("T0306", "makes the lexer too large");
    }
}

#[test]
fn large_patterns_are_refused() {
    token("nested-pattern.grammar", &nested(100_000, "(", "a", ")")).is_refused("T0301", "nested");
    token("classes.grammar", &r"[\w]\pL".repeat(9_000))
        .is_refused("T0306", "more than 5000 classes");
    token("folded.grammar", &format!("(?i){}", r"[\x00-\x{10FFFF}]".repeat(2_000)))
        .is_refused("T0306", "more than 5000 classes");
    grammar("literal.grammar", format!("pub rule s {{ \"{}\" }}", "a".repeat(600_000)))
        .is_refused("T0306", "longer than 512 KiB");
    let doubling = lines(60, |n| format!("fragment F{} = r\"{{F{n}}}{{F{n}}}\";", n + 1));
    let text =
        format!("fragment F0 = r\"{}\"; {doubling} pub rule s {{ \"a\" }}", "a".repeat(9_000));
    grammar("doubling.grammar", text).is_refused("T0306", "longer than 512 KiB");
}

#[test]
fn there_are_256_modes_with_main() {
    let modes = |count| {
        let mode = |n| {
            format!(
                "#[push(m{n})] token IN{n} = \"{n}\"; mode m{n} {{ #[pop] token OUT{n} = \";\"; }}"
            )
        };
        let uses = lines(count, |n| format!("IN{n} OUT{n},"));
        grammar("modes.grammar", format!("{} pub rule s {{ {uses} }}", lines(count, mode)))
    };
    modes(255).is_generated();
    modes(256).is_refused("T0306", "at most 256 modes");
}
