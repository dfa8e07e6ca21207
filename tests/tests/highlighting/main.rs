//! The TextMate grammar, run by VS Code's tokenizer, against the generator's own reader.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;
use tablature_generator::diagnostic::{Diagnostics, Place};
use tablature_generator::syntax::{Item, TermKind, notation};
use tablature_tests::{corpus, files_under};

const RUST: &str = "meta.embedded.rust";

fn in_checkout(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

fn sample() -> PathBuf {
    in_checkout("tests/tests/highlighting/sample.grammar")
}

struct Highlighted {
    text: String,
    /// Those of each byte, the innermost last.
    scopes: Vec<String>,
}

impl Highlighted {
    fn new(file: &Path) -> Self {
        let output = Command::new("node")
            .env("NODE_PATH", corpus("textmate").join("node_modules"))
            .arg(in_checkout("tests/tests/highlighting/tokenize.js"))
            .args([&in_checkout("editors/tablature.tmLanguage.json"), file])
            .output()
            .expect("node is installed");
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        let tokens = String::from_utf8(output.stdout).unwrap();
        let scopes = tokens.lines().flat_map(|token| {
            let (length, scopes) = token.split_once(' ').unwrap();
            vec![scopes.to_owned(); length.parse().unwrap()]
        });
        Self { text: std::fs::read_to_string(file).unwrap(), scopes: scopes.collect() }
    }

    /// Checks the scopes of each visible byte of `place`.
    fn check(&self, place: Place, what: &str, holds: impl Fn(&str) -> bool) {
        let range = place.start as usize..place.end as usize;
        for at in range.clone().filter(|&at| !self.text.as_bytes()[at].is_ascii_whitespace()) {
            let (text, scopes) = (&self.text[range.clone()], &self.scopes[at]);
            assert!(holds(scopes), "`{text}` is {what}, but byte {at} has {scopes}");
        }
    }

    fn expect(&self, place: Place, scope: &str) {
        self.check(place, scope, |scopes| scopes.contains(scope));
    }

    fn check_item(&self, item: &Item) {
        if let Some(binding) = &item.binding {
            self.expect(binding.name.place, "variable.parameter");
        }
        self.check(item.term.place, "a symbol", |scopes| !scopes.contains(RUST));
        item.term.visit(&mut |term| match term.value {
            TermKind::Literal(_) => self.expect(term.place, "string.quoted"),
            TermKind::Pattern(_) => self.expect(term.place, "string.regexp"),
            _ => {}
        });
    }
}

#[test]
#[ignore = "needs node, and fetches a tokenizer"]
fn each_part_is_what_the_reader_takes_it_for() {
    let examples = files_under(&in_checkout("examples"), "grammar");
    assert!(!examples.is_empty());
    for file in examples.iter().chain([&sample()]) {
        let (shown, mut diagnostics) = (Highlighted::new(file), Diagnostics::default());
        let document = notation::read_text(&shown.text, &mut diagnostics);
        assert!(diagnostics.checkpoint().is_ok(), "{}", file.display());

        let types = document.rules.iter().filter(|rule| !rule.is_built_in()).map(|rule| &rule.ty);
        for ty in types.chain([&document.settings.error, &document.settings.state]).flatten() {
            shown.expect(ty.place, "entity.name.type");
        }
        for name in document.tokens.iter().flat_map(|token| &token.name) {
            shown.expect(name.place, "constant.other.token");
        }
        for rule in document.rules.iter().filter(|rule| !rule.is_built_in()) {
            shown.expect(rule.name.place, "entity.name.function");
            for alternative in &rule.alternatives {
                alternative.items.iter().for_each(|item| shown.check_item(item));
                alternative.action.iter().for_each(|action| shown.expect(action.place, RUST));
            }
        }
    }
}

/// The keywords and attributes, which are the strings of one word in the reader's source.
fn words_of_the_notation() -> BTreeSet<String> {
    let reader = in_checkout("generator/frontend/src/syntax/notation");
    let mut files = files_under(&reader.join("tokens"), "rs");
    files.extend(["declarations.rs", "rules.rs", "terms.rs"].map(|file| reader.join(file)));
    let is_word = |text: &&str| {
        text.starts_with(|first: char| first.is_ascii_lowercase())
            && text.chars().all(|letter| letter.is_ascii_lowercase() || letter == '_')
    };
    let mut words = BTreeSet::new();
    for file in files {
        let source = std::fs::read_to_string(file).unwrap();
        words.extend(source.split('"').filter(is_word).map(str::to_owned));
    }
    // This one joins a list in a message.
    words.remove("or");
    // The sample has a lexer, so it cannot have `input tokens`, whose highlighting is `input text`'s.
    words.remove("tokens");
    words
}

#[test]
#[ignore = "needs node, and fetches a tokenizer"]
fn every_keyword_and_attribute_stands_out() {
    let (words, shown) = (words_of_the_notation(), Highlighted::new(&sample()));
    assert!(words.contains("nonassoc") && words.contains("joins_lines"), "{words:?}");
    let stands_out = |scopes: &str| {
        let kinds = ["keyword.other", "storage.modifier", "constant.language", "attribute-name"];
        kinds.iter().any(|kind| scopes.contains(kind))
    };
    let marked: String = (shown.text.char_indices())
        .map(|(at, letter)| if stands_out(&shown.scopes[at]) { letter } else { ' ' })
        .collect();
    let mut marked: BTreeSet<String> = marked.split_whitespace().map(str::to_owned).collect();
    assert!(marked.remove("lalr"), "an algorithm's name stands out too");
    let missed: Vec<_> = words.difference(&marked).collect();
    assert!(missed.is_empty(), "{missed:?}: not in sample.grammar, or not highlighted there");
    let wrong: Vec<_> = marked.difference(&words).collect();
    assert!(wrong.is_empty(), "{wrong:?}: highlighted, but no words of the notation");
}
