//! Random lexers find the tokens that regex-automata does.

use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};
use std::cmp::Reverse;
use std::collections::BTreeSet;
use tablature_lexer_tests::Subject;
use tablature_lexer_tests::compile::compile;
use tablature_lexer_tests::random::RandomLexer;

#[test]
fn generated_code_and_tables_agree_with_regex_automata() {
    let generated =
        (0..).map_while(|seed| Some((seed, Subject::generated(&format!("random_{seed}"))?)));
    let tokens: usize =
        generated.map(|(seed, subject)| check(RandomLexer::new(seed), &subject, 30)).sum();
    assert!(tokens > 10_000, "only {tokens} tokens were compared");
}

#[test]
fn more_tables_agree_with_regex_automata() {
    for random in (1000..1150).map(RandomLexer::new) {
        let subject = Subject::new(&random.source());
        check(random, &subject, 6);
    }
}

/// Moore's refinement, over single bytes, finds no two states alike.
#[test]
fn automata_are_minimal() {
    for source in (0..60).map(|seed| RandomLexer::new(seed).source()) {
        let states = compile(&source).unwrap().1.minimal.states;
        let mut classes: Vec<usize> =
            states.iter().map(|it| it.token().map_or(0, |it| it.0 as usize)).collect();
        let bytes: BTreeSet<u8> = states
            .iter()
            .flat_map(|it| &it.edges)
            .flat_map(|it| [it.low, it.high.wrapping_add(1)])
            .collect();
        let mut count = 0;
        while count < states.len() {
            let signatures = states.iter().zip(&classes).map(|(state, &class)| {
                let moves =
                    bytes.iter().map(|&byte| state.next(byte).map(|to| classes[to.0 as usize]));
                (class, moves.collect::<Vec<_>>())
            });
            let signatures: Vec<_> = signatures.collect();
            let distinct = Vec::from_iter(BTreeSet::from_iter(&signatures));
            assert!(
                distinct.len() > count,
                "{count} of {} states suffice for\n{source}",
                states.len()
            );
            count = distinct.len();
            classes = signatures.iter().map(|it| distinct.binary_search(&it).unwrap()).collect();
        }
    }
}

/// Compares the two on some inputs, and gives the number of tokens found.
fn check(mut random: RandomLexer, subject: &Subject, inputs: usize) -> usize {
    let is_text = !random.reads_bytes;
    let engines = random.tokens.iter().map(|token| {
        let syntax = syntax::Config::new().unicode(is_text).utf8(is_text);
        PikeVM::builder()
            .configure(PikeVM::config().match_kind(MatchKind::All))
            .syntax(syntax.case_insensitive(token.is_literal && random.ignore_case))
            .thompson(thompson::Config::new().utf8(is_text))
            .build(&token.text)
            .unwrap()
    });
    let mut engines: Vec<_> = engines.map(|engine| (engine.create_cache(), engine)).collect();
    let mut tokens = 0;
    for _ in 0..inputs {
        let input = random.input();
        for (found, span) in subject.lex(input.as_bytes()) {
            let search = Input::new(&input).range(span.start..).anchored(Anchored::Yes);
            let matches = engines.iter_mut().zip(1..).filter_map(|((cache, engine), token)| {
                Some((engine.find(cache, search.clone())?.end(), Reverse(token)))
            });
            let expected = matches.max().map(|(end, Reverse(token))| (token, end));
            let found = found.ok().map(|token| (token, span.end));
            assert_eq!(found, expected, "at {span:?} of {input:?}, with\n{}", random.source());
            assert!(!span.is_empty() && (!is_text || input.is_char_boundary(span.end)));
            tokens += usize::from(found.is_some());
        }
    }
    tokens
}
