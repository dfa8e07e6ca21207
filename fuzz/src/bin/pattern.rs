//! Patterns, against regex-automata.
//!
//! An input has a pattern on each line but the last, which is a text to lex. Its length chooses
//! between text and bytes, and whether case counts.

#![no_main]

use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson;
use regex_automata::util::primitives::StateID;
use regex_automata::util::{start, syntax};
use regex_automata::{Anchored, MatchKind};
use std::collections::HashSet;
use tablature::__private::{self, Lexicon, Source, TokenId};
use tablature_fuzz::grammars::check_diagnostics;
use tablature_generator::diagnostic::Diagnostics;
use tablature_generator::lexer::Lexer;
use tablature_generator::syntax::notation;
use tablature_generator::tables::lexer::pack;
use tablature_generator::{emit, pipeline};

tablature_fuzz::target!(check);

struct Case<'a> {
    patterns: Vec<&'a str>,
    is_text: bool,
    ignores_case: bool,
}

fn check(bytes: &[u8]) -> Option<()> {
    let last_line = bytes.iter().rposition(|&byte| byte == b'\n')?;
    let patterns = str::from_utf8(&bytes[..last_line]).ok().filter(|it| !it.contains('\r'))?;
    let case = Case {
        patterns: patterns.split('\n').collect(),
        is_text: bytes.len().is_multiple_of(2),
        ignores_case: bytes.len().is_multiple_of(7),
    };
    let (source, mut diagnostics) = (case.source(), Diagnostics::default());
    let document = notation::read_text(&source, &mut diagnostics);
    let compiled = pipeline::compile(&document, None, &mut diagnostics);
    check_diagnostics(&diagnostics, &source);
    let pipeline::Compiled { grammar, lexer, .. } = compiled.ok()?;
    emit::lexer::emit(&grammar, &lexer);

    let reference = case.reference()?;
    assert_same_automata(&lexer, &reference);
    let text = &bytes[last_line + 1..];
    if !case.is_text || str::from_utf8(text).is_ok() {
        assert_same_tokens(
            &Lexicon { skips_byte_order_mark: false, ..pack(&grammar, &lexer) },
            &reference,
            text,
        );
    }
    Some(())
}

impl Case<'_> {
    /// A grammar in which an earlier pattern wins a tie.
    fn source(&self) -> String {
        let mut source = String::from(if self.is_text { "" } else { "input bytes;\n" });
        let case = if self.ignores_case { "#[ignore_case]" } else { "" };
        for (index, pattern) in self.patterns.iter().enumerate() {
            let rank = self.patterns.len() - index;
            let hashes = "#".repeat(pattern.matches('#').count() + 1);
            source += &format!("{case} #[rank({rank})] token _T{index} = ");
            source += &format!("r{hashes}\"{pattern}\"{hashes};\n");
        }
        source + "pub rule start { _T0 }"
    }

    /// regex-automata's automaton, unless it is large.
    fn reference(&self) -> Option<Reference> {
        const BYTES: Option<usize> = Some(1 << 19);
        let syntax = syntax::Config::new().unicode(self.is_text).utf8(self.is_text);
        let config = dense::Config::new().match_kind(MatchKind::All).accelerate(false);
        let config = config.dfa_size_limit(BYTES).determinize_size_limit(BYTES);
        let dfa = dense::Builder::new()
            .configure(config.start_kind(StartKind::Anchored))
            .syntax(syntax.case_insensitive(self.ignores_case))
            .thompson(thompson::Config::new().utf8(false).nfa_size_limit(BYTES))
            .build_many(&self.patterns);
        let dfa = dfa.inspect_err(|error| {
            let cause = std::error::Error::source(error).and_then(|it| it.downcast_ref());
            let is_large = cause.and_then(thompson::BuildError::size_limit).is_some();
            assert!(is_large || error.is_size_limit_exceeded(), "only we accept this: {error:?}");
        });
        let dfa = dfa.ok()?;
        let start = dfa.start_state(&start::Config::new().anchored(Anchored::Yes)).unwrap();
        Some(Reference { dfa, start })
    }
}

struct Reference {
    dfa: dense::DFA<Vec<u32>>,
    start: StateID,
}

impl Reference {
    /// The number of the token that ends in `state`.
    fn winner(&self, state: StateID) -> Option<u32> {
        let end = Some(self.dfa.next_eoi_state(state)).filter(|&it| self.dfa.is_match_state(it))?;
        (0..self.dfa.match_len(end)).map(|it| self.dfa.match_pattern(end, it).as_u32() + 1).min()
    }

    /// The longest token at the start of `text`, and its length.
    fn longest(&self, text: &[u8]) -> Option<(u32, usize)> {
        let mut state = self.start;
        let matches = text.iter().zip(1..).filter_map(|(&byte, length)| {
            state = self.dfa.next_state(state, byte);
            Some((self.winner(state)?, length))
        });
        matches.last()
    }
}

/// Walks both automata in step, which compares them on every text there is.
fn assert_same_automata(lexer: &Lexer, reference: &Reference) {
    let first = (Some(lexer.minimal.starts[0]), reference.start);
    let (mut seen, mut pending) = (HashSet::from([first]), vec![(first, Vec::new())]);
    while let Some(((ours, theirs), text)) = pending.pop() {
        let ours = ours.map(|state| &lexer.minimal.states[state]);
        let winner = ours.and_then(|state| Some(state.token()?.0));
        assert_eq!(winner, reference.winner(theirs), "on {}", text.escape_ascii());
        let mut last = None;
        for byte in 0..=u8::MAX {
            let next = (ours.and_then(|it| it.next(byte)), reference.dfa.next_state(theirs, byte));
            if last.replace(next) != Some(next) && seen.insert(next) {
                pending.push((next, [&text[..], &[byte]].concat()));
            }
        }
    }
}

/// The packed tables and the runtime's lexer find the longest matches, and leave no gap.
fn assert_same_tokens(lexicon: &Lexicon, reference: &Reference, text: &[u8]) {
    let (mut tokens, mut end) = (__private::Lexer::new(lexicon, text), 0);
    while end < text.len() {
        let next = tokens.next();
        assert!(next.span.start == end && next.span.end > end && next.token != TokenId::END);
        let is_valid = next.token != lexicon.invalid_token();
        let found = is_valid.then_some((next.token.0, next.span.end - end));
        assert_eq!(found, reference.longest(&text[end..]), "at {end}: {:?}", tokens.fault());
        end = next.span.end;
    }
    assert_eq!((end, tokens.next().token), (text.len(), TokenId::END));
}
