//! The words of a `.grammar` file.
//!
//! Tokens that a macro parses from a string all share one span, so we find their places ourselves.

use super::lexemes::{self, MARKS};
use super::words::{Kind, Word, close};
use super::{MAX_FAILURES, MAX_NESTING};
use crate::diagnostic::codes::syntax as code;
use crate::diagnostic::{Diagnostic, Diagnostics, FileId, Place};
use crate::syntax::Dialect;
use crate::syntax::limits::check_words;
use proc_macro2::Delimiter;
use std::ops::Range;

const BRACKETS: [(char, char, Delimiter); 3] = [
    ('(', ')', Delimiter::Parenthesis),
    ('[', ']', Delimiter::Bracket),
    ('{', '}', Delimiter::Brace),
];

/// The words of `text`, and the bytes in which an error has put them in doubt, in order.
/// Their brackets balance, even after an error.
pub fn words(
    file: FileId,
    text: &str,
    dialect: Dialect,
    diagnostics: &mut Diagnostics,
) -> (Vec<Word>, Vec<Range<usize>>) {
    let (words, open, doubted) = Default::default();
    let mut scanner =
        Scanner { file, text, dialect, at: 0, words, open, doubted, failures: 0, diagnostics };
    let stop = scanner.scan().err().or_else(|| {
        let &(start, closer) = scanner.open.last()?;
        let error = Diagnostic::error(code::SYNTAX, "this bracket is never closed");
        Some(error.at(scanner.words[start].place, format!("needs a `{closer}`")).into())
    });
    if let Some(error) = stop {
        scanner.report(*error, usize::MAX);
    }
    scanner.close_down_to(0);
    (scanner.words, scanner.doubted)
}

struct Scanner<'a> {
    file: FileId,
    text: &'a str,
    /// LALRPOP's has names in backticks, and no doc comments.
    dialect: Dialect,
    at: usize,
    words: Vec<Word>,
    /// Each open bracket's word, and the character that closes it.
    open: Vec<(usize, char)>,
    doubted: Vec<Range<usize>>,
    failures: usize,
    diagnostics: &'a mut Diagnostics,
}

impl Scanner<'_> {
    /// Reads up to the end, or to an error after which nothing can be told apart.
    fn scan(&mut self) -> Result<(), Box<Diagnostic>> {
        while let Some(first) = self.text[self.at..].chars().next() {
            check_words(self.words.len(), self.next(first.len_utf8()))?;
            if self.failures == MAX_FAILURES {
                return Err(self.error("there are too many errors to read on", 0).into());
            }
            let rest = &self.text[self.at..];
            if lexemes::is_blank(first) {
                self.at += first.len_utf8();
            } else if let Some(length) = lexemes::comment(rest) {
                let length = length.ok_or_else(|| self.error("this comment is never closed", 2))?;
                match rest[..length].strip_prefix("///").filter(|doc| !doc.starts_with('/')) {
                    Some(doc) if self.dialect == Dialect::Native => {
                        self.push(Kind::Doc(doc.to_owned()), length)
                    }
                    _ => self.at += length,
                }
            } else if let Some(length) = lexemes::literal(rest) {
                let length = length.ok_or_else(|| self.error("this string is never closed", 1))?;
                self.push(Kind::Literal(rest[..length].to_owned()), length);
            } else if let Some(length) = lexemes::name(rest) {
                self.push(Kind::Name(rest[..length].to_owned()), length);
            } else if first == '`' && self.dialect == Dialect::Lalrpop {
                let end = rest[1..].find('`');
                let length = 2 + end.ok_or_else(|| self.error("this name is never closed", 1))?;
                self.push(Kind::Name(rest[..length].to_owned()), length);
            } else if MARKS.contains(first) {
                self.push(Kind::Mark(first, first == '\'' || lexemes::is_mark(&rest[1..])), 1);
            } else if let Some(&(_, closer, delimiter)) = BRACKETS.iter().find(|it| it.0 == first) {
                self.open(closer, delimiter)?;
            } else if BRACKETS.iter().any(|pair| pair.1 == first) {
                self.close(first);
            } else {
                self.stray(first);
            }
        }
        Ok(())
    }

    fn open(&mut self, closer: char, delimiter: Delimiter) -> Result<(), Box<Diagnostic>> {
        if self.open.len() == MAX_NESTING {
            let message = format!("brackets are nested more than {MAX_NESTING} deep");
            return Err(Diagnostic::error(code::TOO_LARGE, message).at(self.next(1), "").into());
        }
        self.open.push((self.words.len(), closer));
        self.push(Kind::Open(delimiter, 0), 1);
        Ok(())
    }

    /// Closes the innermost bracket that `found` fits, and any that were left open inside that.
    fn close(&mut self, found: char) {
        let error = match self.open.last() {
            Some(&(_, closer)) if closer == found => None,
            Some(&(start, closer)) => Some(
                self.error(&format!("expected `{closer}`, found `{found}`"), 1)
                    .at(self.words[start].place, "to close this"),
            ),
            None => Some(self.error(&format!("this `{found}` closes nothing"), 1)),
        };
        error.into_iter().for_each(|error| self.report(error, self.at + 1));
        match self.open.iter().rposition(|&(_, closer)| closer == found) {
            Some(depth) => {
                self.close_down_to(depth + 1);
                self.close_last(1);
            }
            None => self.at += 1,
        }
    }

    fn close_down_to(&mut self, depth: usize) {
        (depth..self.open.len()).for_each(|_| self.close_last(0));
    }

    fn close_last(&mut self, length: usize) {
        self.open.pop().into_iter().for_each(|(start, _)| close(&mut self.words, start));
        self.push(Kind::Close, length);
    }

    fn stray(&mut self, found: char) {
        let message = format!("unexpected character `{}`", found.escape_debug());
        let mut error = self.error(&message, found.len_utf8());
        error.help.extend(match found {
            '“' | '”' | '‘' | '’' => {
                Some("a literal stands in straight quotes: `\"text\"`".to_owned())
            }
            '→' => Some("a grammar in textbook notation needs the ending `.bnf`".to_owned()),
            _ => None,
        });
        self.at += found.len_utf8();
        self.report(error, self.at);
    }

    /// Reports `error`, unless it is on the line of the last, and doubts what is up to the end of
    /// the line of the byte `until`, from the start of this line or the outermost open bracket.
    fn report(&mut self, error: Diagnostic, until: usize) {
        self.failures += 1;
        let is_echo = self.doubted.last().is_some_and(|last| last.end >= self.at);
        if !is_echo || error.code != code::SYNTAX {
            self.diagnostics.push(error);
        }
        if self.doubted.last().is_none_or(|last| last.end < until) {
            let start = match self.open.first() {
                Some(&(start, _)) => self.words[start].place.start as usize,
                None => self.text[..self.at].rfind('\n').unwrap_or(0),
            };
            let rest = self.text.get(until..).and_then(|rest| rest.find('\n'));
            self.doubted.push(start..rest.map_or(usize::MAX, |length| until + length));
        }
    }

    fn push(&mut self, kind: Kind, length: usize) {
        self.words.push(Word { kind, place: self.next(length), tree: None, fragment: None });
        self.at += length;
    }

    fn next(&self, length: usize) -> Place {
        Place::in_file(self.file, self.at..self.at + length)
    }

    fn error(&self, message: &str, length: usize) -> Diagnostic {
        Diagnostic::error(code::SYNTAX, message).at(self.next(length), "")
    }
}
