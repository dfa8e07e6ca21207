//! Expansion invents no conflict.

use crate::parsing::Parser;
use std::collections::BTreeSet;
use tablature_generator::syntax::Algorithm;
use tablature_tests::random::Rng;

fn under_each(text: &str) -> impl Iterator<Item = Parser> {
    let parser = move |it| Parser::new("test.grammar", text, it).unwrap_or_else(|e| panic!("{e}"));
    Algorithm::ALL.into_iter().map(parser)
}

fn options(count: usize) -> String {
    (0..count).map(|n| format!(r#""o{n}"? "#)).collect()
}

#[test]
fn parts_past_the_limit_conflict_with_nothing() {
    let inlined = r#"
        pub rule s { k ":" v, k ":" "nil" }
        #[inline] rule k { "a", "b", "c", "d", "e" }
        #[inline] rule v { "1", "2", "3", "4", "5", "6", "7" }"#;
    let optional = r#"pub rule s { "a"? "b"? "c"? "d"? "e"? "f"? "x", "f" "y", "x" "y" }"#;
    let listed = format!(r#"pub rule s {{ ({} "x" | "x" "y") ++ "," }}"#, options(7));
    let bound = format!(r#"pub rule s {{ {} xs:"x"+ "a" => (), "o6" "x"+ "b" }}"#, options(7));
    for (text, sentences) in [
        (inlined, &["c : 7", "c : nil"][..]),
        (optional, &["x", "f x", "f y", "x y", "a c f x"]),
        (&listed, &["x y , o1 o6 x , x"]),
        (&bound, &["o6 x x a", "o6 x x b"]),
    ] {
        for parser in under_each(text) {
            sentences.iter().for_each(|&it| assert_eq!(parser.tree(it).as_deref(), Some(it)));
        }
    }
}

#[test]
fn an_operator_past_the_limit_keeps_its_precedence() {
    let text = r#"precedence { left "+"; left "*"; }
        pub rule e { e ("+" | "*") e, "[" "a"? "b"? "c"? "d"? "f"? "]" ("+" | "*") e, "x" }"#;
    for parser in under_each(text) {
        assert_eq!(parser.tree("[ a ] * x + x").unwrap(), "⟨[ a ] * x⟩ + x");
        assert_eq!(parser.tree("[ a ] + x * x").unwrap(), "[ a ] + ⟨x * x⟩");
    }
}

#[test]
fn many_options_take_few_alternatives_with_or_without_a_rival() {
    for rivals in ["", r#""x" "y", "o23" "y", "o0" "o9" "y""#] {
        for parser in under_each(&format!(r#"pub rule s {{ {} "x", {rivals} }}"#, options(24))) {
            assert!(parser.grammar.alternatives.len() < 200);
            assert!(parser.tree("o0 o9 o23 x").is_some() && parser.tree("o9 o7 x").is_none());
            assert_eq!(parser.tree("o0 o9 y").is_some(), !rivals.is_empty());
        }
    }
}

#[test]
fn two_wide_choices_are_multiplied_out() {
    let choice = |letter| (0..70).map(|n| format!(r#""{letter}{n}", "#)).collect::<String>();
    let (keys, values) = (choice('k'), choice('v'));
    let text = format!(
        r#"pub rule s {{ k v, k "nil" }} #[inline] rule k {{ {keys} }} #[inline] rule v {{ {values} }}"#
    );
    let parser = Parser::new("test.grammar", &text, Algorithm::Lr1).unwrap();
    assert!(parser.tree("k69 v69").is_some() && parser.tree("k69 nil").is_some());
}

#[test]
fn a_part_that_only_lalr_trips_over_is_put_in_place() {
    let wide = r#"("1" | "2" | "3" | "4" | "5" | "6") ("1" | "2" | "3" | "4" | "5")"#;
    let (one, two) = (r#"("a" | "b")"#, r#"("a" | "c")"#);
    let (x, y) = (format!(r#""x" {wide}"#), format!(r#""y" {wide}"#));
    let text =
        format!(r#"pub rule s {{ {x} {one} "p", {x} {two} "q", {y} {one} "q", {y} {two} "p" }}"#);
    under_each(&text).for_each(|parser| assert!(parser.tree("y 1 2 a p").is_some()));
}

#[test]
fn parts_with_actions_that_are_too_many_to_multiply_out_are_named() {
    let flags: String = (0..24).map(|n| format!(r#"flag<"o{n}"> "#)).collect();
    let text = format!(
        r#"pub rule s {{ {flags} "x", "x" "y" }} #[inline] rule flag<T>: bool {{ T => true, () => false }}"#
    );
    let said = Parser::new("test.grammar", &text, Algorithm::Lr1).err().unwrap();
    assert!(said.contains("is a rule of its own here"), "{said}");
}

/// The reference is the same grammar, multiplied out here.
#[test]
fn random_options_have_the_verdict_and_the_sentences_of_their_product() {
    let (mut rng, mut accepted) = (Rng(18), 0);
    for _ in 0..30 {
        let (mut written, mut plain) = (String::new(), Vec::new());
        for length in [7 + rng.below(4), 1 + rng.below(3), 1 + rng.below(7)] {
            let (mut products, first) = (BTreeSet::from([String::new()]), rng.below(12));
            for position in 0..length {
                let letter = if length > 8 { first + position } else { rng.below(12) } % 12;
                let symbol = if letter == 0 { "t ".to_owned() } else { format!("\"{letter}\" ") };
                let longer = products.iter().map(|it| it.clone() + &symbol).collect();
                let is_optional = !rng.one_in(if length > 3 { 10 } else { 2 });
                written += &if is_optional { symbol.replace(' ', "? ") } else { symbol };
                products = if is_optional { &products | &longer } else { longer };
            }
            let end = format!("\"e{}\", ", rng.below(5));
            written += &end;
            plain.extend(products.into_iter().map(|it| it + &end));
        }
        let [short, long] = [&written, &plain.concat()].map(|body| {
            let text = format!(r#"pub rule s {{ {body} }} rule t {{ "(" ")", "1" "!" }}"#);
            Parser::new("test.grammar", &text, Algorithm::Lr1)
        });
        assert_eq!(short.is_ok(), long.is_ok(), "{written}");
        let (Ok(short), Ok(long)) = (short, long) else { continue };
        accepted += 1;
        for sentence in plain.iter().step_by(7) {
            let words = sentence.replace(['"', ','], "").replace('t', "( )");
            assert!(short.tree(&words).is_some(), "{words} in {written}");
            for words in [words.clone(), format!("3 {words}")] {
                assert_eq!(short.tree(&words), long.tree(&words), "{words} in {written}");
            }
        }
    }
    assert!((8..30).contains(&accepted), "{accepted}");
}

#[test]
fn readings_that_nothing_could_tell_apart_are_one() {
    let digit = r#"#[inline] rule d: u8 { H => 1 } rule n: u8 { H => 1 }"#;
    for (setting, body, lengths) in [
        ("", "H? H? H? H", 1..=4),
        ("", "H? H? H? H? H? H? H? H? H? H? H? H", 1..=12),
        ("", "(H | H H) (H | H H)", 2..=4),
        ("", "H? \",\"? H? H => ()", 1..=3),
        ("", "n? n? x:n => ()", 1..=3),
        ("", "d? d? d", 1..=3),
        ("tree ast;", "H? H? H", 1..=3),
        ("tree ast;", "all:(H? H? H) ++ \",\"", 1..=3),
    ] {
        for parser in under_each(&format!("{setting} token H; pub rule s {{ {body} }} {digit}")) {
            let accepted = (0..14).filter(|&count| parser.tree(&"H ".repeat(count)).is_some());
            assert!(accepted.eq(lengths.clone()), "{body}");
        }
    }
}

#[test]
fn readings_that_an_action_or_a_view_could_tell_apart_conflict() {
    let inlined = "#[inline] rule one { H => f(1) } #[inline] rule two { H => f(2) }";
    for (setting, body) in [
        ("", "a:H? H? => ()"),
        ("", "a:(H? H?) => ()"),
        ("", "one? two?"),
        ("tree ast;", "a:H? b:H?"),
        ("tree ast;", "(\",\" a:H? H?)+"),
    ] {
        let text = format!("{setting} token H; pub rule s {{ {body} }} {inlined}");
        for algorithm in Algorithm::ALL {
            let said = Parser::new("test.grammar", &text, algorithm).err().expect(body);
            assert!(said.contains("error[T0202]"), "{said}");
        }
    }
}
