//! The words of a `.grammar` file.
//!
//! Tokens that a macro parses from a string all share one span, so we find their places ourselves.

use super::MAX_NESTING;
use super::words::{Kind, Word, close};
use crate::diagnostic::codes::syntax as code;
use crate::diagnostic::{Diagnostic, Diagnostics, Place};
use crate::syntax::limits::check_words;
use proc_macro2::Delimiter;

const MARKS: &str = "~!@#$%^&*-=+|;:,<.>/?'";
const BRACKETS: [(char, char, Delimiter); 3] = [
    ('(', ')', Delimiter::Parenthesis),
    ('[', ']', Delimiter::Bracket),
    ('{', '}', Delimiter::Brace),
];

/// The words of `text`. Their brackets balance, even after an error.
pub fn words(text: &str, diagnostics: &mut Diagnostics) -> Vec<Word> {
    let mut scanner = Scanner { text, at: 0, words: Vec::new(), open: Vec::new() };
    if let Err(error) = scanner.scan() {
        diagnostics.push(*error);
    }
    while let Some((start, _)) = scanner.open.pop() {
        close(&mut scanner.words, start);
        scanner.push(Kind::Close, 0);
    }
    scanner.words
}

struct Scanner<'a> {
    text: &'a str,
    at: usize,
    words: Vec<Word>,
    /// Each open bracket's word, and the character that closes it.
    open: Vec<(usize, char)>,
}

impl Scanner<'_> {
    fn scan(&mut self) -> Result<(), Box<Diagnostic>> {
        while let Some(first) = self.text[self.at..].chars().next() {
            check_words(self.words.len(), self.next(first.len_utf8()))?;
            let rest = &self.text[self.at..];
            if first.is_whitespace() || first == '\u{FEFF}' || first == '\u{200B}' {
                self.at += first.len_utf8();
            } else if rest.starts_with("//") {
                let line = rest.split('\n').next().unwrap_or(rest);
                match line.strip_prefix("///").filter(|doc| !doc.starts_with('/')) {
                    Some(doc) => self.push(Kind::Doc(doc.to_owned()), line.len()),
                    None => self.at += line.len(),
                }
            } else if rest.starts_with("/*") {
                self.at += block_comment(rest)
                    .ok_or_else(|| self.error("this comment is never closed", 2))?;
            } else if let Some(length) = self.literal(rest)? {
                self.push(Kind::Literal(rest[..length].to_owned()), length);
            } else if first.is_alphabetic() || first == '_' {
                let raw = if rest.starts_with("r#") { 2 } else { 0 };
                let length = raw + name_length(&rest[raw..]);
                self.push(Kind::Name(rest[..length].to_owned()), length);
            } else if MARKS.contains(first) {
                self.push(Kind::Mark(first, rest[1..].starts_with(|next| MARKS.contains(next))), 1);
            } else {
                self.bracket(first)?;
            }
        }
        match self.open.last() {
            Some(&(start, closer)) => {
                Err(Diagnostic::error(code::SYNTAX, "this bracket is never closed")
                    .at(self.words[start].place, format!("needs a `{closer}`"))
                    .into())
            }
            None => Ok(()),
        }
    }

    /// The length of the string, character or number at the start of `rest`.
    fn literal(&self, rest: &str) -> Result<Option<usize>, Box<Diagnostic>> {
        let unprefixed = rest.strip_prefix(['b', 'c']).unwrap_or(rest);
        let after_hashes = unprefixed.strip_prefix('r').map(|raw| raw.trim_start_matches('#'));
        let end = if let Some(body) = after_hashes.and_then(|quoted| quoted.strip_prefix('"')) {
            let closer = format!("\"{}", "#".repeat(unprefixed.len() - body.len() - 2));
            body.find(&closer).map(|end| rest.len() - body.len() + end + closer.len())
        } else if unprefixed.starts_with('"') || is_character(unprefixed) {
            quoted_length(unprefixed).map(|length| rest.len() - unprefixed.len() + length)
        } else {
            return Ok(rest
                .starts_with(|first: char| first.is_ascii_digit())
                .then(|| name_length(rest)));
        };
        end.map(Some).ok_or_else(|| self.error("this string is never closed", 1))
    }

    fn bracket(&mut self, found: char) -> Result<(), Box<Diagnostic>> {
        if let Some(&(_, closer, delimiter)) = BRACKETS.iter().find(|pair| pair.0 == found) {
            if self.open.len() == MAX_NESTING {
                let message = format!("brackets are nested more than {MAX_NESTING} deep");
                return Err(Diagnostic::error(code::TOO_LARGE, message)
                    .at(self.next(1), "")
                    .into());
            }
            self.open.push((self.words.len(), closer));
            self.push(Kind::Open(delimiter, 0), 1);
            return Ok(());
        }
        if !BRACKETS.iter().any(|pair| pair.1 == found) {
            let error = self.error(
                &format!("unexpected character `{}`", found.escape_debug()),
                found.len_utf8(),
            );
            return Err(match found {
                '“' | '”' | '‘' | '’' => {
                    error.help("a literal stands in straight quotes: `\"text\"`").into()
                }
                '→' | 'ε' => {
                    error.help("a grammar in textbook notation needs the ending `.bnf`").into()
                }
                _ => error,
            });
        }
        match self.open.last().copied() {
            Some((start, closer)) if closer == found => {
                self.open.pop();
                close(&mut self.words, start);
                self.push(Kind::Close, 1);
                Ok(())
            }
            Some((start, closer)) => Err(self
                .error(&format!("expected `{closer}`, found `{found}`"), 1)
                .at(self.words[start].place, "to close this")
                .into()),
            None => Err(self.error(&format!("this `{found}` closes nothing"), 1)),
        }
    }

    fn push(&mut self, kind: Kind, length: usize) {
        self.words.push(Word { kind, place: self.next(length), tree: None });
        self.at += length;
    }

    fn next(&self, length: usize) -> Place {
        Place::new(self.at..self.at + length)
    }

    fn error(&self, message: &str, length: usize) -> Box<Diagnostic> {
        Diagnostic::error(code::SYNTAX, message).at(self.next(length), "").into()
    }
}

fn name_length(text: &str) -> usize {
    text.find(|next: char| !next.is_alphanumeric() && next != '_').unwrap_or(text.len())
}

/// Whether `text` starts with a character literal rather than a lifetime.
fn is_character(text: &str) -> bool {
    let mut characters = text.chars();
    characters.next() == Some('\'')
        && (characters.next() == Some('\\') || characters.next() == Some('\''))
}

/// The length up to the unescaped twin of the quote that `text` starts with.
fn quoted_length(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut at = 1;
    while *bytes.get(at)? != bytes[0] {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    Some(at + 1)
}

fn block_comment(text: &str) -> Option<usize> {
    let (mut at, mut depth) = (2, 1);
    while depth > 0 {
        match text.as_bytes().get(at..at + 2)? {
            b"/*" => (at, depth) = (at + 2, depth + 1),
            b"*/" => (at, depth) = (at + 2, depth - 1),
            _ => at += 1,
        }
    }
    Some(at)
}
