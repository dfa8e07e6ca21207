//! A position in the words between two brackets.

use super::strings;
use super::tree::{Node, NodeKind, Tree};
use super::words::{Kind, Word};
use crate::diagnostic::codes::syntax as code;
use crate::diagnostic::{Diagnostic, Place};
use crate::syntax::{Name, Placed, spelled};
use proc_macro2::{Delimiter, Span, TokenTree};
use std::ops::Range;

/// What a part of the notation gives, or the error that ends it.
pub type Parsed<T> = Result<T, Box<Diagnostic>>;

/// The words `at..end` of a tree.
#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    tree: &'a Tree<'a>,
    at: usize,
    end: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(tree: &'a Tree<'a>) -> Self {
        Self { tree, at: 0, end: tree.words.len() }
    }

    pub fn tree(&self) -> &'a Tree<'a> {
        self.tree
    }

    /// The positions of the words that are left.
    pub fn positions(&self) -> Range<usize> {
        self.at..self.end
    }

    /// The words that are left.
    pub fn words(&self) -> &'a [Word] {
        &self.tree.words[self.positions()]
    }

    pub fn peek(&self) -> Option<&'a Kind> {
        self.words().first().map(|word| &word.kind)
    }

    /// The words from here to `limit`.
    pub fn until(self, limit: Self) -> Self {
        Self { end: limit.at, ..self }
    }

    /// This cursor, moved to where `other` is.
    pub fn at(self, other: Self) -> Self {
        Self { at: other.at, ..self }
    }

    pub fn is_before(&self, other: Self) -> bool {
        self.at < other.at
    }

    /// This cursor, moved to the next of `marks` outside of brackets and fragments, or to its end.
    pub fn find(mut self, marks: &[&str]) -> Self {
        while !self.is_done() && !marks.iter().any(|marks| self.sees(marks)) {
            self.skip_tree();
        }
        self
    }

    /// Adds a node to the tree, for all that was read since `start`.
    pub fn record(&self, kind: NodeKind, start: Self) {
        let node = start.is_before(*self).then_some(Node { kind, words: start.at..self.at });
        self.tree.nodes.borrow_mut().extend(node);
    }

    /// What `read` gives for a copy of this cursor. It adds no nodes.
    pub fn look_ahead<T>(mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let count = self.tree.nodes.borrow().len();
        let result = read(&mut self);
        self.tree.nodes.borrow_mut().truncate(count);
        result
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

    /// Moves past one of Rust's token trees, which may be a `macro_rules!` fragment.
    pub fn skip_tree(&mut self) {
        match self.fragment() {
            Some((_, length)) => self.at += length,
            None => self.skip(),
        }
    }

    fn fragment(&self) -> Option<&'a (proc_macro2::Group, usize)> {
        self.words()
            .first()?
            .fragment
            .as_deref()
            .filter(|(_, length)| *length <= self.words().len())
    }

    /// Inline, the token trees that are left.
    pub fn trees(mut self) -> impl Iterator<Item = TokenTree> + use<'a> {
        std::iter::from_fn(move || {
            let fragment = self.fragment().map(|(group, _)| group.clone().into());
            let tree = fragment.or_else(|| self.words().first()?.tree.clone());
            self.skip_tree();
            tree
        })
    }

    /// The words that are left, for a message. If they are many, `…`.
    pub fn spelled(self) -> String {
        let (Some(first), Some(last), ..=40) =
            (self.words().first(), self.words().last(), self.words().len())
        else {
            return if self.is_done() { "" } else { "…" }.to_owned();
        };
        match self.tree.text {
            Some(text) => text[first.place.to(last.place).range()].to_owned(),
            None => spelled(self.trees().collect()),
        }
    }

    /// The place of the next word; at the very end, of the last.
    pub fn place(&self) -> Place {
        let words = &self.tree.words;
        words.get(self.at).or(words.last()).map_or_else(Place::default, |word| word.place)
    }

    /// Inline, the span of the next word.
    pub fn span(&self) -> Option<Span> {
        Some(self.tree.words.get(self.at)?.tree.as_ref()?.span())
    }

    /// The place of all that was read since `start`.
    pub fn since(&self, start: Self) -> Place {
        self.tree.words[start.at..self.at]
            .last()
            .map_or(start.place(), |last| start.place().to(last.place))
    }

    /// Whether the next words are `marks`, with no space between them.
    pub fn sees(&self, marks: &str) -> bool {
        marks.char_indices().all(|(offset, wanted)| {
            let word = self.words().get(offset).map(|word| &word.kind);
            matches!(word, Some(&Kind::Mark(mark, joint)) if mark == wanted && (joint || offset + 1 == marks.len()))
        })
    }

    /// Whether a group in braces is next.
    pub fn sees_block(&self) -> bool {
        matches!(self.peek(), Some(Kind::Open(Delimiter::Brace, _)))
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
        let name =
            self.keyword().filter(|&name| name != "r#").ok_or_else(|| self.expected(what))?;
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
            Some(Kind::Literal(literal)) if literal.starts_with('\'') => {
                let mut after = *self;
                after.skip();
                let help = if after.sees("..") {
                    "a range of characters is a pattern, such as `r\"[a-z]\"`"
                } else {
                    "a literal stands in double quotes, even if it is one character"
                };
                Err(self.expected(what).help(help).into())
            }
            _ => Err(self.expected(what)),
        }
    }

    pub fn number<T: std::str::FromStr>(&mut self, what: &str) -> Parsed<Placed<T>> {
        let start = *self;
        let sign = if self.eat("-") { "-" } else { "" };
        let value = match self.peek() {
            Some(Kind::Literal(digits)) => {
                let number = syn::parse_str::<syn::LitInt>(digits).ok();
                number.and_then(|number| format!("{sign}{}", number.base10_digits()).parse().ok())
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

    /// The error that `what` should be next.
    pub fn expected(&self, what: &str) -> Box<Diagnostic> {
        let found = match self.tree.words.get(self.at).map(|word| &word.kind) {
            Some(Kind::Name(text) | Kind::Literal(text)) => format!("`{text}`"),
            Some(Kind::Mark(..)) if self.sees("=>") => "`=>`".to_owned(),
            Some(Kind::Mark(mark, _)) => format!("`{mark}`"),
            Some(Kind::Doc(_)) => "a doc comment".to_owned(),
            Some(Kind::Open(Delimiter::Parenthesis, _)) => "`(`".to_owned(),
            Some(Kind::Open(Delimiter::Bracket, _)) => "`[`".to_owned(),
            Some(Kind::Open(..)) => "`{`".to_owned(),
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
