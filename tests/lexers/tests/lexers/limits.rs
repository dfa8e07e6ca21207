//! Long inputs and large patterns. Were the lexer quadratic, these tests would not end.

use crate::lexer;
use tablature::__private::{Fault, Lexicon, Matrix};
use tablature::LexicalError;
use tablature_generator::tables::{lexer::can_reread, lexer::pack, width};
use tablature_lexer_tests::Subject;
use tablature_lexer_tests::compile::compile;

#[test]
fn failed_matches_are_not_read_again() {
    let shown = lexer("fallback").show_generated(&"a".repeat(1_000_000));
    assert!(shown == ["A(a)"; 1_000_000].join(" "));
    assert_eq!(lexer("c").lex("/* ".repeat(20_000).as_bytes()).len(), 60_000);
}

#[test]
fn a_match_can_succeed_beside_one_that_failed() {
    let lexer = Subject::new(r#"token A = "a"; token THIRDS = r"(aaa)+b";"#);
    let found = lexer.lex(format!("{}b", "a".repeat(3002)).as_bytes());
    assert_eq!(found, [(Ok(1), 0..1), (Ok(1), 1..2), (Ok(2), 2..3003)]);
}

#[test]
fn too_many_different_failures_are_refused() {
    let lexer = Subject::new(r#"token A = "a"; token HUNDREDS = r"(a{100})+b";"#);
    let found = lexer.lex(&[b'a'; 20_000]);
    assert_eq!(found[8..], [(Err(Fault::Plain(LexicalError::TooMuchBacktracking)), 8..20_000)]);
}

#[test]
fn only_lexers_that_can_reread_remember_dead_ends() {
    let rereads = |source: &str| {
        let (_, lexer) = compile(source).unwrap();
        can_reread(&lexer)
    };
    assert!(rereads(r#"token A = "/"; token B = r"/\*([^*]|\*+[^*/])*\*+/";"#));
    assert!(!rereads(r#"token A = "["; token B = r"\[=*\["; token C = r"=+";"#));
    assert!(!rereads(r#"token A = r"'[^']*'"; token B = r"[0-9]+(\.[0-9]+)?";"#));
}

#[test]
fn unclosed_tokens_are_read_once() {
    assert_eq!(lexer("c").lex(format!("\"{}", "\\\"".repeat(100_000)).as_bytes()).len(), 1);
    let (delimited, long) = (lexer("delimited"), 100_000);
    for input in [
        "/* ".repeat(long),
        "(* ".repeat(long),
        format!("[{}[{}", "=".repeat(long), "]".repeat(long)),
        format!("{}a{}", "`".repeat(long), "`".repeat(long - 1)),
        format!("~<{}", "~".repeat(long)),
    ] {
        assert!(matches!(delimited.lex(input.as_bytes())[..], [(Err(Fault::Unclosed(_)), _)]));
    }
}

#[test]
fn long_tokens_and_many_comments_take_constant_stack() {
    let c = lexer("c");
    let string = format!("\"{}\"", "ab\\n".repeat(250_000));
    assert!(c.show_generated(&string) == format!("TEXT({string})"));
    assert_eq!(c.show_generated(&"/**/ ".repeat(100_000)), "");
}

/// The bytes that the arrays of numbers in `lexicon` take in a program.
fn size(Lexicon { dfa, starts, hints, .. }: &Lexicon) -> usize {
    let mut arrays = vec![starts, hints, &dfa.classes, &dfa.accepts];
    arrays.extend([&dfa.ranges, &dfa.range_ends, &dfa.range_targets]);
    match &dfa.ascii {
        Matrix::Dense { cells, .. } => arrays.push(cells),
        Matrix::Sparse { offsets, columns, cells, defaults } => {
            arrays.extend([offsets, columns, cells, defaults])
        }
    }
    arrays.into_iter().map(|it| it.len() * width(it)).sum()
}

#[test]
fn unicode_classes_give_compact_tables() {
    for (pattern, most) in [(r"[\p{XID_Start}_]\p{XID_Continue}*", 24_000), (r"\pL{1,10}", 100_000)]
    {
        let (grammar, lexer) = compile(&format!("token NAME = r\"{pattern}\";")).unwrap();
        let bytes = size(&pack(&grammar, &lexer));
        assert!(bytes < most, "{pattern} takes {bytes} bytes");
    }
}

#[test]
fn a_token_cannot_match_nothing() {
    assert!(compile(r#"token A = r"a*";"#).map(drop).unwrap_err().contains("T0303"));
}

#[test]
fn a_file_marks_the_place_inside_a_pattern() {
    let errors =
        compile(r##"fragment D = r"[0-9]"; token A = r#"{D}é[z-a]{D}"#;"##).map(drop).unwrap_err();
    assert!(errors.contains("test.grammar:1:42") && errors.contains(" ^^^\n"), "{errors}");
}
