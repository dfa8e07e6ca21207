//! Identifiers are Rust's.

use crate::{generate, tokens};
use tablature_generator::Algorithm;

#[test]
fn a_file_can_have_any_identifier() {
    for name in ["संख्या", "e\u{301}", "a·b", "℘", "a‿b", "r#type"] {
        let text = format!(
            "tree {name}; pub rule s: u8 {{ {name}:p<\"x\"> => {name}.len() }}
            rule p<{name}>: ({name},) {{ a:{name} => (a,) }}"
        );
        for algorithm in Algorithm::ALL {
            let code = tokens(&generate(&text, algorithm).unwrap());
            assert!(code.contains(&tokens(&format!("{name}: (&'input str,)"))), "{name}");
        }
    }
}

#[test]
fn a_fragment_of_a_pattern_can_too() {
    let text = r#"fragment संख्या = r"[0-9]"; pub rule s { r"{संख्या}+" }"#;
    assert!(generate(text, Algorithm::Lr1).is_ok());
}

#[test]
fn a_name_that_must_be_an_identifier_and_is_not_is_an_error() {
    for (text, place) in [
        (r#"tree ast; pub rule s { #[name(A₁)] "x" }"#, "A₁"),
        (r#"tree r#; pub rule s { "x" }"#, "r#"),
        (r#"tree r#1; pub rule s { "x" }"#, "r#1"),
        (r#"tree a²; pub rule s { "x" }"#, "a²"),
        (r#"pub rule s { a₁:"x" }"#, "a₁"),
        (r#"pub rule s { r#self:"x" }"#, "r#self"),
        (r#"pub rule s { r#_:"x" }"#, "r#_"),
        (r#"pub(all) rule s { "x" }"#, "pub(all)"),
        (r#"token T = "x" with 1; pub rule s { T }"#, "1"),
    ] {
        let errors = generate(text, Algorithm::Lr1).unwrap_err();
        assert_eq!(&text[errors[0].labels[0].place.range()], place);
    }
}

#[test]
fn other_names_can_have_any_letters_and_digits() {
    let text = r#"tree ast; token T² = "x"; pub rule S₁ { #[name(b₁)] T² aⒶ } pub rule aⒶ { ं } pub rule ं { "y" }"#;
    let code = generate(text, Algorithm::Lr1).unwrap();
    assert!(["fn parse_s<", "fn parse_a<", "struct B<"].iter().all(|item| code.contains(item)));
}
