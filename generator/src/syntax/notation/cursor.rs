//! A position in the words between two brackets.

use super::strings;
use super::words::{Kind, Word, keep_together};
use crate::diagnostic::codes::syntax as code;
use crate::diagnostic::{Diagnostic, Place};
use crate::syntax::{Name, Placed, RustCode};
use proc_macro2::{Delimiter, Span, TokenStream};

/// What a part of the notation gives, or the error that ends it.
pub type Parsed<T> = Result<T, Box<Diagnostic>>;

/// The words `at..end`. Copying it is how the parser looks ahead.
#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    words: &'a [Word],
    /// The file that the words came from, if they are not inline.
    text: Option<&'a str>,
    at: usize,
    end: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(words: &'a [Word], text: Option<&'a str>) -> Self {
        Self { words, text, at: 0, end: words.len() }
    }

    pub fn peek(&self) -> Option<&'a Kind> {
        self.words[self.at..self.end].first().map(|word| &word.kind)
    }

    pub fn is_done(&self) -> bool {
        self.at == self.end
    }

    /// Whether nothing has been read since `earlier`.
    pub fn is_at(&self, earlier: Self) -> bool {
        self.at == earlier.at
    }

    /// Moves past one word, or one whole bracketed group.
    pub fn skip(&mut self) {
        self.at += match self.peek() {
            Some(Kind::Open(_, length)) => length + 2,
            Some(_) => 1,
            None => 0,
        };
    }

    /// The place of the next word; at the very end, of the last.
    pub fn place(&self) -> Place {
        self.words.get(self.at).or(self.words.last()).map_or_else(Place::default, |word| word.place)
    }

    /// Inline, the span of the next word.
    pub fn span(&self) -> Option<Span> {
        Some(self.words.get(self.at)?.tree.as_ref()?.span())
    }

    /// The place of all that was read since `start`.
    pub fn since(&self, start: Self) -> Place {
        self.words[start.at..self.at]
            .last()
            .map_or(start.place(), |last| start.place().to(last.place))
    }

    /// Whether the next words are `marks`, with no space between them.
    pub fn sees(&self, marks: &str) -> bool {
        marks.char_indices().all(|(offset, wanted)| {
            let word = self.words[self.at..self.end].get(offset).map(|word| &word.kind);
            matches!(word, Some(&Kind::Mark(mark, joint)) if mark == wanted && (joint || offset + 1 == marks.len()))
        })
    }

    /// Moves past `marks` if they are next.
    pub fn eat(&mut self, marks: &str) -> bool {
        let seen = self.sees(marks);
        self.at += if seen { marks.len() } else { 0 };
        seen
    }

    pub fn expect(&mut self, marks: &str) -> Parsed<()> {
        if self.eat(marks) { Ok(()) } else { Err(self.expected(&format!("`{marks}`"))) }
    }

    pub fn expect_end(&self, what: &str) -> Parsed<()> {
        if self.is_done() { Ok(()) } else { Err(self.expected(what)) }
    }

    /// The identifier that is next, as written.
    pub fn keyword(&self) -> Option<&'a str> {
        match self.peek()? {
            Kind::Name(name) => Some(name),
            _ => None,
        }
    }

    /// Moves past the identifier `keyword` if it is next.
    pub fn eat_keyword(&mut self, keyword: &str) -> bool {
        let seen = self.keyword() == Some(keyword);
        self.at += usize::from(seen);
        seen
    }

    pub fn name(&mut self, what: &str) -> Parsed<Name> {
        let name = self.keyword().ok_or_else(|| self.expected(what))?;
        Ok(self.take(name.trim_start_matches("r#").to_owned()))
    }

    /// Whether a string is next, and if so whether it is raw.
    pub fn sees_string(&self) -> Option<bool> {
        match self.peek()? {
            Kind::Literal(literal) if strings::is_string(literal) => Some(strings::is_raw(literal)),
            _ => None,
        }
    }

    pub fn string(&mut self, what: &str) -> Parsed<Placed<String>> {
        match self.peek() {
            Some(Kind::Literal(literal)) if strings::is_string(literal) => {
                let value = strings::value(literal).map_err(|message| {
                    Diagnostic::error(code::SYNTAX, message)
                        .at(self.place(), "")
                        .help("`\"…\"` is a literal; a pattern is written `r\"…\"`")
                })?;
                Ok(self.take(value))
            }
            Some(Kind::Literal(literal)) if literal.starts_with('\'') => Err(self
                .expected(what)
                .help("a literal stands in double quotes, even if it is one character")
                .into()),
            _ => Err(self.expected(what)),
        }
    }

    pub fn number<T: std::str::FromStr>(&mut self, what: &str) -> Parsed<Placed<T>> {
        let start = *self;
        let sign = if self.eat("-") { "-" } else { "" };
        let value = match self.peek() {
            Some(Kind::Literal(digits)) => {
                format!("{sign}{}", digits.replace('_', "")).parse().ok()
            }
            _ => None,
        };
        let value = value.ok_or_else(|| start.expected(what))?;
        self.skip();
        Ok(Placed { value, place: self.since(start) })
    }

    /// Moves past a group in `delimiter`s if one is next, and gives what is inside.
    pub fn eat_group(&mut self, delimiter: Delimiter) -> Option<Self> {
        let &Kind::Open(found, length) = self.peek()? else { return None };
        let inside = Self { at: self.at + 1, end: self.at + 1 + length, ..*self };
        (found == delimiter).then(|| {
            self.skip();
            inside
        })
    }

    pub fn group(&mut self, delimiter: Delimiter, what: &str) -> Parsed<Self> {
        self.eat_group(delimiter).ok_or_else(|| self.expected(what))
    }

    /// All that was read since `start`, as Rust.
    pub fn code_since(&self, start: Self) -> Parsed<RustCode> {
        super::depth::check(&self.words[start.at..self.at])?;
        let place = self.since(start);
        let tokens = match self.text {
            Some(text) => parse_words(&self.words[start.at..self.at], text).ok_or_else(|| {
                Diagnostic::error(code::SYNTAX, "this is not made of Rust's tokens").at(place, "")
            })?,
            None => {
                let mut rest = Self { end: self.at, ..start };
                let trees = std::iter::from_fn(|| {
                    let tree = rest.peek().and_then(|_| self.words[rest.at].tree.clone());
                    rest.skip();
                    tree
                });
                trees.map(|tree| keep_together(tree, super::MAX_NESTING)).collect()
            }
        };
        Ok(RustCode { tokens, place })
    }

    /// The error that `what` should be next.
    pub fn expected(&self, what: &str) -> Box<Diagnostic> {
        let found = match self.words.get(self.at).map(|word| &word.kind) {
            Some(Kind::Name(text) | Kind::Literal(text)) => format!("`{text}`"),
            Some(Kind::Mark(..)) if self.sees("=>") => "`=>`".to_owned(),
            Some(Kind::Mark(mark, _)) => format!("`{mark}`"),
            Some(Kind::Doc(_)) => "a doc comment".to_owned(),
            Some(Kind::Open(Delimiter::Parenthesis, _)) => "`(`".to_owned(),
            Some(Kind::Open(Delimiter::Bracket, _)) => "`[`".to_owned(),
            Some(Kind::Open(Delimiter::Brace, _)) => "`{`".to_owned(),
            Some(Kind::Open(Delimiter::None, _)) => "a macro's argument".to_owned(),
            Some(Kind::Close) => "the closing bracket".to_owned(),
            None => "the end of the grammar".to_owned(),
        };
        Diagnostic::error(code::SYNTAX, format!("expected {what}, found {found}"))
            .at(self.place(), "")
            .into()
    }

    fn take<T>(&mut self, value: T) -> Placed<T> {
        let place = self.place();
        self.skip();
        Placed { value, place }
    }
}

/// The words as tokens. What lies between them becomes a space: it may be a no-break one.
fn parse_words(words: &[Word], text: &str) -> Option<TokenStream> {
    let mut code = String::new();
    let mut end = 0;
    for word in words.iter().filter(|word| !matches!(word.kind, Kind::Doc(_))) {
        code += if word.place.start == end { "" } else { " " };
        code += &text[word.place.range()];
        end = word.place.end;
    }
    code.parse().ok()
}
