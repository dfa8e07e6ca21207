//! A grammar file's way through the generator.

use crate::{agreement, running};
use tablature_generator::build::{formatted, malformed_rust};
use tablature_generator::diagnostic::{Diagnostics, Failed, Source, Style};
use tablature_generator::emit::Destination;
use tablature_generator::grammar::{Grammar, Symbol, TokenId, shortest_derivations};
use tablature_generator::syntax::{self, Document};
use tablature_generator::{Algorithm, pipeline};

/// Takes the file `name` from its bytes to Rust, and gives its text.
///
/// Its length chooses the algorithm, so that every input is a plain grammar file.
pub fn check(name: &str, bytes: &[u8]) -> String {
    let path = std::env::temp_dir().join(format!("tablature-fuzz-{}", std::process::id()));
    std::fs::write(&path, bytes).unwrap();
    let algorithm = Algorithm::ALL[bytes.len() % Algorithm::ALL.len()];
    let mut diagnostics = Diagnostics::default();
    let (source, document) =
        syntax::read_file(&path, name, Some(&Default::default()), &mut diagnostics);
    std::fs::remove_file(path).unwrap();

    let outcome = generate(&document, &source, algorithm, &mut diagnostics);
    assert_eq!(outcome, diagnostics.checkpoint(), "a grammar fails if and only if it has an error");
    let text = source.main().expect("a file was read").text.clone();
    check_diagnostics(&diagnostics, &text);
    text
}

fn generate(
    document: &Document,
    source: &Source,
    algorithm: Algorithm,
    diagnostics: &mut Diagnostics,
) -> Result<(), Failed> {
    let compiled = pipeline::compile(document, Some(algorithm), diagnostics)?;
    if is_small(&compiled.grammar) {
        agreement::check(&compiled.grammar);
        running::check(&compiled);
    }
    let code = compiled.code(Destination::File, diagnostics)?;
    formatted(code, document, source, diagnostics).map(drop).inspect_err(|Failed| {
        assert!(!malformed_rust(document).is_empty(), "only the user's Rust may be malformed");
    })
}

/// Whether the grammar is quick to analyse again, and has short sentences.
fn is_small(grammar: &Grammar) -> bool {
    // The length of a derivation with `error` is in the upper half of the number.
    let shortest = shortest_derivations(grammar);
    grammar.alternatives.len() <= 100
        && shortest
            .iter()
            .all(|it| it.is_some_and(|it| it.length >> 32 < 20 && (it.length as u32) < 20))
}

/// Each diagnostic marks whole characters of `text`, and renders.
pub fn check_diagnostics(diagnostics: &Diagnostics, text: &str) {
    let source = Source::new("g", text.to_owned());
    for found in diagnostics.iter() {
        for label in &found.labels {
            assert!(text.get(label.place.range()).is_some(), "no such place: {found:?}");
        }
        assert!(found.render(&source, Style::Plain).contains(found.code.as_str()));
    }
}

/// Whether a rule has the end of input as a symbol, as one from yacc may.
pub fn names_the_end(grammar: &Grammar) -> bool {
    grammar.alternatives.iter().any(|it| it.symbols.contains(&Symbol::Token(TokenId::END)))
}
