//! A grammar that is accepted lexes any text, and recovers from its mistakes.

use std::convert::Infallible;
use tablature::__private::{
    self as runtime, Cause, Diagnosis, Lexer, Lexicon, Memory, Patience, Progress,
};
use tablature::__private::{Recoverer, RecoveringDriver, Recovery, Source, TokenId, Trivia};
use tablature::Snippet;
use tablature_generator::grammar::Grammar;
use tablature_generator::pipeline::{Analysis, Compiled};
use tablature_generator::tables::{self, hints};
use tablature_tests::random::{Rng, inputs, mutate};

/// Runs the runtime's drivers over the grammar's tables, on texts made from its own sentences.
pub fn check(Compiled { grammar, lexer, analysis, .. }: &Compiled) {
    let (tables, hints) = match analysis {
        Analysis::Ll(analysis) => hints::pack_ll(grammar, lexer, &analysis.table),
        Analysis::Lr(analysis) => hints::pack_lr(grammar, lexer, &analysis.table),
    };
    let lexicon = &tables::lexer::pack(grammar, lexer);
    let driver = || RecoveringDriver::new(&tables, 0, Memory::Growing(1 << 12).states());
    for text in texts(grammar, &hints) {
        let (text, shown) = (text.as_bytes(), format!("on {text:?}"));
        assert_covers(lexicon, text, &shown);

        let mut reports: Vec<Diagnosis<Infallible, Vec<u32>>> = Vec::new();
        let (source, sink) =
            ((&mut Lexer::new(lexicon, text), Patience::Wait), &mut |it| reports.push(it));
        let progress =
            Recoverer::new(Recovery::DEFAULT).run(&mut driver(), &hints, source, &mut (), sink);
        assert!(
            progress == Progress::Finished || !reports.is_empty(),
            "it gave up without a word {shown}"
        );
        for report in &reports {
            let message = report.message(&tables, lexicon).to_string();
            assert!(Snippet::new(text, report.span(), &message).to_string().contains(&message));
        }
        let plain = driver().parse(&mut Lexer::new(lexicon, text), &mut ()).err();
        if plain.as_ref().is_none_or(|failure| !matches!(failure.cause, Cause::Mistake(_))) {
            let mut failures = reports.iter().map(|report| &report.failure);
            let first = failures.find(|failure| !matches!(failure.cause, Cause::Mistake(_)));
            assert_eq!(first, plain.as_ref(), "{shown}");
        }
    }
}

/// Sentences and near misses, with and without white space, and with a character changed.
fn texts(grammar: &Grammar, hints: &runtime::Hints) -> Vec<String> {
    let rng = &mut Rng(1);
    let texts = inputs(grammar, 3, rng).into_iter().map(|tokens| {
        let words = tokens.iter().map(|it| String::from_utf8_lossy(hints.text(TokenId(it.0))));
        let text = words.collect::<Vec<_>>().join(rng.pick(&["", " ", " ", "\n", "\n  "]));
        mutate(&Vec::from_iter(text.chars().take(200)), &[' ', '\n', 'é'], rng).iter().collect()
    });
    texts.collect()
}

/// Asserts that nothing but trivia lies between the tokens of `text`.
fn assert_covers(lexicon: &Lexicon, text: &[u8], shown: &str) {
    let (mut tokens, mut trivia) = (Lexer::new(lexicon, text), Trivia::new(lexicon));
    loop {
        let next = tokens.next();
        while let Some(between) = trivia.next_before(text, next.span.start) {
            let is_mark = between.token == TokenId::BYTE_ORDER_MARK;
            assert!(is_mark || lexicon.is_skipped(between.token), "a token is lost {shown}");
        }
        assert_eq!(next.span.start, trivia.offset(), "the tokens overlap {shown}");
        if next.token == TokenId::END {
            return assert_eq!(next.span.end, text.len(), "the tokens end early {shown}");
        }
        trivia.pass(text, next);
    }
}
