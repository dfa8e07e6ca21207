//! The lexer, as generated code and as tables.

mod context;
mod limits;
mod oracle;
mod tokens;

use tablature_lexer_tests::Subject;

/// The lexer of grammars/NAME.grammar.
fn lexer(name: &str) -> Subject {
    Subject::generated(name).expect("the grammar is in grammars/")
}
