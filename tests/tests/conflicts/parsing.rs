//! Parsing words with a grammar that has no conflict, to see the tree.

use tablature_generator::diagnostic::{Diagnostics, Style};
use tablature_generator::grammar::Grammar;
use tablature_generator::pipeline::{self, Analysis};
use tablature_generator::syntax::{Algorithm, read_text};
use tablature_tests::machine::{Machine, Move};

/// A grammar that an algorithm accepts, and its parser.
pub struct Parser {
    pub grammar: Grammar,
    machine: Machine,
}

impl Parser {
    /// The parser for `text`, in the notation that `name` ends with, or its messages.
    pub fn new(name: &str, text: &str, algorithm: Algorithm) -> Result<Self, String> {
        let mut diagnostics = Diagnostics::default();
        let (source, document) = read_text(name, text.to_owned(), &mut diagnostics);
        let compiled = pipeline::compile(&document, Some(algorithm), &mut diagnostics).ok();
        let parser = compiled.and_then(|pipeline::Compiled { grammar, analysis, .. }| {
            let machine = match &analysis {
                Analysis::Ll(analysis) => Machine::ll(&grammar, analysis)?,
                Analysis::Lr(it) if it.conflicts.is_empty() => Machine::settled(&grammar, it),
                Analysis::Lr(_) => return None,
            };
            Some(Self { grammar, machine })
        });
        parser.ok_or_else(|| format!("{text}\n{}", diagnostics.render(&source, Style::Plain)))
    }

    /// `words`, which name tokens, with `⟨ ⟩` around each inner node that has several children.
    pub fn tree(&self, words: &str) -> Option<String> {
        let grammar = &self.grammar;
        let named = |word| grammar.tokens.ids().find(|&id| grammar[id].name == word);
        let tokens: Vec<_> = words.split_whitespace().map(named).collect::<Option<_>>()?;
        // For each symbol, the children that it gives its parent.
        let mut stack: Vec<Vec<String>> = Vec::new();
        for step in self.machine.parse(&tokens).ok()? {
            let children = match step {
                Move::Shift(token) => vec![grammar[token].name.clone()],
                Move::Reduce(id) => {
                    let own = stack.split_off(stack.len() - grammar[id].symbols.len()).concat();
                    let is_node = grammar[grammar[id].rule].is_declared() && own.len() > 1;
                    if is_node { vec![format!("⟨{}⟩", own.join(" "))] } else { own }
                }
            };
            stack.push(children);
        }
        let whole = stack.concat().concat();
        Some(
            whole
                .strip_prefix('⟨')
                .and_then(|it| it.strip_suffix('⟩'))
                .unwrap_or(&whole)
                .to_owned(),
        )
    }
}
