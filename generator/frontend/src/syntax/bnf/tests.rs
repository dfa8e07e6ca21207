use super::{Spacing, read_text};
use crate::diagnostic::Diagnostics;

/// The rules as `A: B "c" | ; …`, and the code of each diagnostic.
fn read(text: &str, spacing: Spacing) -> (String, Vec<&'static str>) {
    let mut diagnostics = Diagnostics::default();
    let document = read_text(text, spacing, &mut diagnostics);
    let rules = document.rules.iter().map(|rule| {
        let alternatives = rule.alternatives.iter().map(|alternative| {
            let items = alternative.items.iter().map(|item| item.term.value.to_string());
            items.collect::<Vec<_>>().join(" ")
        });
        format!("{}: {}", rule.name.value, alternatives.collect::<Vec<_>>().join(" | "))
    });
    for label in diagnostics.iter().flat_map(|found| &found.labels) {
        assert!(text.get(label.place.range()).is_some(), "a bad place in {text:?}");
    }
    let codes = diagnostics.iter().map(|found| found.code.as_str()).collect();
    (rules.collect::<Vec<_>>().join("; "), codes)
}

fn assert_reads(text: &str, expected: &str) {
    assert_eq!(read(text, Spacing::Spaced), (expected.to_owned(), vec![]), "{text}");
}

const SUMS: &str = r#"E: "id" E'; E': "+" "id" E' | "#;

#[test]
fn every_way_of_typing_a_grammar_reads_the_same() {
    for text in [
        "E -> id E'\nE' -> + id E' | ε",
        "E → id E’\nE’ → + id E′ | ϵ\n",
        "<E> ::= id <E'>\n<E'> ::= \"+\" 'id'<E'> | \"\"",
        "E = id E'\nE' = + id E' |",
        "E->id E'\nE'->+ id E'|λ",
        "A grammar of sums\n=====\n\n1. E -> id E'\n2) E' -> + id E'\n(3) E' -> eps",
        "E -> id E' // the start\nE' -> “+” id E'\n   | epsilon",
        "1 E\t->\u{A0}id E'\n2 E' -> + id E'\n3    -> ",
        "G = (V, T, P, E)\nV = {E, E'}\nE -> id E'\nE' -> + id E' | ε",
        "E ->\n  id E'\nE' -> + id E' |\n  ε",
    ] {
        assert_reads(text, SUMS);
    }
}

#[test]
fn terminals_may_look_like_notation() {
    assert_reads("S -> id = S | S || S | '|' | '//'", r#"S: "id" "=" S | S "||" S | "|" | "//""#);
    assert_reads("S -> λ x . S | 'ε' | 'S'", r#"S: "λ" "x" "." S | "ε" | "S""#);
    assert_reads(
        r#"S -> " S " | '\' | '\'' | < S >"#,
        r#"S: "\"" S "\"" | "\\" | "'" | "<" S ">""#,
    );
    assert_reads("<if> ::= if <a  test>\n<a test> ::= x", r#"if: "if" a test; a test: "x""#);
    assert_reads(
        "S -> SELECT E | String\nE -> ID | END",
        r#"S: "SELECT" E | "String"; E: "ID" | "END""#,
    );
    assert_reads("type -> typedef def\ndef -> type2", r#"type: "typedef" def; def: "type2""#);
    assert_reads("A grammar for A\nA -> a", r#"A: "a""#);
    assert_reads("list -> end-list x | lists", r#"list: "end-list" "x" | "lists""#);
}

#[test]
fn compact_takes_rules_then_tokens_then_characters() {
    let text = "%token id\nE->idE’\nE’->+idE'|eps";
    assert_eq!(read(text, Spacing::Compact), (SUMS.to_owned(), vec![]));
    assert_reads("%compact\nS -> aSb | ab", r#"S: "a" S "b" | "a" "b""#);
}

#[test]
fn nothing_is_misread_in_silence() {
    for (text, code) in [
        ("E -> TE'\nE' -> +TE' | ε\nT -> id", "T0402"),
        ("S -> aSb | ε", "T0402"),
        ("S -> 0S1 | 0 1", "T0402"),
        ("S -> Sab | c", "T0402"),
        ("S -> Sa | b c", "T0402"),
        ("expr -> expr + x | (expr)", "T0402"),
        ("list -> item* end\nitem -> x", "T0402"),
        ("s -> asb | ε", "T0450"),
        ("S - > A b\nA -> a", "T0401"),
        ("S : A b\nA -> a", "T0401"),
        ("S T -> A b\nA -> a", "T0401"),
        ("S -> a\nb c", "T0401"),
        ("S -> 'a b", "T0401"),
        ("%lefft +\nS -> a", "T0401"),
        ("", "T0401"),
        ("S -> a $", "T0450"),
        ("S -> a S b | ab", "T0450"),
        ("F -> (id) | x y", "T0450"),
        ("S = A ;\nA = a ;", "T0450"),
        ("S -> a A  A -> b", "T0450"),
        ("<s> ::= <typo>", "T0450"),
        ("S ->\n | a", "T0450"),
    ] {
        assert_eq!(read(text, Spacing::Spaced).1, [code], "{text}");
    }
}

/// The message and help of each diagnostic of `text`, which must all be warnings.
fn warnings(text: &str) -> String {
    let mut diagnostics = Diagnostics::default();
    read_text(text, Spacing::Spaced, &mut diagnostics);
    assert!(diagnostics.checkpoint().is_ok(), "{text}: {diagnostics:?}");
    diagnostics.iter().map(|found| format!("{}: {:?}\n", found.message, found.help)).collect()
}

#[test]
fn ebnf_and_abnf_get_a_warning_and_keep_their_meaning() {
    let list = r#"list = "[" item { "," item } "]""#;
    let expected = r#"list: "[" "item" "{" "," "item" "}" "]""#;
    assert_eq!(read(list, Spacing::Spaced), (expected.to_owned(), vec!["T0450"]));
    for text in [
        list,
        r#"s = "if" c [ "else" s ]"#,
        r#"s = "a" , "b" ;"#,
        r#"s = "a" b ."#,
        r#"s = ( "a" | "b" ) c"#,
        r#"s ::= "a"* "b""#,
        "s ::= ( a b )+ c",
        "s ::= sign? x",
        "s -> x (a | b)",
        "s ::= #x20 x",
        "s -> x (* why *)",
        "list -> id { , id }",
        "sum -> term { op term }",
        "n -> [ - ] digits",
        "<s> ::= if <s> [else <s>] | x",
        "<s> ::= <d>+\n<d> ::= 0",
        "<s> ::= <d> {<d>}\n<d> ::= 0",
    ] {
        assert!(warnings(text).contains("looks like EBNF"), "{text}: {}", warnings(text));
    }
    for text in [r#"s = "a" / "b""#, "s = 1*DIGIT", "s = %x41-5A", "s = a *( b )", "s = a\ns =/ b"]
    {
        assert!(warnings(text).contains("looks like ABNF"), "{text}: {}", warnings(text));
    }
}

#[test]
fn a_stand_in_for_epsilon_or_a_bar_gets_a_warning_and_keeps_its_meaning() {
    for word in r"€ lambda null empty \epsilon $\varepsilon$ Λ NIL ∅ є ^ # <null> (empty) &epsilon;"
        .split(' ')
    {
        let text = format!("A -> a | {word}");
        assert!(warnings(&text).contains("write `ε`"), "{text}: {}", warnings(&text));
        assert_eq!(read(&text, Spacing::Spaced), (format!("A: \"a\" | {word:?}"), vec!["T0450"]));
        assert_eq!(warnings(&format!("A -> a | \"{word}\"")), "");
        assert_eq!(read(&format!("A->a|{word}"), Spacing::Compact).1, ["T0450"], "{word}");
    }
    for body in ["a / ε", "ε / a", "a/ε", "a , ε", "a or lambda", "a b / c", "a ¦ b | c"] {
        assert!(warnings(&format!("A -> {body}")).contains("write `|`"), "{body}");
    }
    assert!(warnings("%compact\nS->aS/b").contains("write `|`"));
}

#[test]
fn a_second_rule_on_a_line_gets_a_warning() {
    for text in ["S->aA, A->b", "S→aA;A→b", "S->aA A->b", "S=aA, A=b", "S => aA , A => b"] {
        assert!(warnings(&format!("%compact\n{text}")).contains("its own line"), "{text}");
    }
    for text in ["S -> a x, x->b", "S = a A ; A = b", "<s> := a <t>, <t> := b"] {
        assert!(warnings(text).contains("its own line"), "{text}");
    }
}

#[test]
fn brackets_stars_and_values_of_a_language_get_no_warning() {
    for text in [
        "S -> { L } | id [ S ] | ( S ) | * S | S ? S : S\nL -> S ; L | ε",
        "S -> S { S } | ( | ) | [ ]",
        "<r> ::= <r>* | <r>+<r> | a",
        "V -> true | false | null",
        "Op -> + | ^ | &",
        "T -> T / F | F\nF -> num € | lambda x . T",
        "S = id = S | f ( S , S )",
        "%compact\n%token ->\nT->T->T|a",
        "V -> { V } | [ V ] | 'null' | 'V'",
        "E -> E + E | '{' E '}'",
        "%token null\nA -> a | null",
        "A -> a | empty\nempty -> ε",
    ] {
        assert_eq!(warnings(text), "", "{text}");
    }
}

#[test]
fn directives_reach_the_grammar() {
    let text = "%algorithm lalr\n%start E\n%left -\n%right NEG\nX -> x\nE -> E - E %greedy | - E %prec NEG | X";
    let grammar = crate::grammar::for_test("g.bnf", text);
    assert_eq!(grammar.settings.algorithm.unwrap().value.name(), "lalr");
    assert_eq!(grammar[grammar.starts[0].rule].name, "E");
    let marks = grammar.alternatives.iter().map(|it| (it.level.map(|level| level.0), it.greedy));
    assert!(marks.eq([(None, false), (Some(0), true), (Some(1), false), (None, false)]));
}

proptest::proptest! {
    #[test]
    fn any_text_is_read_without_a_panic(text in r#"([ \nSa1'’"“<>|%\\.ε=(]|->|→|%prec|//){0,30}"#) {
        read(&text, Spacing::Spaced);
        read(&text, Spacing::Compact);
    }
}
