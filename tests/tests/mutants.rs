//! The manual's grammars, damaged at random. Each gives a parser or a message, and the same one twice.

use std::path::Path;
use tablature_generator::diagnostic::{Diagnostics, Style};
use tablature_generator::emit::Destination;
use tablature_generator::{Algorithm, pipeline, syntax};
use tablature_tests::files_under;
use tablature_tests::random::{Rng, mutate};

const ODD_PIECES: &str = "( ) { } [ ] < > , ; : | ? * + ** ++ => -> # ' \" r\" r#\" \\ /* // %% % $ . .. ε é 😀 \u{A0} \n \0 0 4294967296 () \"\" r\"\" error _";

/// Each grammar of the manual, with a file name for its notation.
fn originals() -> Vec<(&'static str, String)> {
    let mut found = Vec::new();
    for page in files_under(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs"), "md") {
        for block in std::fs::read_to_string(page).unwrap().split("\n```").skip(1).step_by(2) {
            let (label, text) = block.split_once('\n').unwrap();
            let inline =
                text.split_once("grammar! {\n").and_then(|(_, rest)| rest.split_once("\n}\n"));
            found.extend(match label.split(' ').next() {
                Some("grammar") => Some(("g.grammar", text.to_owned())),
                Some("bnf") => Some(("g.bnf", text.to_owned())),
                Some("ebnf") => Some(("g.ebnf", text.to_owned())),
                Some("yacc") => Some(("g.y", text.to_owned())),
                _ => inline.map(|(grammar, _)| ("g.grammar", grammar.to_owned())),
            });
        }
    }
    found.push(("g.y", include_str!("lr/calculator.y").to_owned()));
    found
}

fn generate(name: &str, text: &str, algorithm: Algorithm) -> Result<String, String> {
    let mut diagnostics = Diagnostics::default();
    let (source, document) = syntax::read_text(name, text.to_owned(), &mut diagnostics);
    let code = pipeline::compile(&document, Some(algorithm), &mut diagnostics)
        .and_then(|compiled| compiled.code(Destination::Macro, &mut diagnostics));
    let messages = diagnostics.render(&source, Style::Plain);
    code.map(|code| format!("{code}{messages}")).map_err(|_| messages)
}

#[test]
fn damage_never_panics_and_output_is_reproducible() {
    let scale: u64 = std::env::var("TABLATURE_SCALE").map_or(1, |scale| scale.parse().unwrap());
    let (originals, mut accepted, mut panics) = (originals(), 0, Vec::new());
    for seed in 0..1500 * scale {
        let mut rng = Rng(seed);
        let [(name, text), (_, other)] = [(); 2].map(|()| &originals[rng.below(originals.len())]);
        // Whole words leave the notation intact more often, and so reach the later stages.
        let by_words = !rng.one_in(3);
        let split = |c: char| if by_words { c.is_whitespace() } else { !c.is_alphanumeric() };
        let mut pieces: Vec<&str> =
            text.split_inclusive(split).filter(|piece| *piece != " " || !by_words).collect();
        let alphabet: Vec<&str> = match rng.below(3) {
            0 => ODD_PIECES.split(' ').collect(),
            1 => other.split_inclusive(split).collect(),
            _ => pieces.clone(),
        };
        for _ in 0..=rng.below(2) {
            pieces = mutate(&pieces, &alphabet, &mut rng);
        }
        let (damaged, algorithm) = (pieces.concat(), rng.pick(&Algorithm::ALL));
        match std::panic::catch_unwind(|| generate(name, &damaged, algorithm)) {
            Ok(Err(messages)) if !messages.contains("error[T") => {
                panic!("no error for:\n{damaged}")
            }
            Ok(result) if seed % 4 == 0 => {
                assert_eq!(result, generate(name, &damaged, algorithm), "{damaged}")
            }
            Ok(result) => accepted += usize::from(result.is_ok()),
            Err(_) => panics.push(format!("{name} under {algorithm:?}:\n{damaged}")),
        }
    }
    assert!(panics.is_empty(), "{}", panics.join("\n\n"));
    assert!(accepted > 50, "only {accepted} mutants reached the last stage");
}
