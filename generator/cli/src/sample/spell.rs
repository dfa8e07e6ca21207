//! From tokens to text that the lexer reads as those tokens.

use super::derive::Random;
use tablature_generator::grammar::{Grammar, Role, TokenId};
use tablature_generator::lexer::{Lexer, Samples};
use tablature_generator::syntax::{Matcher, ModeChange};

/// Writes sentences out, following the lexer's modes and indentation.
pub struct Speller<'g> {
    grammar: &'g Grammar,
    lexer: &'g Lexer,
    samples: Samples,
}

impl<'g> Speller<'g> {
    pub fn new(grammar: &'g Grammar, lexer: &'g Lexer) -> Self {
        Self { grammar, lexer, samples: Samples::new(grammar, lexer) }
    }

    /// The token that all of `text` is in `mode`.
    fn reading(&self, mode: usize, text: &str) -> Option<TokenId> {
        let dfa = &self.lexer.minimal;
        let (token, length) = dfa.longest_match(dfa.starts[mode], text.as_bytes())?;
        (length == text.len()).then_some(token)
    }

    /// Some text for `token`: its sample, with a few letters and digits changed or added.
    fn word(&self, mode: usize, token: TokenId, random: &mut Random) -> String {
        let mut word = self.samples.text(token).to_owned();
        let is_pattern = matches!(self.grammar[token].lexing.matcher, Matcher::Pattern(_));
        for _ in 0..if is_pattern { 3 } else { 0 } {
            let places: Vec<_> = word.match_indices(|c: char| c.is_ascii_alphanumeric()).collect();
            let Some(&(at, old)) = random.pick(&places) else { break };
            let (first, count) = match old.as_bytes()[0] {
                b'0'..=b'9' => (b'0', 10),
                b'a'..=b'z' => (b'a', 26),
                _ => (b'A', 26),
            };
            let new = char::from(first + random.below(count) as u8);
            let changed =
                format!("{}{new}{}", &word[..at + random.below(2) as usize], &word[at + 1..]);
            if self.reading(mode, &changed) == Some(token) {
                word = changed;
            }
        }
        word
    }

    pub fn text(&self, tokens: &[TokenId], random: &mut Random) -> String {
        let context = &self.lexer.context;
        let layout = context.layout.as_ref().map(|layout| layout.tokens);
        let (mut text, mut depth) = (String::new(), 0_usize);
        let (mut mode, mut outer_modes) = (context.first_mode, Vec::new());
        // A yacc rule can name the end of input, which has no text.
        for &token in tokens.iter().filter(|&&token| token != TokenId::END) {
            match layout.and_then(|made| made.iter().position(|&it| it == token)) {
                Some(0) => text.push('\n'),
                Some(1) => depth += 1,
                Some(_) => depth = depth.saturating_sub(1),
                None => {
                    let is_skipped = |gap: &&str| {
                        self.reading(mode, gap)
                            .is_some_and(|it| self.grammar[it].role == Role::Skipped)
                    };
                    if text.is_empty() || text.ends_with('\n') {
                        text += &"    ".repeat(depth);
                    } else {
                        text.extend([" ", "\t", "\n"].into_iter().find(is_skipped));
                    }
                    text += &self.word(mode, token, random);
                }
            }
            mode = match context.changes[token] {
                Some(ModeChange::Push(inner)) => {
                    outer_modes.push(mode);
                    inner
                }
                Some(ModeChange::Pop) => outer_modes.pop().unwrap_or(mode),
                Some(ModeChange::Switch(other)) => other,
                None => mode,
            };
        }
        text
    }
}
