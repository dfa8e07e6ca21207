//! A place names its file.

use tablature_generator::diagnostic::{Diagnostics, Source, Style};
use tablature_generator::pipeline;
use tablature_generator::syntax::notation::{read_text, read_tree};

/// The messages for the rules of `main` and `other`, taken as one grammar.
fn messages(main: &str, other: &str) -> String {
    let (mut source, mut found) =
        (Source::new("main.grammar", main.to_owned()), Diagnostics::default());
    let mut document = read_text(main, &mut found);
    let file = source.add("other.grammar", other.to_owned());
    document.rules.extend(read_tree(file, other, &mut found).1.rules);
    assert!(pipeline::compile(&document, None, &mut found).is_err());
    found.render(&source, Style::Plain)
}

#[test]
fn each_label_is_shown_in_its_own_file() {
    let twice = messages("pub rule s { \"a\" }", "\n\nrule s { \"b\" }");
    let lines = [
        "--> other.grammar:3:6",
        "3 | rule s { \"b\" }",
        "::: main.grammar:1:10",
        "1 | pub rule s",
    ];
    let positions = lines.map(|line| twice.find(line).unwrap_or_else(|| panic!("{twice}")));
    assert!(positions.is_sorted(), "{twice}");

    let pattern = messages("pub rule s { t }", "rule t { r\"a\\b\" }");
    assert!(pattern.contains("--> other.grammar:1:13") && !pattern.contains("main."), "{pattern}");
    let conflict = messages("pub rule s { t, u }\nrule t { \"x\" }", "rule u { \"x\" }");
    assert!(
        conflict.contains("main.grammar:2:10") && conflict.contains("other.grammar:1:10"),
        "{conflict}"
    );
}
