//! Large grammars, real ones, and those that would send a search on for ever.

use crate::{Checked, Under, trees};
use tablature_generator::explain::ambiguities;
use tablature_generator::lr::{self, Method};
use tablature_tests::corpus;

fn real(name: &str) -> String {
    String::from_utf8_lossy(&std::fs::read(corpus("yacc").join(name)).unwrap()).into_owned()
}

#[test]
fn every_one_of_many_causes_gets_its_example() {
    let rule = |n| format!("rule s{n} {{ \"if\" s{n}, \"if\" s{n} \"else\" s{n}, \"x\" }}\n");
    let starts: String = (0..100).map(|n| format!("\"k{n}\" s{n},")).collect();
    let text = format!("pub rule s {{ {starts} }}\n{}", (0..100).map(rule).collect::<String>());
    let checked = Checked::new("many.grammar", &text, Under::Default);
    assert_eq!(checked.messages.len(), 100);
    assert!(checked.messages.iter().all(|it| it.example.as_ref().unwrap().ambiguous));
}

#[test]
fn an_exponentially_long_example_is_left_out() {
    let doubling: String = (0..60).map(|n| format!("rule d{n} {{ d{0} d{0} }}\n", n + 1)).collect();
    let text = format!("pub rule e {{ e \"+\" e, d0 }}\n{doubling}rule d60 {{ \"x\" }}");
    let checked = Checked::new("long.grammar", &text, Under::Default);
    let [message] = &checked.messages[..] else { panic!("{}", checked.rendered()) };
    assert_eq!(message.example, None);
    assert!(message.help[0].contains("left \"+\";"), "{}", checked.rendered());
}

#[test]
fn an_endless_search_says_that_it_gave_up() {
    let checked = Checked::new("palindromes.bnf", "S -> a S a | b S b | ε", Under::Default);
    assert!(checked.messages.iter().all(|it| !it.example.as_ref().unwrap().ambiguous));
    assert!(checked.rendered().contains("reached its limit"), "{}", checked.rendered());
}

#[test]
#[ignore = "needs the yacc corpus"]
fn most_conflicts_of_two_awks_are_proved_ambiguous() {
    for (name, at_least) in [("gawk.y", 32), ("original-awk.y", 116)] {
        let grammar = Checked::new(name, &real(name), Under::Default).grammar;
        let found = ambiguities(&grammar, &lr::build(&grammar, Method::Lalr).unwrap());
        let sentences: Vec<_> = found.into_iter().flatten().collect();
        assert!(sentences.len() >= at_least, "{name}: {}", sentences.len());
        for sentence in std::collections::BTreeSet::from_iter(sentences) {
            assert_eq!(
                trees::count(&grammar, grammar.starts[0].rule, &sentence),
                2,
                "{sentence:?}"
            );
        }
    }
}

#[test]
#[ignore = "needs the yacc corpus"]
fn postgresql_without_associativity_has_few_causes() {
    let text = ["%left", "%right", "%nonassoc"]
        .iter()
        .fold(real("postgresql.y"), |text, keyword| text.replace(keyword, "%precedence"));
    let checked = Checked::new("gram.y", &text, Under::Default);
    let (miscount, causes) = checked.messages.split_last().unwrap();
    assert_eq!(miscount.code.as_str(), "T0207");
    assert!(lr::build(&checked.grammar, Method::Lalr).unwrap().conflicts.len() > 100);
    assert!(
        causes.len() < 20 && causes.iter().all(|it| it.example.is_some()),
        "{}",
        checked.rendered()
    );
}
