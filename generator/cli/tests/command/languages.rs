//! `rewrite` keeps the language, and `sample` stays within it and covers it.

use crate::{LISTS, file, json, run, strings, textbook_folder, textbook_grammars};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::Value;
use std::collections::BTreeSet;
use tablature_generator::diagnostic::Diagnostics;
use tablature_generator::grammar::{Grammar, RuleMap, Symbol, resolve};
use tablature_generator::syntax::read_text;

fn read(name: &str, text: &str) -> Option<Grammar> {
    let mut diagnostics = Diagnostics::default();
    let (_, document) = read_text(name, text.to_owned(), &mut diagnostics);
    resolve(&document, &mut diagnostics).ok()
}

/// Every sentence of at most `longest` tokens, by the plainest loop to a fixed point.
fn sentences(grammar: &Grammar, longest: usize) -> BTreeSet<Vec<&str>> {
    let mut known = RuleMap::filled(BTreeSet::new(), grammar.rules.len());
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for alternative in &grammar.alternatives {
            let mut starts = BTreeSet::from([Vec::new()]);
            for &symbol in &alternative.symbols {
                let ends = match symbol {
                    Symbol::Token(token) => &BTreeSet::from([vec![grammar[token].name.as_str()]]),
                    Symbol::Rule(rule) => &known[rule],
                };
                let pairs =
                    starts.iter().flat_map(|start| ends.iter().map(move |end| (start, end)));
                let short = pairs.filter(|(start, end)| start.len() + end.len() <= longest);
                starts = short.map(|(start, end)| [&start[..], end].concat()).collect();
            }
            starts.into_iter().for_each(|found| has_grown |= known[alternative.rule].insert(found));
        }
    }
    std::mem::take(&mut known[grammar.starts[0].rule])
}

/// Rewrites `text`, and checks the language and that no left recursion is left.
fn assert_rewrites(name: &str, text: &str, longest: usize) {
    let before = read(name, text).unwrap();
    let printed = run("rewrite --steps", &[&file(name, text)]).ok();
    let after = read(name, &printed).unwrap_or_else(|| panic!("{text}\ngave\n{printed}"));
    assert_eq!(sentences(&before, longest), sentences(&after, longest), "{text}\ngave\n{printed}");
    run("check -a backtrack", &[&file(name, &printed)]).ok();
}

/// Three rules over two tokens, each symbol followed by one of `marks`.
fn rules(
    symbols: &'static [&str],
    marks: &'static [&str],
) -> impl Strategy<Value = Vec<Vec<String>>> {
    use prop::{collection::vec, sample::select};
    let item =
        (select(symbols), select(marks)).prop_map(|(symbol, mark)| format!("{symbol}{mark}"));
    vec(vec(vec(item, 0..4).prop_map(|items| items.join(" ")), 1..4), 3)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 100, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn rewriting_textbook_rules_keeps_the_language(rules in rules(&["A", "B", "C", "x", "y"], &[""])) {
        let lines = ["A", "B", "C"].iter().zip(rules).map(|(name, it)| format!("{name} -> {}\n", it.join(" | ")));
        let text: String = lines.collect();
        prop_assume!(read("g.bnf", &text).is_some());
        assert_rewrites("random.bnf", &text, 5);
    }

    #[test]
    fn rewriting_repetition_keeps_the_language(
        rules in rules(&["a", "b", "c", "X", "\"y\"", "(X | \"y\" c)"], &["", "", "", "", "", "", "?", "*", " ++ X"])
    ) {
        let rule = |(name, it): (&&str, Vec<String>)| format!("rule {name} {{ () {} }}\n", it.join(", () "));
        let text = format!("token X = \"x\";\npub {}", ["a", "b", "c"].iter().zip(rules).map(rule).collect::<String>());
        prop_assume!(read("g.grammar", &text).is_some_and(|it| it.alternatives.len() < 16));
        assert_rewrites("random.grammar", &text, 4);
    }
}

#[test]
fn rewriting_known_grammars_keeps_the_language() {
    for name in textbook_grammars() {
        assert_rewrites(&name, &std::fs::read_to_string(textbook_folder().join(&name)).unwrap(), 4);
    }
    assert_rewrites("rewritten.grammar", LISTS, 5);
    let actions = file("actions.y", "%%\ns: s 'a' { f(); } 'b' | ;");
    assert!(read("g.bnf", &run("rewrite", &[&actions]).ok()).is_some());
    let awkward = r#"<a list> -> <a list> '|' | "S'" '//' | 'eps' | 'aSb' | '<S>' "'" | '$' 'ε' S | '\\' '%prec' x
        S -> S '->' | 'S' | 'a b'"#;
    assert_rewrites("awkward.bnf", awkward, 4);
}

/// Adds the alternatives in `tree` to `used`, as `E -> E + T`.
fn collect_alternatives(tree: &Value, used: &mut BTreeSet<String>) {
    let Some([rule, children @ ..]) = tree.as_array().map(Vec::as_slice) else { return };
    let names: Vec<_> = children.iter().map(|it| it.as_str().or(it[0].as_str()).unwrap()).collect();
    let body = if names.is_empty() { "ε".to_owned() } else { names.join(" ") };
    used.insert(format!("{} -> {body}", rule.as_str().unwrap()));
    children.iter().for_each(|child| collect_alternatives(child, used));
}

#[test]
fn samples_parse_and_use_every_alternative() {
    for name in textbook_grammars() {
        let accepts = &json("check --all", &[&name])["algorithms"];
        let Some(method) = ["lr1", "backtrack"].into_iter().find(|&it| accepts[it] == true) else {
            continue;
        };
        let mut used = BTreeSet::new();
        for sentence in run("sample --seed 3", &[&name]).ok().lines() {
            let parsed = json("parse -a", &[method, &name, "-t", sentence]);
            assert!(parsed["tree"].is_array(), "{name}: {sentence}");
            collect_alternatives(&parsed["tree"], &mut used);
        }
        if method == "lr1" {
            let all = json("table", &[&name]);
            assert_eq!(used, strings(&all["alternatives"]).into_iter().map(String::from).collect());
        }
    }
}

#[test]
fn samples_are_real_text_that_precedence_allows() {
    let comparisons = "%nonassoc <\nE -> E < E | ( E ) | n";
    let layout = r##"
        skip r"[ \n]+";
        token NAME = r"[a-z]+";
        #[push(string)] token OPEN = "<";
        mode string { token TEXT = r"[^>]+"; #[pop] token CLOSE = ">"; }
        indentation { newline NEWLINE; indent INDENT; dedent DEDENT; }
        pub rule block { (NAME NEWLINE | OPEN TEXT? CLOSE ":" NEWLINE INDENT block DEDENT)+ }"##;
    for grammar in [
        file("sampled.grammar", LISTS),
        file("sampled.bnf", comparisons),
        file("layout.grammar", layout),
    ] {
        let samples = json("sample --size 20", &[&grammar]);
        assert!(strings(&samples["unused"]).is_empty());
        for sentence in strings(&samples["sentences"]) {
            run("parse", &[&grammar, "-t", sentence]).ok();
        }
    }
}

#[test]
fn samples_follow_the_seed_and_the_size() {
    let sample = |more| run("sample statements.bnf --count 20", more).ok();
    assert_eq!(sample(&["--seed", "1"]), sample(&["--seed", "1"]));
    assert_ne!(sample(&["--seed", "1"]), sample(&["--seed", "2"]));
    let tokens = sample(&["--size", "200"]).split_whitespace().count();
    assert!((20 * 150..=20 * 250).contains(&tokens), "{tokens}");
}

#[test]
fn exponential_grammars_are_refused() {
    let doubling: String = (0..64).map(|n| format!("r{n} -> r{0} r{0}\n", n + 1)).collect();
    assert!(run("sample", &[&file("long.bnf", doubling)]).errors.contains("T0414"));
    let ring: String =
        (0..40).map(|n| format!("r{n} -> r{0} a | r{0} b | c\n", (n + 1) % 40)).collect();
    assert!(run("rewrite", &[&file("ring.bnf", ring)]).errors.contains("T0413"));
}
