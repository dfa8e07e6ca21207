//! yacc files, and what `tablature import` makes of them.

#![no_main]

use tablature_cli::import::import;
use tablature_fuzz::grammars;
use tablature_generator::diagnostic::{Diagnostics, Severity, codes};
use tablature_generator::grammar::{self, Grammar};
use tablature_generator::syntax::{notation, yacc};
use tablature_generator::{Algorithm, lr};

tablature_fuzz::target!(check);

fn check(bytes: &[u8]) -> Option<()> {
    let text = grammars::check("g.y", bytes);
    let mut diagnostics = Diagnostics::default();
    let imported = import("g.y", &text, Algorithm::Lalr, &mut diagnostics).ok()?.grammar;
    let document = yacc::read(&text, &mut diagnostics).document;
    let original = grammar::resolve(&document, &mut diagnostics).unwrap();
    match grammar::resolve(&notation::read_text(&imported, &mut diagnostics), &mut diagnostics) {
        // The import makes an ordinary token of the end of input.
        Ok(_) if grammars::names_the_end(&original) => {}
        Ok(copy) => assert_eq!(counts(&original), counts(&copy), "in\n{imported}"),
        // yacc puts up with a rule that derives itself.
        Err(_) => {
            for error in diagnostics.iter().filter(|found| found.severity == Severity::Error) {
                assert_eq!(error.code, codes::grammar::CYCLE, "{error:?} in\n{imported}");
            }
        }
    }
    Some(())
}

/// The numbers of alternatives, of states and of conflicts.
fn counts(grammar: &Grammar) -> (usize, Option<[usize; 3]>) {
    let analysis = lr::build(grammar, lr::Method::Lalr).ok();
    let counts = analysis.map(|it| [it.state_count(), it.shift_reduce(), it.reduce_reduce()]);
    (grammar.alternatives.len(), counts)
}
