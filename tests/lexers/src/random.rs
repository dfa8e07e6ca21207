//! Seeded random lexers, and inputs for them.

use crate::compile::compile;

const CHARACTERS: &[&str] = &["a", "b", "c", "a", "b", "B", "0", " ", "\n", "é", "λ", "€", "😀"];
const CLASSES: &[&str] = &["[ab]", "[a-c]", "[^a]", "[^b ]", ".", "[a-zA-Z0-9]", "[ \\n]", "\\s"];
const WIDE_CLASSES: &[&str] = &["[α-ω]", "[^é]", "[aé😀]", "\\p{Greek}", "\\d"];
const BYTE_CLASSES: &[&str] = &["\\xC3", "[\\x80-\\xBF]", "[b-\\xCE]", "[^\\xA9a]"];
const REPEATS: &[&str] = &["*", "+", "*", "+", "?", "{2}", "{1,3}", "{2,}"];
const COMMON: &[&str] = &["[a-zA-Z]+", "[a-c][a-c0]*", "[ \\n]+", "\\s+", "[^ ]+"];

/// One token of a [`RandomLexer`].
pub struct RandomToken {
    /// Its text, in which nothing needs an escape, or its pattern.
    pub text: String,
    /// Whether it is a literal.
    pub is_literal: bool,
    /// Whether it is skipped.
    pub is_skipped: bool,
}

/// Tokens that make a lexer. Of two patterns, the earlier has the higher rank.
pub struct RandomLexer {
    /// The tokens.
    pub tokens: Vec<RandomToken>,
    /// Whether the input is bytes.
    pub reads_bytes: bool,
    /// Whether the literals match in either case.
    pub ignore_case: bool,
    state: u64,
}

impl RandomLexer {
    /// The lexer for `seed`. Tokens that the generator refuses are left out.
    pub fn new(seed: u64) -> Self {
        let (reads_bytes, ignore_case) = (seed % 4 == 3, seed % 5 == 4);
        let mut lexer = Self { tokens: Vec::new(), reads_bytes, ignore_case, state: seed };
        let (literals, patterns) = (lexer.below(3) * 3, 2 + lexer.below(4));
        for position in 0..literals + patterns {
            let is_literal = position < literals;
            let text = match lexer.below(4) {
                _ if is_literal => lexer.word(),
                0 => lexer.pick(COMMON).to_owned(),
                _ => lexer.pattern(3),
            };
            let is_skipped =
                !is_literal && (text.ends_with("s+") || text == COMMON[2] || lexer.below(6) == 0);
            lexer.tokens.push(RandomToken { text, is_literal, is_skipped });
            if !is_literal && compile(&lexer.source()).is_err() || lexer.repeats_a_literal() {
                lexer.tokens.pop();
            }
        }
        lexer
    }

    /// Its declarations.
    pub fn source(&self) -> String {
        let mut source = if self.reads_bytes { "input bytes;\n" } else { "" }.to_owned();
        for (number, RandomToken { text, is_literal, is_skipped }) in self.tokens.iter().enumerate()
        {
            let keyword = if *is_skipped { "skip" } else { "token" };
            source += &match is_literal {
                true if self.ignore_case => format!("#[ignore_case] token T{number} = {text:?};\n"),
                true => format!("token T{number} = {text:?};\n"),
                false => format!("#[rank(-{number})] {keyword} T{number} = r\"{text}\";\n"),
            };
        }
        source
    }

    /// An input, with its literals and with runs that are longer than a vector.
    pub fn input(&mut self) -> String {
        let piece = |lexer: &mut Self| match lexer.below(12) {
            0 => lexer.pick(CHARACTERS).repeat(lexer.below(40)),
            1..=3 if lexer.tokens.first().is_some_and(|it| it.is_literal) => {
                let choice = lexer.below(lexer.tokens.iter().filter(|it| it.is_literal).count());
                let text = lexer.tokens[choice].text.clone();
                let text = if lexer.below(4) == 0 { text.to_uppercase() } else { text };
                text + lexer.pick(&[" ", ""])
            }
            _ => lexer.pick(CHARACTERS).to_owned(),
        };
        (0..self.below(24)).map(|_| piece(self)).collect()
    }

    fn repeats_a_literal(&self) -> bool {
        let Some((last, others)) = self.tokens.split_last() else { return false };
        last.is_literal && others.iter().any(|it| it.text.eq_ignore_ascii_case(&last.text))
    }

    fn word(&mut self) -> String {
        let length = self.pick(&[1, 2, 2, 3, 3, 4, 8, 9, 16, 17]);
        (0..length).map(|_| self.pick(&CHARACTERS[..7])).collect()
    }

    fn pattern(&mut self, depth: usize) -> String {
        match if depth == 0 { self.below(3) } else { 2 + self.below(8) } {
            0 => self.pick(CHARACTERS).replace('\n', "\\n"),
            1 | 2 if self.below(4) > 0 => self.pick(CLASSES).to_owned(),
            1 | 2 => {
                self.pick(if self.reads_bytes { BYTE_CLASSES } else { WIDE_CLASSES }).to_owned()
            }
            3..=5 => (0..2 + self.below(2)).map(|_| self.pattern(depth - 1)).collect(),
            6 => format!("({}|{})", self.pattern(depth - 1), self.pattern(depth - 1)),
            _ => format!("({}){}", self.pattern(depth - 1), self.pick(REPEATS)),
        }
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    fn below(&mut self, bound: usize) -> usize {
        self.state = self.state.wrapping_add(1).wrapping_mul(6_364_136_223_846_793_005);
        (self.state >> 33) as usize % bound
    }
}
