//! The messages for conflicts: their wording, their examples and their fixes.

mod expansion;
mod fixes;
mod habits;
mod limits;
mod messages;
mod orders;
mod parsing;
mod patterns;
mod properties;
mod samples;
mod trees;

use tablature_generator::diagnostic::{Diagnostic, Diagnostics, Source, Style};
use tablature_generator::explain::Subject;
use tablature_generator::grammar::{self, Grammar};
use tablature_generator::syntax::{Algorithm, Document, read_text};
use tablature_generator::{lexer, ll, lr, pipeline};

/// What a grammar is checked under.
#[derive(Clone, Copy, Debug)]
enum Under {
    /// Its own choice.
    Default,
    Algorithm(Algorithm),
    Slr,
    /// LL(1) with no rewriting.
    AsWritten,
}

/// A grammar, and what is said of its conflicts.
struct Checked {
    source: Source,
    document: Document,
    grammar: Grammar,
    /// Those with a code `T02xx`.
    messages: Vec<Diagnostic>,
}

impl Checked {
    /// Checks `text`, which has no fault but conflicts, in the notation that `name` ends with.
    fn new(name: &str, text: &str, under: Under) -> Self {
        let mut diagnostics = Diagnostics::default();
        let (source, document) = read_text(name, text.to_owned(), &mut diagnostics);
        let Ok(grammar) = grammar::resolve(&document, &mut diagnostics) else {
            panic!("{}\nin\n{text}", diagnostics.render(&source, Style::Plain))
        };
        let lexer = lexer::build(&grammar, &mut diagnostics).unwrap();
        let subject = Subject { document: &document, grammar: &grammar, lexer: &lexer };
        let found = &mut Diagnostics::default();
        _ = match under {
            Under::Default => pipeline::compile(&document, None, found).map(drop),
            Under::Algorithm(chosen) => pipeline::compile(&document, Some(chosen), found).map(drop),
            Under::Slr => subject.report_lr(
                lr::Method::Slr,
                &lr::build(&grammar, lr::Method::Slr).unwrap(),
                found,
            ),
            Under::AsWritten => subject.report_ll(
                ll::Rewriting::Off,
                &ll::build(&grammar, ll::Rewriting::Off),
                found,
            ),
        };
        let messages =
            found.iter().filter(|it| it.code.as_str().starts_with("T02")).cloned().collect();
        Self { source, document, grammar, messages }
    }

    /// The messages about conflicts, without those about marks that settle none.
    fn conflicts(&self) -> Vec<&Diagnostic> {
        self.messages.iter().filter(|it| it.code.as_str() < "T0250").collect()
    }

    fn rendered(&self) -> String {
        self.messages.iter().map(|it| it.render(&self.source, Style::Plain) + "\n\n").collect()
    }
}
