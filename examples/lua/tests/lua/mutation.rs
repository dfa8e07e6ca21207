//! Seeded mistakes in Lua source, a token at a time. It needs only `std`, so benchmarks can include it.

use std::ops::Range;

/// What can be put in: every keyword and mark, and some of each other kind of token.
const VOCABULARY: &str = "and break do else elseif end false for function goto if in local nil not or \
    repeat return then true until while + - * / // % ^ # & ~ | << >> == ~= <= >= < > = ( ) { } [ ] :: ; \
    : , . .. ... x name 1 2.5e3 0xFF \"s\" 's' [[s]]";

/// A source of edits.
pub struct Mutator {
    state: u64,
    vocabulary: Vec<&'static str>,
}

impl Mutator {
    /// A mutator whose edits depend only on `seed`.
    pub fn new(seed: u64) -> Self {
        Self { state: seed, vocabulary: VOCABULARY.split(' ').collect() }
    }

    /// A number below `limit`, by Knuth's linear congruential generator from MMIX.
    pub fn below(&mut self, limit: usize) -> usize {
        self.state = self.state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.state >> 33) as usize % limit
    }

    /// `source` after `edits` times deleting, inserting, replacing or swapping a token.
    ///
    /// The result may still be valid.
    pub fn mutate(&mut self, source: &[u8], edits: usize) -> Vec<u8> {
        (0..edits).fold(source.to_vec(), |source, _| self.edit(&source))
    }

    fn edit(&mut self, source: &[u8]) -> Vec<u8> {
        let mut tokens = tokens(source);
        let at = self.below(tokens.len().max(1));
        tokens.extend([source.len()..source.len(), source.len()..source.len()]);
        let (this, next) = (tokens[at].clone(), tokens[at + 1].clone());
        let word = self.below(self.vocabulary.len());
        let word = self.vocabulary[word].as_bytes();
        let (end, pieces): (_, &[&[u8]]) = match self.below(4) {
            0 => (this.end, &[]),
            1 => (this.start, &[word]),
            2 => (this.end, &[word]),
            _ => (
                next.end,
                &[&source[next.clone()], &source[this.end..next.start], &source[this.clone()]],
            ),
        };
        // The spaces keep neighbours from running together into other tokens.
        [&[&source[..this.start]], pieces, &[&source[end..]]].concat().join(&b' ')
    }
}

/// Where the tokens of well-formed Lua are. This does not use the lexer under test.
fn tokens(source: &[u8]) -> Vec<Range<usize>> {
    let is_script = source.starts_with(b"#");
    let mut start = if is_script { run(source, |byte| byte != b'\n') } else { 0 };
    let mut tokens = Vec::new();
    while start < source.len() {
        let rest = &source[start..];
        let end = source.len().min(start + length(rest));
        if !rest[0].is_ascii_whitespace() && !rest.starts_with(b"--") {
            tokens.push(start..end);
        }
        start = end;
    }
    tokens
}

/// The length of the token, comment or space that starts `text`.
fn length(text: &[u8]) -> usize {
    let is_word = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_';
    match text {
        [b'-', b'-', rest @ ..] => {
            2 + long_bracket(rest).unwrap_or_else(|| run(rest, |byte| byte != b'\n'))
        }
        [b'[', ..] => long_bracket(text).unwrap_or(1),
        [quote @ (b'"' | b'\''), ..] => {
            let mut end = 1;
            while end < text.len() && text[end] != *quote {
                end += 1 + usize::from(text[end] == b'\\');
            }
            end + 1
        }
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
            let digits = run(text, |byte| is_word(byte) || byte == b'.');
            match text[digits - 1..] {
                [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => {
                    digits + 1 + length(&text[digits + 1..])
                }
                _ => digits,
            }
        }
        [b'.', ..] => run(text, |byte| byte == b'.').min(3),
        [b'=' | b'~' | b'<' | b'>', b'=', ..] => 2,
        [first @ (b'<' | b'>' | b'/' | b':'), second, ..] if first == second => 2,
        _ => run(text, is_word).max(1),
    }
}

fn long_bracket(text: &[u8]) -> Option<usize> {
    let level = run(text.strip_prefix(b"[")?, |byte| byte == b'=');
    let inside = text[1 + level..].strip_prefix(b"[")?;
    let closer = [b"]", &text[1..=level], b"]"].concat();
    Some(inside.windows(closer.len()).position(|window| window == closer)? + 2 * closer.len())
}

fn run(text: &[u8], belongs: impl Fn(u8) -> bool) -> usize {
    text.iter().take_while(|&&byte| belongs(byte)).count()
}
