//! The words of an `.ebnf` file.

use super::brackets::{self, Bracket};
use super::characters::{self, Characters};
use super::names::{name, starts_rule};
use super::{Parsed, quotes, syntax_error, unsupported};
use crate::diagnostic::codes::bnf as code;
use crate::diagnostic::{Diagnostic, Diagnostics, Place};
use crate::syntax::Placed;
use crate::syntax::bnf::directives::Directives;
use crate::syntax::bnf::lines::{Line, MAX_ERRORS};
use crate::syntax::bnf::words::{BARS, angled, is_space, plain_primes};

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    /// One word of a name.
    Name(String),
    /// A whole name, in angle brackets.
    Angled(String),
    Text(String),
    Set(Characters),
    /// `[word]`, an option or a set of characters.
    Bracketed(String),
    Number(usize),
    Arrow(&'static str),
    /// `…` stands for `..` and `...` too, and a bracket for ISO's other ways to write it.
    Mark(char),
    Greedy,
    Prec,
}

#[derive(Debug)]
pub struct Word {
    pub kind: Kind,
    pub place: Place,
    pub starts_line: bool,
}

/// A file, cut up.
#[derive(Default)]
pub struct Scanned<'a> {
    pub words: Vec<Word>,
    pub comments: Vec<Placed<&'a str>>,
    /// The lines above the first rule.
    pub titles: Vec<Line<'a>>,
    pub directives: Directives,
}

const LONG_MARKS: [(&str, char); 6] =
    [("...", '…'), ("..", '…'), ("(/", '['), ("/)", ']'), ("(:", '{'), (":)", '}')];

/// Cuts up `text`. After an error it goes on at the next line.
pub fn scan<'a>(text: &'a str, diagnostics: &mut Diagnostics) -> Scanned<'a> {
    let has_escapes = quotes::has_escapes(text);
    let (rest, found) = (Line { text, offset: 0 }.skip(0), Scanned::default());
    let mut scanner = Scanner { rest, found, has_escapes, starts_line: true, diagnostics };
    let mut errors = 0;
    while !scanner.rest.text.is_empty() && errors < MAX_ERRORS {
        let length = scanner.next().unwrap_or_else(|error| {
            scanner.diagnostics.push(*error);
            errors += 1;
            scanner.rest.first_line().text.len()
        });
        let (start, rest) = (scanner.rest.offset, scanner.rest.skip(length));
        scanner.starts_line |= text[start..rest.offset].contains('\n');
        scanner.rest = rest;
    }
    scanner.found
}

struct Scanner<'a, 'd> {
    rest: Line<'a>,
    found: Scanned<'a>,
    has_escapes: bool,
    /// Whether no word stands before `rest` on its line.
    starts_line: bool,
    diagnostics: &'d mut Diagnostics,
}

impl Scanner<'_, '_> {
    /// Reads a comment, a word, or a line that has no words, and gives its length.
    fn next(&mut self) -> Parsed<usize> {
        if let Some(length) = self.comment()? {
            let (value, place) = (&self.rest.text[..length], self.rest.place(length));
            self.found.comments.push(Placed { value, place });
            return Ok(length);
        }
        if let Some(length) = self.starts_line.then(|| self.margin()).flatten() {
            return Ok(length);
        }
        let (kind, length) = self.word()?;
        let starts_line = std::mem::take(&mut self.starts_line);
        if let Some(kind) = kind {
            self.found.words.push(Word { kind, place: self.rest.place(length), starts_line });
        }
        Ok(length)
    }

    /// The length of the comment that comes next. ISO's nest.
    fn comment(&self) -> Parsed<Option<usize>> {
        let text = self.rest.text;
        let is_hash = text.starts_with('#')
            && characters::code_point(text).is_none()
            && (self.starts_line || text[1..].starts_with(is_space));
        let end = if text.starts_with("//") || is_hash {
            Some(self.rest.first_line().text.len())
        } else if let Some(inside) = text.strip_prefix("/*") {
            inside.find("*/").map(|end| end + 4)
        } else if text.starts_with("(*") {
            nested_comment(text.as_bytes())
        } else {
            return Ok(None);
        };
        end.map(Some)
            .ok_or_else(|| syntax_error("this comment is never closed", self.rest.place(2)).into())
    }

    /// Reads what only starts a line: a directive, a code fence, a rule's number, or a title.
    fn margin(&mut self) -> Option<usize> {
        let (line, text) = (self.rest.first_line(), self.rest.text);
        let is_mark = ["%prec ", "%greedy", "%empty"].iter().any(|mark| text.starts_with(mark));
        if text.starts_with('%') && !is_mark {
            let line = before_comment(line);
            self.found.directives.read(&line.words(self.diagnostics), self.diagnostics);
            self.starts_line = false;
            return Some(line.text.len());
        }
        let number = line.unnumbered().offset - line.offset;
        if number > 0 && number < line.text.len() && starts_rule(self.rest.skip(number)) {
            return Some(number);
        }
        if text.starts_with("```") {
            return Some(line.text.len());
        }
        if !self.found.words.is_empty() || starts_rule(self.rest) {
            return None;
        }
        let title = before_comment(line);
        self.found.titles.push(title);
        self.starts_line = false;
        Some(title.text.len())
    }

    /// The next word, unless it means nothing, and its length.
    fn word(&mut self) -> Parsed<(Option<Kind>, usize)> {
        let text = self.rest.text;
        let first = text.chars().next().unwrap_or_default();
        let directives = [
            ("%greedy", Kind::Greedy),
            ("%prec", Kind::Prec),
            ("%empty", Kind::Text(String::new())),
        ];
        let (kind, length) = if let Some(arrow) = self.rest.arrow() {
            (Kind::Arrow(arrow), arrow.len())
        } else if quotes::closer(text).is_some() {
            self.terminal()?
        } else if let Some((name, length)) = angled(text) {
            (Kind::Angled(name), length)
        } else if let Some(length) = name(text) {
            (Kind::Name(plain_primes(&text[..length])), length)
        } else if first.is_ascii_digit() {
            let length = text.bytes().take_while(u8::is_ascii_digit).count();
            (Kind::Number(text[..length].parse().unwrap_or(usize::MAX)), length)
        } else if let Some((number, length)) = characters::code_point(text) {
            let wrong =
                || syntax_error("there is no character of this number", self.rest.place(length));
            (Kind::Text(char::from_u32(number).ok_or_else(wrong)?.into()), length)
        } else if let Some(after) = text.strip_prefix('[') {
            match brackets::classify(after) {
                Bracket::Option => (Kind::Mark('['), 1),
                Bracket::Word(word) => (Kind::Bracketed(word.to_owned()), word.len() + 2),
                Bracket::Set(inside) => {
                    (Kind::Set(set(inside, self.rest.place(inside.len() + 2))?), inside.len() + 2)
                }
                Bracket::Constraint(inside) => return Ok((None, inside.len() + 2)),
            }
        } else if let Some(length) = self.special_sequence() {
            let error = unsupported(
                "a special sequence has no meaning to a parser",
                self.rest.place(length),
            );
            return Err(error
                .help("write what it describes, such as `[a-z]`, `[^\"]` or `#xA`")
                .into());
        } else if let Some((long, mark)) = LONG_MARKS.into_iter().find(|it| text.starts_with(it.0))
        {
            (Kind::Mark(mark), long.len())
        } else if let Some((name, kind)) = directives.into_iter().find(|it| text.starts_with(it.0))
        {
            (kind, name.len())
        } else if BARS.contains(&first) {
            (Kind::Mark('|'), first.len_utf8())
        } else if "()]{},;.*+?-–−/!…".contains(first) {
            (Kind::Mark(if "–−".contains(first) { '-' } else { first }), first.len_utf8())
        } else {
            let error = syntax_error(
                format!("{first:?} means nothing in EBNF"),
                self.rest.place(first.len_utf8()),
            );
            return Err(error
                .help("a terminal stands in quotes, and a rule has `=` or `::=` after its name")
                .into());
        };
        Ok((Some(kind), length))
    }

    fn terminal(&mut self) -> Parsed<(Kind, usize)> {
        let Some((text, length)) = quotes::terminal(self.rest.text, self.has_escapes) else {
            let error = syntax_error(
                "this quote is never closed",
                self.rest.place(self.rest.first_line().text.len()),
            );
            return Err(error.help("close it on the same line").into());
        };
        let written = &self.rest.text[..length];
        let is_escape = |rest: &str| {
            rest.starts_with(|c: char| "abfvx0".contains(c))
                || rest.starts_with('u') && rest.len() > 2
        };
        if self.has_escapes
            && !written.starts_with('`')
            && written.replace(r"\\", "").split('\\').skip(1).any(is_escape)
        {
            let warning = Diagnostic::warning(code::DOUBTFUL, "this backslash is read as itself")
                .at(self.rest.place(length), "")
                .help(r"write a character by its number, as `#xC`, or a backslash as `\\`");
            self.diagnostics.push(warning);
        }
        Ok((Kind::Text(text), length))
    }

    /// The length of the `? … ?` that comes next, unless the `?` makes what is before it optional.
    fn special_sequence(&self) -> Option<usize> {
        let inside = self.rest.text.strip_prefix('?')?;
        let last = self.found.words.last()?;
        let is_operand =
            !matches!(last.kind, Kind::Arrow(_) | Kind::Mark('|' | ',' | '(' | '[' | '{' | '-'));
        let touches = last.place.end as usize == self.rest.offset;
        let end = (!is_operand || !touches).then(|| inside.find(['?', '\n'])).flatten()?;
        let is_prose = inside[..end].split_whitespace().nth(1).is_some()
            && !inside[..end].contains(['"', '\'', '|', '(']);
        (inside[end..].starts_with('?')
            && (!is_operand || is_prose || !inside.starts_with(is_space)))
        .then_some(end + 2)
    }
}

/// What `line` has before any `(*` or `/*` that follows a space. That comment may go on below it.
fn before_comment(line: Line<'_>) -> Line<'_> {
    let opening = [" (*", "\t(*", " /*", "\t/*"].iter().filter_map(|it| line.text.find(it)).min();
    Line { text: &line.text[..opening.unwrap_or(line.text.len())], ..line }
}

/// The set with `inside` between its brackets, which are at `place`.
pub fn set(inside: &str, place: Place) -> Parsed<Characters> {
    characters::class(inside).map_err(|cause| {
        syntax_error(cause, place)
            .help("a set has characters, ranges and numbers: `[_a-z#x2D]`")
            .into()
    })
}

/// The end of the `(* … *)` that `text` starts with.
fn nested_comment(text: &[u8]) -> Option<usize> {
    let (mut at, mut depth) = (2, 1);
    while depth > 0 {
        let step = match text.get(at..at + 2)? {
            b"(*" if text.get(at + 2) != Some(&b')') => 1,
            b"*)" => -1,
            _ => 0,
        };
        (at, depth) = (at + if step == 0 { 1 } else { 2 }, depth + step);
    }
    Some(at)
}
