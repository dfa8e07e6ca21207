//! A yacc file's declarations and rules, before its symbols are told apart.

use super::scan::{Kind, Quoted, Spelling, Word};
use super::{File, Parsed, syntax_error};
use crate::diagnostic::codes::yacc as code;
use crate::diagnostic::{Diagnostic, Diagnostics, Failed, Place};
use crate::syntax::{Associativity, Dialect, Placed, Settings};

/// A symbol, where it is mentioned.
pub type Mention<'a> = Placed<Spelling<'a>>;

/// All that the file says. Declarations may come after the rules that they bear on.
#[derive(Default)]
pub struct Outline<'a> {
    pub settings: Settings,
    pub tokens: Vec<Token<'a>>,
    pub levels: Vec<Level<'a>>,
    /// What `%nterm` names.
    pub nonterminals: Vec<Mention<'a>>,
    /// What `%start` names.
    pub starts: Vec<Mention<'a>>,
    /// `%no-default-prec`
    pub only_explicit_precedence: bool,
    pub alternatives: Vec<Alternative<'a>>,
}

/// A member of `%token`.
pub struct Token<'a> {
    pub symbol: Mention<'a>,
    pub number: Option<u32>,
    pub alias: Option<Quoted<'a>>,
}

/// `%left` and its kin.
pub struct Level<'a> {
    pub associativity: Associativity,
    pub members: Vec<Token<'a>>,
    pub place: Place,
}

pub struct Alternative<'a> {
    pub rule: Placed<&'a str>,
    pub parts: Vec<Part<'a>>,
    /// `%prec`
    pub precedence: Option<Mention<'a>>,
    pub place: Place,
}

pub enum Part<'a> {
    Symbol(Mention<'a>),
    MidRuleAction(Place),
}

pub struct Parser<'a, 'p> {
    pub text: &'a str,
    /// The words that are left.
    words: &'p [Word<'a>],
    /// The place of the last word taken.
    pub last: Place,
    pub outline: Outline<'a>,
    pub file: &'p mut File,
    diagnostics: &'p mut Diagnostics,
}

/// Reads `words`. After an error it goes on at the next declaration or rule.
pub fn parse<'a>(
    text: &'a str,
    words: &[Word<'a>],
    file: &mut File,
    diagnostics: &mut Diagnostics,
) -> Result<Outline<'a>, Failed> {
    let Some(divider) = words.iter().find(|word| word.value == Kind::Rules) else {
        let head = words.iter().find(|word| matches!(word.value, Kind::Head(_)));
        let error = syntax_error(
            "a yacc file has `%%` before its rules",
            head.map_or_else(Place::default, |head| head.place),
        );
        return Err(diagnostics.fail(*error));
    };
    let settings = Settings { dialect: Dialect::Yacc, ..Settings::default() };
    let outline = Outline { settings, ..Outline::default() };
    let mut parser = Parser { text, words, last: Place::default(), outline, file, diagnostics };
    while let Some(word) = parser.take() {
        if let Err(error) = parser.statement(word, word.place > divider.place) {
            parser.diagnostics.push(*error);
            while !parser.sees_statement() {
                parser.take();
            }
        }
    }
    parser.diagnostics.checkpoint()?;
    if parser.outline.alternatives.is_empty() {
        return Err(parser.diagnostics.fail(*syntax_error("no rule follows `%%`", divider.place)));
    }
    Ok(parser.outline)
}

impl<'a, 'p> Parser<'a, 'p> {
    fn statement(&mut self, word: &Word<'a>, in_rules: bool) -> Parsed<()> {
        match &word.value {
            Kind::Rules | Kind::Prologue | Kind::Mark(b';') => Ok(()),
            Kind::Directive(name) => self.declaration(name),
            &Kind::Head(value) if in_rules => self.rule(Placed { value, place: word.place }),
            Kind::Head(_) => Err(syntax_error("rules belong after the `%%`", word.place)),
            _ if in_rules => Err(syntax_error("expected a rule: a name, then `:`", word.place)),
            _ => Err(syntax_error("expected a declaration, such as `%token`", word.place)),
        }
    }

    /// Whether the next word can start a declaration or a rule, or there is none.
    pub fn sees_statement(&self) -> bool {
        match self.peek() {
            Some(Kind::Directive(name)) => !matches!(&**name, "prec" | "empty" | "dprec" | "merge"),
            next => matches!(next, None | Some(Kind::Head(_) | Kind::Rules | Kind::Prologue)),
        }
    }

    pub fn peek(&self) -> Option<&'p Kind<'a>> {
        self.words.first().map(|word| &word.value)
    }

    pub fn take(&mut self) -> Option<&'p Word<'a>> {
        let (word, rest) = self.words.split_first()?;
        (self.words, self.last) = (rest, word.place);
        Some(word)
    }

    /// Takes the next word if `read` makes something of it.
    pub fn take_as<T>(&mut self, read: impl FnOnce(&Kind<'a>) -> Option<T>) -> Option<Placed<T>> {
        let value = read(self.peek()?)?;
        Some(Placed { value, place: self.take()?.place })
    }

    pub fn eat(&mut self, kind: &Kind<'a>) -> bool {
        self.take_as(|found| (found == kind).then_some(())).is_some()
    }

    pub fn symbol(&mut self) -> Option<Mention<'a>> {
        self.take_as(
            |kind| if let Kind::Symbol(symbol) = kind { Some(symbol.clone()) } else { None },
        )
    }

    pub fn number(&mut self) -> Option<Placed<u32>> {
        self.take_as(|kind| if let Kind::Number(number) = kind { Some(*number) } else { None })
    }

    /// The error that `what` does not follow the last word.
    pub fn expected(&self, what: &str) -> Box<Diagnostic> {
        let last = &self.text[self.last.range()];
        syntax_error(format!("expected {what} after `{last}`"), self.last)
    }

    /// Warns that `what`, at `place`, is read but does nothing.
    pub fn unsupported(&mut self, what: &str, place: Place, consequence: &str) {
        let warning = Diagnostic::warning(code::UNSUPPORTED, format!("{what} is not supported"));
        self.diagnostics.push(warning.at(place, consequence));
    }
}
