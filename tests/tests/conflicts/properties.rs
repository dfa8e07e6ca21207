//! On random grammars, every example is what it claims to be, and every fix works.

use crate::{Checked, Under, orders, trees};
use std::collections::BTreeSet;
use tablature_generator::diagnostic::Diagnostic;
use tablature_generator::grammar::{Grammar, TokenId, Written};
use tablature_generator::lr::{self, Method};
use tablature_generator::syntax::Algorithm;
use tablature_tests::earley::recognise;
use tablature_tests::machine::Machine;
use tablature_tests::random::{Alternative, RandomGrammar, Shape};

/// How much a run has checked, so that it cannot pass by finding nothing.
#[derive(Debug, Default)]
struct Tally {
    messages: usize,
    examples: usize,
    ambiguities: usize,
    fixes: usize,
}

fn tokens<'a>(grammar: &Grammar, names: impl IntoIterator<Item = &'a str>) -> Vec<TokenId> {
    let named = |name| grammar.tokens.ids().find(|&id| grammar[id].name == name).expect(name);
    names.into_iter().map(named).collect()
}

fn is_sentence(grammar: &Grammar, text: &str) -> bool {
    let tokens = tokens(grammar, text.split_whitespace().filter(|&word| word != "•"));
    recognise(grammar, grammar.starts[0].rule, &tokens).is_ok()
}

fn check_examples(message: &Diagnostic, grammar: &Grammar, tally: &mut Tally, case: &str) {
    if let Some(example) = &message.example {
        let sentence = tokens(grammar, example.sentence.iter().map(String::as_str));
        let trees = trees::count(grammar, grammar.starts[0].rule, &sentence);
        assert!(trees > u8::from(example.ambiguous), "{example:?} has {trees} trees\n{case}");
        tally.examples += 1;
        tally.ambiguities += usize::from(example.ambiguous);
    }
    for note in &message.notes {
        let is_ambiguous = message.example.as_ref().is_some_and(|example| example.ambiguous);
        assert!(is_ambiguous || !note.contains("has two readings"), "{case}");
        let rows = note.lines().skip(1).filter_map(|line| Some(line.split_once("    (")?.0));
        assert!(rows.clone().all(|row| is_sentence(grammar, row)), "{case}");
        let up_to_token = |row| -> Vec<&str> {
            let (before, after) = str::split_once(row, '•').unwrap();
            before.split_whitespace().chain(after.split_whitespace().take(1)).collect()
        };
        let beginnings: BTreeSet<_> = rows.map(up_to_token).collect();
        assert!(!note.contains("must choose") || beginnings.len() == 1, "{case}");
    }
}

/// The bottom-up method that decides as `under` does.
fn method(under: Under) -> Method {
    match under {
        Under::Slr => Method::Slr,
        Under::Algorithm(Algorithm::Lalr) => Method::Lalr,
        _ => Method::Minimal,
    }
}

/// Each token, and each alternative that can end before it in a conflict.
fn contested(grammar: &Grammar, under: Under) -> BTreeSet<(String, Written)> {
    let analysis = lr::build(grammar, method(under)).unwrap();
    let pairs = analysis.conflicts.iter().flat_map(|conflict| {
        conflict
            .reductions
            .iter()
            .map(|&id| (grammar[conflict.token].name.clone(), grammar[id].written))
    });
    pairs.collect()
}

/// Obeys `help`, and says whether it was a fix.
fn check_fix(
    help: &str,
    message: &Diagnostic,
    (name, text, under): (&str, &str, Under),
    before: &Checked,
    case: &str,
) -> bool {
    if let Some((algorithm, _)) = help.split_once("` accepts this grammar") {
        let under = Under::Algorithm(Algorithm::named(&algorithm[1..]).unwrap());
        assert!(Checked::new(name, text, under).conflicts().is_empty(), "{case}");
        return true;
    }
    let Some(mended) = orders::obey(help, text, before) else { return false };
    let after = Checked::new(name, &mended, under);
    let case = format!("{case}\nbecame\n{mended}\n{}", after.rendered());
    let is_same =
        |other: &&Diagnostic| other.message == message.message && other.notes == message.notes;
    let count = |checked: &Checked| checked.conflicts().into_iter().filter(is_same).count();
    assert!(count(&after) < count(before), "the conflict is left\n{case}");
    if before.conflicts().len() == 1 && !matches!(under, Under::AsWritten) {
        assert!(after.conflicts().is_empty(), "a conflict is left\n{case}");
    } else if !help.contains("remove the second") && message.code.as_str() != "T0204" {
        assert!(
            contested(&after.grammar, under).is_subset(&contested(&before.grammar, under)),
            "a conflict is new\n{case}"
        );
    }
    if let Some((_, price)) = help.split_once("what is accepted: ") {
        let lost = price.split('`').nth(1).unwrap_or_default();
        assert!(is_sentence(&before.grammar, lost), "{case}");
        let parser = Machine::lr(&after.grammar, method(under));
        let lost = tokens(&after.grammar, lost.split_whitespace());
        assert!(
            parser.is_none_or(|parser| parser.parse(&lost).is_err()),
            "nothing is lost\n{case}"
        );
    }
    true
}

/// Checks `count` grammars of each shape, as `write` spells them for a file called `name`.
fn check(
    shapes: &[Shape],
    count: usize,
    under: Under,
    name: &str,
    write: fn(&RandomGrammar) -> String,
) -> Tally {
    let scale = std::env::var("TABLATURE_SCALE").map_or(1, |scale| scale.parse().unwrap());
    let mut tally = Tally::default();
    for (written, _) in shapes.iter().flat_map(|shape| shape.grammars(4).take(count * scale)) {
        let text = write(&written);
        let checked = Checked::new(name, &text, under);
        let case = format!("under {under:?}:\n{text}\n{}", checked.rendered());
        for message in checked.conflicts() {
            tally.messages += 1;
            check_examples(message, &checked.grammar, &mut tally, &case);
            for help in &message.help {
                tally.fixes +=
                    usize::from(check_fix(help, message, (name, &text, under), &checked, &case));
            }
        }
    }
    println!("{tally:?}");
    assert!(
        tally.examples * 10 >= tally.messages * 8 && tally.ambiguities > 5 && tally.fixes > 5,
        "{tally:?}"
    );
    tally
}

fn check_native(count: usize, under: Under) -> Tally {
    check(&Shape::ALL, count, under, "random.grammar", RandomGrammar::to_string)
}

/// `grammar` with `%` lines, where tokens are in `quote`s and `arrow` follows a rule's name.
fn with_directives(
    grammar: &RandomGrammar,
    quote: &str,
    [between, arrow, end]: [&str; 3],
) -> String {
    let mut text = String::new();
    for (associativity, tokens) in &grammar.levels {
        let tokens: String = tokens.iter().map(|token| format!(" {quote}{token}{quote}")).collect();
        text += &format!("%{}{tokens}\n", associativity.replace("level", "precedence"));
    }
    text += between;
    for (position, alternatives) in grammar.rules.iter().enumerate() {
        let spell = |it: &Alternative| {
            let bare =
                Alternative { items: it.items.clone(), ..Alternative::default() }.to_string();
            if it.items.is_empty() { "%empty".to_owned() } else { bare.replace('"', quote) }
        };
        let alternatives: Vec<String> = alternatives.iter().map(spell).collect();
        text += &format!("r{position} {arrow} {}{end}\n", alternatives.join(" | "));
    }
    text
}

#[test]
fn under_lr1() {
    let tally = check_native(9, Under::Default);
    assert_eq!(tally.examples, tally.messages);
}

#[test]
fn under_the_other_bottom_up_methods() {
    for under in
        [Under::Algorithm(Algorithm::Lalr), Under::Algorithm(Algorithm::Canonical), Under::Slr]
    {
        check_native(3, under);
    }
}

#[test]
fn under_ll1() {
    check_native(4, Under::Algorithm(Algorithm::Ll1));
    check_native(3, Under::AsWritten);
}

#[test]
fn in_the_other_notations() {
    let (shapes, under) = ([Shape::Plain, Shape::Operators], Under::Algorithm(Algorithm::Lalr));
    check(&shapes, 7, under, "random.bnf", |it| with_directives(it, "", ["", "->", ""]));
    check(&shapes, 7, under, "random.y", |it| with_directives(it, "'", ["%%\n", ":", " ;"]));
}
