//! Explains the conflicts of a yacc file, then searches every one of them as Bison does.
//!
//! The messages go to standard error. Standard output has the number of conflicts that were proved
//! ambiguous, and the number of all.

use tablature_generator::diagnostic::{Diagnostics, Style};
use tablature_generator::pipeline::{Analysis, compile};
use tablature_generator::{explain, syntax};

fn main() {
    let path = std::env::args().nth(1).expect("a grammar is named");
    let mut diagnostics = Diagnostics::default();
    let (source, document) = syntax::read_file(path.as_ref(), &path, None, &mut diagnostics);
    let compiled = compile(&document, None, &mut diagnostics);
    eprint!("{}", diagnostics.render(&source, Style::Plain));
    let compiled = compiled.expect("the grammar has only warnings");
    let Analysis::Lr(analysis) = &compiled.analysis else { panic!("yacc files default to LALR") };
    let sentences = explain::ambiguities(&compiled.grammar, analysis);
    println!("{} {}", sentences.iter().flatten().count(), sentences.len());
}
