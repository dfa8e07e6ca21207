//! `import` keeps the rules, the conflicts and the comments.

use crate::random::{cases, yacc_files};
use crate::{Counts, SMALL, read, real, try_read};
use tablature_cli::import::{Imported, import};
use tablature_generator::diagnostic::Diagnostics;
use tablature_generator::grammar::Grammar;
use tablature_generator::lr::Method;
use tablature_generator::syntax::{Algorithm, yacc};

fn imported(text: &str) -> Imported {
    import("folder/test.y", text, Algorithm::Lalr, &mut Diagnostics::default()).unwrap()
}

/// Each alternative's symbols and precedence, less the names of mid-rule actions.
fn rules(grammar: &Grammar) -> Vec<String> {
    let word = |written: &str| {
        if written.starts_with("$@") || written.contains("_action") {
            return String::new();
        }
        written.chars().filter(|&c| !"'\"\\._-".contains(c)).collect()
    };
    let rules = grammar.alternatives.iter().map(|found| {
        let symbols: Vec<String> =
            found.symbols.iter().map(|&symbol| word(grammar.written(symbol))).collect();
        format!("{}: {symbols:?} {:?}", word(&grammar[found.rule].name), found.level)
    });
    let mut rules: Vec<String> = rules.collect();
    rules.sort();
    rules
}

fn assert_same(original: &Grammar, copy: &Grammar, name: &str) {
    assert_eq!(rules(original), rules(copy), "{name}");
    assert_eq!(Counts::of(original, Method::Lalr), Counts::of(copy, Method::Lalr), "{name}");
}

#[test]
fn a_file_reads_as_if_written_by_hand() {
    let text = include_str!("calculator.y");
    let written = imported(text).grammar;
    insta::assert_snapshot!(written);
    let counts = |name, text| Counts::of(&read(name, text), Method::Lalr);
    assert_eq!(counts("test.y", text), counts("test.grammar", &written));
}

#[test]
fn awkward_names_are_kept_apart() {
    let text = r#"%token END 0 END_OF_INPUT _ %left a.b %% rule: a-b a_b "+" '+' pub {} type _ mut END %prec a.b;
        a-b: ; a_b: 'x'; pub: 'p'; type: 't' rule_action; mut: 'm'; rule_action: END_OF_INPUT;"#;
    let Imported { grammar, to_do } = imported(text);
    let line = r#"#[prec(a_b_3)] a_b_2 a_b symbol__2 "+" pub rule_action_2 type symbol_ mut END_OF_INPUT_2,"#;
    assert!(grammar.contains(line), "{grammar}");
    assert_eq!(read("test.grammar", &grammar).rules.len(), 8);
    assert!(to_do.iter().any(|task| task.contains("end of input on line 1")), "{to_do:?}");
}

#[test]
fn random_files_keep_their_rules_and_conflicts() {
    for (text, original) in yacc_files(4).take(cases(300)) {
        let Imported { grammar, to_do } = imported(&text);
        match try_read("test.grammar", &grammar) {
            Ok(copy) => assert_same(&original, &copy, &text),
            Err(_) => assert!(to_do.last().unwrap().contains("can turn into itself"), "{text}"),
        }
    }
}

#[test]
#[ignore = "needs the corpus"]
fn real_files_keep_their_rules_conflicts_and_comments() {
    for name in SMALL.into_iter().chain(["php", "postgresql"]) {
        let text = real(name);
        let written = imported(&text).grammar;
        assert_same(&read("real.y", &text), &read("real.grammar", &written), name);

        let is_gap = |c: char| !c.is_alphanumeric();
        let words: std::collections::HashSet<&str> = written.split(is_gap).collect();
        for comment in yacc::read(&text, &mut Diagnostics::default()).comments {
            let comment = &text[comment.range()];
            assert!(comment.split(is_gap).all(|word| words.contains(word)), "{name}: {comment}");
        }
    }
}
