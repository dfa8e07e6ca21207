//! A grammar that is accepted lexes any text, and recovers from its mistakes.

use std::convert::Infallible;
use tablature::__private::{self as runtime, Engine, Memory, Recovery, Source, TokenId, Tokens};
use tablature::{ErrorKind, Report};
use tablature_cli::load;
use tablature_generator::grammar::Grammar;
use tablature_generator::pipeline::{Analysis, Compiled};
use tablature_generator::tables::hints;
use tablature_tests::random::{Rng, inputs, mutate};

/// Runs the runtime's drivers over the grammar's tables, on texts made from its own sentences.
pub fn check(Compiled { grammar, lexer, analysis, .. }: &Compiled) {
    let (tables, hints) = match analysis {
        Analysis::Ll(analysis) => hints::pack_ll(grammar, lexer, &analysis.table),
        Analysis::Lr(analysis) => hints::pack_lr(grammar, lexer, &analysis.table),
    };
    let (tables, hints) = (load::tables(grammar, &tables), load::hints(grammar, &hints));
    let lexer = load::lexer::load(grammar, lexer);
    let engine = || Engine::new(tables, 0, Memory::Growing(1 << 12).states());
    for text in texts(grammar, hints) {
        let (text, shown) = (text.as_bytes(), format!("on {text:?}"));
        assert_covers(lexer.tokens(text), text.len(), &shown);

        let mut reports: Vec<Report<Infallible, Vec<u32>>> = Vec::new();
        let (source, sink) =
            (Source { tokens: lexer.tokens(text), text }, &mut |it| reports.push(it));
        let is_whole = runtime::recover(engine(), hints, Recovery::DEFAULT, source, &mut (), sink);
        assert!(is_whole || !reports.is_empty(), "it gave up without a word {shown}");
        for report in &reports {
            assert!(report.snippet(text).to_string().contains(&report.message().to_string()));
        }
        let plain = engine().run(&mut lexer.tokens(text), &mut ()).err();
        if plain.as_ref().is_none_or(|error| !matches!(error.kind(), ErrorKind::Mistake(_))) {
            let mut errors = reports.iter().map(Report::error);
            let first = errors.find(|error| !matches!(error.kind(), ErrorKind::Mistake(_)));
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

fn assert_covers(mut tokens: impl Tokens, length: usize, shown: &str) {
    let mut end = 0;
    loop {
        let next = tokens.next_or_skipped();
        if next.token == TokenId::END {
            return assert_eq!(end, length, "the tokens end early {shown}");
        }
        // Those that indentation makes are empty, and may stand before skipped text.
        if next.span.start < next.span.end {
            assert_eq!(next.span.start, end, "the tokens leave a gap {shown}");
            end = next.span.end;
        }
    }
}
