//! The text that examples are written in.

use crate::{Checked, Under};
use tablature_generator::diagnostic::Diagnostics;
use tablature_generator::grammar::Symbol;
use tablature_generator::lexer;
use tablature_generator::lexer::Samples;

/// The text of the first alternative of `grammar`, which is all tokens.
fn sample(grammar: &str) -> String {
    let grammar = Checked::new("samples.grammar", grammar, Under::Default).grammar;
    let samples =
        Samples::new(&grammar, &lexer::build(&grammar, &mut Diagnostics::default()).unwrap());
    let tokens =
        grammar.alternatives.iter().next().unwrap().symbols.iter().map(|symbol| match *symbol {
            Symbol::Token(token) => token,
            Symbol::Rule(_) => unreachable!(),
        });
    samples.join(&tokens.collect::<Vec<_>>())
}

#[test]
fn patterns_get_familiar_text_that_no_literal_takes() {
    let grammar =
        r##"skip " "; pub rule s { r"[a-z]+" "x" r"[0-9]+" r"[0-9]+\.[0-9]+" r#""[^"]*""# }"##;
    assert_eq!(sample(grammar), r#"y x 1 1.5 "s""#);
}

#[test]
fn other_patterns_get_their_shortest_text() {
    assert_eq!(sample(r#"skip " "; pub rule s { r"[α-ω]{2}" r"<[a-z]+>" }"#), "αα <a>");
}

#[test]
fn a_delimited_token_is_closed() {
    assert_eq!(sample(r#"token RAW = "<<" .. ">>"; pub rule s { RAW }"#), "<<>>");
}

#[test]
fn there_are_no_spaces_if_none_is_skipped() {
    assert_eq!(sample(r#"pub rule s { r"[0-9]" "+" r"[0-9]" }"#), "1+1");
}
