//! The user's Rust comes through the formatter as it was written.

use crate::{generate, tokens};
use tablature_generator::Algorithm;

#[test]
fn actions_and_types_are_kept_to_the_letter() {
    let ty = "Map<m!(a . . b), [u8; { use {::core}; 1 }], Vec::<u8,>>";
    let actions = [
        "{ P { a, .. } = p(); }",
        "{ use {::core, ::std}; }",
        "{ macro_rules! m { odd } }",
        "(((a)))  /* why */ + ǂ_ + \"ǂǂ_\"",
        "{ const A: [u8; 1] = \"__tablature_numbers:1\"; }",
        "r\"two\n    lines\"",
    ];
    let body: String =
        actions.iter().enumerate().map(|(n, it)| format!("\"ǂ{n}\" => {it},\n")).collect();
    for algorithm in Algorithm::ALL {
        let code = generate(&format!("/// ǂ\npub rule s: {ty} {{ {body} }}"), algorithm).unwrap();
        actions.iter().for_each(|action| assert!(code.contains(action), "{action}"));
        assert!(tokens(&code).contains(&tokens(&format!("-> {ty} {{ {} }}", actions[0]))));
    }
}

#[test]
fn an_action_keeps_its_lines_and_comments() {
    let text = "pub rule s: u8 {
    \"a\" => {
        // Why.
        let\u{A0}a = 1; /// Not a doc.

        /** Nor this. */ a
    }
}";
    let wanted = "    fn __action_s_1<'input>() -> u8 {
        {
            // Why.
            let a = 1; // / Not a doc.

            /* * Nor this. */ a
        }
    }
";
    let code = generate(text, Algorithm::Lr1).unwrap();
    assert!(code.contains(wanted), "{code}");
}

#[test]
fn a_computed_doc_comment_is_kept() {
    let code = generate(r#"#[doc = concat!("a", 1)] pub rule s { "a" }"#, Algorithm::Lr1).unwrap();
    assert!(code.contains(r#"#[doc = concat!("a", 1)]"#), "{code}");
}
