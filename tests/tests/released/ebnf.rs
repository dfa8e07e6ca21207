//! A file in version 1 of EBNF keeps its meaning.

tablature::grammar!("tests/released/extended-1.ebnf");

/// The text of each node of `kind` in the tree of `input`.
fn texts(input: &str, kind: tree::Kind) -> Vec<String> {
    let tree = the_program_parser().tree(input).unwrap();
    let (mut found, mut pending) = (Vec::new(), vec![tree.root()]);
    while let Some(node) = pending.pop() {
        found.extend((node.kind() == kind).then(|| node.text().to_owned()));
        pending.extend(node.children());
    }
    found
}

#[test]
fn a_grammar_in_each_spelling() {
    let input = "IF-#1+$true_-f+[\"then IF\",[]]\nthentrue;true;!!??";
    let values = texts(input, tree::Kind::Value);
    assert_eq!(values[1], "[\"then IF\",[]]");
    assert_eq!(values[4..], ["-#1+$true_-f", "$true_-f", "-#1", "#1"]);
    assert_eq!(texts(input, tree::Kind::AString), ["\"then IF\""]);
    let nested = texts("IF#1thenIF#2thentrueelsetrue;", tree::Kind::Statement);
    assert_eq!(nested[1], "IF#2thentrueelsetrue");

    // A space is a character of a string, so it is not skipped.
    for wrong in ["", "true; ", "true;!", "IF$a-gthentrue;", "IF\"\u{7}\"thentrue;"] {
        assert!(parse_the_program(wrong).is_err(), "{wrong}");
    }
}
