//! Readable text for tokens.

use super::{Dfa, Lexer};
use crate::grammar::{Grammar, Role, TokenId};
use crate::index::IndexVec;
use crate::syntax::{Closer, Dialect, Matcher};
use std::cell::LazyCell;

/// Texts that look like what they are, best first. A pattern gets the first that it matches.
const FAMILIAR: [&str; 18] = [
    "x", "y", "1", "X", "Y", "\"s\"", "'c'", "1.5", "0x1", "a", "A", "$x", "@x", "#x", "'x", "x1",
    "ab", "Ab",
];

/// A text for each token that the lexer reads as that token; failing that, the token's name.
#[derive(Clone, Debug)]
pub struct Samples {
    texts: IndexVec<TokenId, String>,
    separator: &'static str,
}

impl Samples {
    /// Samples for the tokens of `grammar`.
    pub fn new(grammar: &Grammar, lexer: &Lexer) -> Self {
        let dfa = &lexer.minimal;
        let text = |(token, sample): (TokenId, Option<Vec<u8>>)| match sample.map(String::from_utf8)
        {
            // Only the user's function knows how its token ends.
            Some(Ok(text)) if grammar[token].lexing.function.is_none() => text,
            _ => grammar[token].name.clone(),
        };
        let is_skipped =
            |text: &&str| readings(dfa, text).any(|token| grammar[token].role == Role::Skipped);
        let has_names = grammar
            .tokens
            .iter()
            .any(|token| token.role == Role::Terminal && token.lexing.matcher == Matcher::External);
        let separator = if has_names
            || grammar.settings.has_own_lexer()
            || grammar.settings.dialect == Dialect::Yacc
        {
            " "
        } else {
            [" ", "\n", "\t"].into_iter().find(is_skipped).unwrap_or("")
        };
        Self {
            texts: grammar.tokens.ids().zip(samples(grammar, dfa)).map(text).collect(),
            separator,
        }
    }

    /// The text of `token`.
    pub fn text(&self, token: TokenId) -> &str {
        &self.texts[token]
    }

    /// The text of `sentence`, with white space between its tokens if the lexer skips any.
    pub fn join(&self, sentence: &[TokenId]) -> String {
        sentence.iter().map(|&token| self.text(token)).collect::<Vec<_>>().join(self.separator)
    }
}

/// The token that the whole of `text` is, in each mode in which it is one.
fn readings(dfa: &Dfa, text: &str) -> impl Iterator<Item = TokenId> {
    let matches =
        dfa.starts.iter().filter_map(move |&start| dfa.longest_match(start, text.as_bytes()));
    matches.filter(move |&(_, length)| length == text.len()).map(|(token, _)| token)
}

/// For each token, a text that the lexer reads as it, or only its opening if a function finishes
/// it.
pub fn samples(grammar: &Grammar, dfa: &Dfa) -> Vec<Option<Vec<u8>>> {
    let mut familiar = IndexVec::filled(None, grammar.tokens.len());
    for text in FAMILIAR.into_iter().rev() {
        readings(dfa, text).for_each(|token| familiar[token] = Some(text));
    }
    let mut ends = IndexVec::filled(None, grammar.tokens.len());
    for (id, state) in dfa.states.entries().rev() {
        state.token().into_iter().for_each(|token| ends[token] = Some(id));
    }
    let reversed = LazyCell::new(|| dfa.reversed());
    let sample = |token: TokenId| {
        let lexing = &grammar[token].lexing;
        let mut text = match (&lexing.matcher, familiar[token]) {
            (Matcher::External, _) => return None,
            (Matcher::Literal(text), _) => text.clone().into_bytes(),
            (Matcher::Pattern(_), Some(text)) => text.into(),
            (Matcher::Pattern(_), None) => dfa.example_by(&reversed, ends[token]?),
        };
        if let Some(closer) = &lexing.closer {
            text.extend_from_slice(closing(text.len(), closer).as_bytes());
        }
        Some(text)
    };
    grammar.tokens.ids().map(sample).collect()
}

/// What closes an opening of `length` bytes.
fn closing(length: usize, closer: &Closer) -> String {
    let repeats = closer.counted.as_ref().map_or(String::new(), |counted| {
        let count = length.saturating_sub(counted.before + counted.after);
        char::from(counted.unit).to_string().repeat(count) + &counted.text
    });
    format!("{}{repeats}", closer.text)
}
