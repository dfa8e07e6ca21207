//! Lexers in both their forms, generated code and tables, for the tests to compare.

pub mod compile;
pub mod random;

use std::ops::Range;
use tablature::__private as __rt;
use tablature::__private::{Fault, Lexicon, Source};
use tablature_generator::grammar::{Grammar, TokenId};
use tablature_generator::tables::lexer::pack;

/// A token's number or the cause of an error, and where it is.
pub type Found = (Result<u32, Fault>, Range<usize>);

/// Runs a generated lexer, with or without the skipped tokens.
type Run = fn(&[u8], bool) -> Vec<Drained>;

/// A token, its cause in case it is an error, and where it is.
type Drained = (u32, Fault, Range<usize>);

/// The name, the source and the code of each generated lexer.
#[allow(unused, clippy::all)]
const GENERATED: &[(&str, &str, Run)] = include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

fn drain<S: __rt::Scanner>(scanner: S, input: &S::Text, keep_skipped: bool) -> Vec<Drained> {
    let (mut tokens, mut trivia) = (__rt::Lexer::new(scanner, input), __rt::Trivia::new(scanner));
    let mut found = Vec::new();
    loop {
        let next = tokens.next();
        while let Some(it) =
            keep_skipped.then(|| trivia.next_before(input, next.span.start)).flatten()
        {
            found.push((it.token.0, Fault::NONE, it.span.range()));
        }
        trivia.pass(input, next);
        if next.token == __rt::TokenId::END {
            assert_eq!(tokens.next(), next, "the end comes again and again");
            return found;
        }
        found.push((next.token.0, tokens.fault(), next.span.range()));
    }
}

/// The `with` function of grammars/functions.grammar: the opening says how many bytes follow.
fn counted(opening: &str, rest: &str) -> Option<usize> {
    (!rest.is_empty()).then(|| opening.trim_end_matches(':').parse().unwrap_or(usize::MAX))
}

/// A lexer under test.
pub struct Subject {
    grammar: Grammar,
    tables: Lexicon,
    generated: Option<Run>,
}

impl Subject {
    /// The tables alone, for the declarations in `source`.
    pub fn new(source: &str) -> Self {
        let (grammar, lexer) = compile::compile(source).unwrap_or_else(|errors| panic!("{errors}"));
        Self { tables: pack(&grammar, &lexer), grammar, generated: None }
    }

    /// Both forms of the lexer that build.rs calls `name`, if there is one.
    pub fn generated(name: &str) -> Option<Self> {
        let &(_, source, run) = GENERATED.iter().find(|entry| entry.0 == name)?;
        Some(Self { generated: Some(run), ..Self::new(source) })
    }

    /// Every token of `input`, skipped or not.
    ///
    /// # Panics
    /// If the forms disagree, the tokens do not cover the input, or skipping changes the others.
    pub fn lex(&self, input: &[u8]) -> Vec<Found> {
        let all = self.resolve(drain(&self.tables, input, true));
        let end = all.iter().try_fold(0, |end, (_, span)| (span.start == end).then_some(span.end));
        assert_eq!(end, Some(input.len()), "the tokens leave a gap: {all:?}");
        let kept: Vec<Found> =
            all.iter().filter(|found| !self.is_skipped(found)).cloned().collect();
        let shown = input.escape_ascii();
        assert_eq!(self.resolve(drain(&self.tables, input, false)), kept, "in {shown}");
        if let Some(run) = self.generated {
            assert_eq!(self.resolve(run(input, true)), all, "in {shown}");
            assert_eq!(self.resolve(run(input, false)), kept, "in {shown}");
        }
        all
    }

    /// The tokens that a parser gets from `input`, as `NAME(text)`, or `<message>(text)` for errors.
    pub fn show(&self, input: impl AsRef<[u8]>) -> String {
        self.spell(input.as_ref(), &self.lex(input.as_ref()))
    }

    /// The tokens of `input` from the generated code alone, spelt as by [`show`](Self::show).
    pub fn show_generated(&self, input: &str) -> String {
        let run = self.generated.expect("the lexer is generated");
        self.spell(input.as_bytes(), &self.resolve(run(input.as_bytes(), false)))
    }

    fn spell(&self, input: &[u8], tokens: &[Found]) -> String {
        let words = tokens.iter().filter(|found| !self.is_skipped(found)).map(|(token, span)| {
            let name = token.map_or_else(
                |it| format!("<{}>", it.message(&self.tables)),
                |it| self.grammar[TokenId(it)].name.clone(),
            );
            let text = String::from_utf8_lossy(&input[span.clone()]);
            if text.is_empty() { name } else { format!("{name}({text})") }
        });
        words.collect::<Vec<_>>().join(" ")
    }

    fn is_skipped(&self, (token, _): &Found) -> bool {
        token.is_ok_and(|token| {
            self.tables.is_skipped(__rt::TokenId(token))
                || token == __rt::TokenId::BYTE_ORDER_MARK.0
        })
    }

    fn resolve(&self, drained: Vec<Drained>) -> Vec<Found> {
        let invalid = self.tables.invalid_token().0;
        let resolve =
            |(token, fault, span)| (if token == invalid { Err(fault) } else { Ok(token) }, span);
        drained.into_iter().map(resolve).collect()
    }
}
