//! The terminals of a file, as tokens that a pattern tells apart.
//!
//! A generated lexer gives `Token(index, text)`, so its tokens are the caller's own too. Users see
//! the index, and so they have LALRPOP's order.

use super::templates::rust;
use super::{Conversion, Entry, File, spell};
use crate::diagnostic::codes::grammar as code;
use crate::diagnostic::{Diagnostic, Place};
use crate::index::Sort;
use crate::syntax::notation::cursor::Parsed;
use crate::syntax::{
    ExpectedTerminal, LalrpopRelease, Lexing, Matcher, Name, Placed, Term, TermKind, TokenDecl,
    TokenPattern, TokenValue, spelled,
};
use std::collections::HashMap;

/// The type of the value of a generated lexer's token.
const TEXT: &str = "& 'input str";

/// The terminals that are known so far.
#[derive(Default)]
pub struct Terminals {
    /// How a document mentions each, by its spelling.
    terms: HashMap<String, TermKind>,
    /// The type of each, by its spelling.
    pub types: HashMap<String, String>,
    /// The caller's own.
    converted: Vec<TokenDecl>,
    /// For each line that declares one of those, its position and what rules call it.
    expected: Vec<(usize, TermKind)>,
    /// Those of a generated lexer, each with the rank of its block.
    entries: Vec<(i32, Entry)>,
    /// The rank of those that only rules mention, if that is allowed.
    others: Option<i32>,
    has_lexer: bool,
    pub release: LalrpopRelease,
}

impl Terminals {
    /// Those that `file` declares.
    pub fn new(file: &File) -> Parsed<Self> {
        let mut terminals =
            Self { has_lexer: file.has_lexer(), release: file.release, ..Self::default() };
        let own = file.external.iter().find_map(|it| Some((it.token.as_ref()?, &it.conversions)));
        match (own, &file.blocks) {
            (Some((token, _)), Some(blocks)) => {
                let message = "a grammar with its own tokens has no `match`";
                let error = Diagnostic::error(code::UNSUPPORTED, message).at(blocks.place, "");
                return Err(error.at(token.place, "the tokens come from here").into());
            }
            (Some((token, conversions)), None) => {
                let whole = spelled(token.tokens.clone());
                conversions.iter().try_for_each(|it| terminals.convert(it, &whole))?;
            }
            (None, Some(blocks)) => {
                for (block, rank) in blocks.value.iter().rev().zip(1..) {
                    block.iter().try_for_each(|entry| terminals.add(entry.clone(), rank))?;
                }
            }
            (None, None) => terminals.others = Some(0),
        }
        Ok(terminals)
    }

    /// How a document mentions `term`, if it is a terminal.
    pub fn term(&mut self, term: &Term) -> Parsed<Option<TermKind>> {
        let spelling = spell(&term.value);
        if !self.terms.contains_key(&spelling) && !matches!(term.value, TermKind::Name(_)) {
            let Some(rank) = self.others else { return Err(self.undeclared(term).into()) };
            let (text, place) = (Some(term.clone()), term.place);
            self.add(Entry { terminal: text.clone(), text, place }, rank)?;
        }
        Ok(self.terms.get(&spelling).cloned())
    }

    /// The names of those that have one.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let entries = self.entries.iter().flat_map(|(_, entry)| &entry.terminal);
        let mapped = entries.filter_map(|term| match &term.value {
            TermKind::Name(name) => Some(name.as_str()),
            _ => None,
        });
        self.converted.iter().flat_map(|it| &it.name).map(|it| it.value.as_str()).chain(mapped)
    }

    fn undeclared(&self, term: &Term) -> Diagnostic {
        let help = match self.has_lexer {
            true => "add it to the `match`, or add `_` there to take all others".to_owned(),
            false => format!("add it to the `enum` in `extern`: `{} => …,`", term.value),
        };
        let message = format!("there is no terminal `{}`", term.value);
        Diagnostic::error(code::UNDEFINED, message).at(term.place, "").help(help)
    }

    fn declare(&mut self, terminal: &Term, text: &Matcher, ty: String) -> Parsed<()> {
        let spelling = spell(&terminal.value);
        let term =
            name_of(terminal, text).map_or(terminal.value.clone(), |it| TermKind::Name(it.value));
        if self.terms.insert(spelling.clone(), term).is_some() {
            let error =
                Diagnostic::error(code::DUPLICATE, format!("`{spelling}` is defined twice"));
            return Err(error.at(terminal.place, "").into());
        }
        self.types.insert(spelling, ty);
        Ok(())
    }

    fn add(&mut self, entry: Entry, rank: i32) -> Parsed<()> {
        let Some(text) = &entry.text else {
            self.others.get_or_insert(if self.release < LalrpopRelease::V0_20 { 0 } else { rank });
            return Ok(());
        };
        if let Some(terminal) = &entry.terminal {
            self.declare(terminal, &matcher(text), TEXT.to_owned())?;
        }
        self.entries.push((rank, entry));
        Ok(())
    }

    fn convert(&mut self, conversion: &Conversion, whole: &str) -> Parsed<()> {
        let Conversion { terminal, place, .. } = conversion;
        let matcher = match &terminal.value {
            TermKind::Literal(text) if !text.is_empty() => Matcher::Literal(text.clone()),
            _ => Matcher::External,
        };
        // LALRPOP lets a later line replace the pattern of an earlier, and expects both.
        let name = spell(&terminal.value);
        let earlier = self.terms.remove(&name).and_then(|_| {
            self.expected
                .iter()
                .find_map(|(position, own)| (spell(own) == name).then_some(*position))
        });
        self.declare(terminal, &matcher, conversion.ty().unwrap_or_else(|| whole.to_owned()))?;
        let lexing = Lexing { own: Some(pattern(conversion)?), ..Lexing::plain(matcher, *place) };
        self.expected.push((earlier.unwrap_or(self.converted.len()), terminal.value.clone()));
        match earlier {
            Some(position) => self.converted[position].lexing = lexing,
            None => self.converted.push(declaration(Some(terminal), lexing)),
        }
        Ok(())
    }

    /// Their declarations in order, and what errors call them.
    pub fn declarations(
        mut self,
        header: Place,
    ) -> Parsed<(Vec<TokenDecl>, Vec<ExpectedTerminal>)> {
        if !self.has_lexer {
            return Ok((self.converted, listed(self.expected, self.release)));
        }
        // Within a block a literal beats a pattern, but any token of an earlier block beats both.
        let key = |(rank, entry): &(i32, Entry)| match entry.text.as_ref().map(matcher) {
            Some(Matcher::Literal(text)) => (2 * rank + 1, text),
            Some(Matcher::Pattern(text)) => (2 * rank, text),
            _ => unreachable!("`_` is no entry"),
        };
        self.entries.order_by_key(key);
        if self.entries.iter().all(|(_, entry)| entry.terminal.is_some()) {
            let text = Placed { value: TermKind::Pattern(r"\s+".to_owned()), place: header };
            let rank = self.entries.last().map_or(0, |(rank, _)| rank + 1);
            self.entries.push((rank, Entry { text: Some(text), terminal: None, place: header }));
        }
        let declared = self.entries.iter().enumerate().map(|(index, ranked @ (_, entry))| {
            let text = entry.text.as_ref().expect("`_` is no entry");
            let mut lexing = Lexing::plain(matcher(text), text.place);
            lexing.rank = Some(Placed { value: key(ranked).0, place: text.place });
            lexing.is_ranked_as_pattern = true;
            if let Some(terminal) = entry.terminal.clone() {
                let parts = vec![format!("Token({index}, "), ")".to_owned()];
                let (types, place) = (vec![TEXT.to_owned()], entry.place);
                let cfg = Vec::new();
                lexing.own = Some(pattern(&Conversion { cfg, terminal, parts, types, place })?);
            }
            Ok(declaration(entry.terminal.as_ref(), lexing))
        });
        let terminals = self.entries.iter().map(|(_, entry)| entry.terminal.as_ref()).enumerate();
        let expected = terminals.filter_map(|(index, it)| Some((index, it?.value.clone())));
        Ok((declared.collect::<Parsed<_>>()?, listed(expected.collect(), self.release)))
    }
}

impl Conversion {
    /// The type of its value, unless that is the whole token.
    pub fn ty(&self) -> Option<String> {
        (!self.types.is_empty()).then(|| together(&self.types))
    }

    /// Its pattern, with one of `names` for each `<…>`.
    pub fn pattern(&self, names: &[String]) -> String {
        let names = names.iter().map(String::as_str).chain([""]);
        self.parts.iter().zip(names).flat_map(|(part, name)| [part, name]).collect()
    }
}

/// The only one of `parts`, or a tuple of them.
pub fn together(parts: &[String]) -> String {
    if let [only] = parts { only.clone() } else { format!("({})", parts.join(", ")) }
}

fn pattern(conversion: &Conversion) -> Parsed<Box<TokenPattern>> {
    let (count, code) = (conversion.types.len(), |text: &str| rust(text, conversion.place));
    let names = Vec::from_iter((0..count).map(|number| format!("__{number}")));
    let value = match conversion.ty() {
        Some(ty) => Some(TokenValue {
            ty: code(&ty)?,
            pattern: code(&conversion.pattern(&names))?,
            expression: code(&together(&names))?,
        }),
        None => None,
    };
    let pattern = code(&conversion.pattern(&vec!["_".to_owned(); count]))?;
    Ok(Box::new(TokenPattern { pattern, guard: None, value }))
}

fn matcher(text: &Term) -> Matcher {
    match &text.value {
        TermKind::Pattern(pattern) => Matcher::Pattern(pattern.clone()),
        TermKind::Literal(text) => Matcher::Literal(text.clone()),
        _ => Matcher::External,
    }
}

/// The name of `terminal` in a document. Only a literal that matches its own text needs none.
fn name_of(terminal: &Term, text: &Matcher) -> Option<Name> {
    let is_bare =
        matches!((&terminal.value, text), (TermKind::Literal(a), Matcher::Literal(b)) if a == b);
    (!is_bare).then(|| Name { value: spell(&terminal.value), place: terminal.place })
}

fn declaration(terminal: Option<&Term>, lexing: Lexing) -> TokenDecl {
    let name = terminal.and_then(|terminal| name_of(terminal, &lexing.matcher));
    let (skipped, place) = (terminal.is_none(), lexing.place);
    TokenDecl { name, display: None, skipped, lexing, cfg: Vec::new(), place }
}

/// `terminals` with the names and in the order of an error's list.
fn listed(mut terminals: Vec<(usize, TermKind)>, release: LalrpopRelease) -> Vec<ExpectedTerminal> {
    if release < LalrpopRelease::V0_21 {
        terminals.order_by_key(|(_, terminal)| match terminal {
            TermKind::Literal(text) => (0, text.clone()),
            TermKind::Pattern(text) => (1, text.clone()),
            other => (2, spell(other)),
        });
    }
    let name = |terminal: TermKind| match terminal {
        TermKind::Pattern(pattern) => format!("r#{pattern:?}#"),
        other => spell(&other),
    };
    terminals.into_iter().map(|(position, terminal)| (position, name(terminal))).collect()
}
