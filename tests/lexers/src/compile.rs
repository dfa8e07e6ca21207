//! From the declarations of tokens to a lexer.

use tablature_generator::diagnostic::{Diagnostics, Severity, Style};
use tablature_generator::grammar::{self, Grammar};
use tablature_generator::lexer::{self, Lexer};
use tablature_generator::syntax;

/// The lexer for `source`, which needs no rules, or the errors as they are printed.
pub fn compile(source: &str) -> Result<(Grammar, Lexer), String> {
    let mut diagnostics = Diagnostics::default();
    let text = format!("{source}\npub rule nothing {{ () }}");
    let (source, document) = syntax::read_text("test.grammar", text, &mut diagnostics);
    let built = grammar::resolve(&document, &mut diagnostics)
        .and_then(|grammar| lexer::build(&grammar, &mut diagnostics).map(|lexer| (grammar, lexer)));
    built.map_err(|_| {
        let mut errors = Diagnostics::default();
        errors.extend(diagnostics.into_iter().filter(|it| it.severity == Severity::Error));
        errors.render(&source, Style::Plain)
    })
}
