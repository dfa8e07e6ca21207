//! Reading literals and patterns.

use super::fragments::{Expanded, MAX_LENGTH};
use super::refusals::{Refusal, Supported, malformed, meaningless, point};
use crate::diagnostic::MAX_REPORTED;
use crate::diagnostic::codes::{grammar::UNDEFINED, lexer as code};
use crate::diagnostic::{Diagnostic, Diagnostics, Place, closest};
use crate::grammar::{Grammar, Token, TokenId};
use crate::index::IndexVec;
use crate::syntax::{Dialect, Matcher, any_case};
use regex_syntax::ast;
use regex_syntax::hir::{self, Class, Hir, HirKind};
use std::collections::HashMap;

/// What each token matches, with fragments expanded and `#[ignore_case]` applied.
///
/// There is nothing for a token that the lexer does not make, or whose pattern is wrong.
pub fn patterns(
    grammar: &Grammar,
    diagnostics: &mut Diagnostics,
) -> IndexVec<TokenId, Option<Hir>> {
    let mut reader = Reader { grammar, fragments: HashMap::new(), bytes: 0, classes: 0, errors: 0 };
    for (name, pattern) in &grammar.lexicon.fragments {
        let read =
            reader.attempt(diagnostics, |it| Some(it.read(&pattern.value, pattern.place, false)));
        // A stand-in for a wrong fragment keeps its uses from being errors too.
        reader
            .fragments
            .entry(&name.value)
            .or_insert(read.map_or("x".to_owned(), |(text, _)| text));
    }
    grammar.tokens.iter().map(|token| reader.attempt(diagnostics, |it| it.token(token))).collect()
}

struct Reader<'a> {
    grammar: &'a Grammar,
    /// The expanded text of the fragments that have been read.
    fragments: HashMap<&'a str, String>,
    /// What has been read and reported so far. Each has a limit.
    bytes: usize,
    classes: usize,
    errors: usize,
}

impl Reader<'_> {
    /// What `read` gives, unless it fails or reading has passed a limit.
    fn attempt<T>(
        &mut self,
        diagnostics: &mut Diagnostics,
        read: impl FnOnce(&mut Self) -> Option<Result<T, Box<Diagnostic>>>,
    ) -> Option<T> {
        if self.errors >= MAX_REPORTED {
            return None;
        }
        let outcome = read(self)?;
        let report = |error: Box<Diagnostic>| {
            self.errors += if error.code == code::LEXER_TOO_LARGE { MAX_REPORTED } else { 1 };
            diagnostics.push(*error);
        };
        outcome.map_err(report).ok()
    }

    /// Counts `text`, which is written at `place`.
    fn count(&mut self, text: &str, place: Place) -> Result<(), Box<Diagnostic>> {
        self.bytes += text.len();
        if self.bytes <= MAX_LENGTH {
            return Ok(());
        }
        let message =
            format!("the literals and patterns are longer than {} KiB in all", MAX_LENGTH >> 10);
        let error =
            Diagnostic::error(code::LEXER_TOO_LARGE, message).at(place, "the limit is passed here");
        Err(error.note("a fragment counts at each of its uses").into())
    }

    fn token(&mut self, token: &Token) -> Option<Result<Hir, Box<Diagnostic>>> {
        let lexing = &token.lexing;
        let read = match &lexing.matcher {
            Matcher::External => return None,
            Matcher::Literal(text) => {
                self.count(text, lexing.place).map(|()| literal(text, lexing.ignore_case))
            }
            Matcher::Pattern(text) => {
                self.read(text, lexing.place, lexing.ignore_case).map(|(_, hir)| hir)
            }
        };
        Some(read.and_then(|hir| match (matches_empty(&hir), self.grammar.settings.dialect) {
            (false, _) => Ok(hir),
            (true, Dialect::Lalrpop) => Ok(without_empty(&hir)),
            (true, _) => Err(empty(token).into()),
        }))
    }

    /// The expanded text of `pattern`, and its meaning.
    fn read(
        &mut self,
        pattern: &str,
        place: Place,
        ignore_case: bool,
    ) -> Result<(String, Hir), Box<Diagnostic>> {
        let lookup = |name: &str| self.fragments.get(name).map(String::as_str);
        let is_text = !self.grammar.lexicon.reads_bytes;
        let expanded = Expanded::new(pattern, is_text, lookup).map_err(|range| {
            point(self.unknown(&pattern[range.start + 1..range.end - 1]), pattern, place, range)
        })?;
        self.count(&expanded.text, place)?;
        let located = |(error, span): Refusal| {
            point(*error, pattern, place, expanded.written(span.start.offset..span.end.offset))
        };
        let ast = ast::parse::Parser::new()
            .parse(&expanded.text)
            .map_err(|it| located(malformed(&it)))?;
        let supported = Supported { classes: &mut self.classes, ignores_case: ignore_case };
        ast::visit(&ast, supported).map_err(located)?;
        let hir = hir::translate::TranslatorBuilder::new()
            .utf8(is_text)
            .unicode(is_text)
            .case_insensitive(ignore_case)
            .build()
            .translate(&expanded.text, &ast)
            .map_err(|error| located(meaningless(&error)))?;
        Ok((expanded.text, hir))
    }

    fn unknown(&self, name: &str) -> Diagnostic {
        let declared = self.grammar.lexicon.fragments.iter().map(|(name, _)| name.value.as_str());
        let error = Diagnostic::error(UNDEFINED, format!("there is no fragment `{name}` here"));
        error.help(match closest(name, declared.clone()) {
            _ if declared.clone().any(|known| known == name) => {
                "a fragment can use only those that are declared before it".to_owned()
            }
            Some(meant) => format!("did you mean `{meant}`?"),
            None => format!("declare it, `fragment {name} = r\"…\";`, or write a brace as `\\{{`"),
        })
    }
}

fn literal(text: &str, ignore_case: bool) -> Hir {
    if !ignore_case {
        return Hir::literal(text.as_bytes());
    }
    Hir::concat(text.chars().map(|it| Hir::class(Class::Unicode(any_case(it)))).collect())
}

/// Whether `hir` matches the empty text. Its `minimum_len` is unknown once any part matches no
/// text.
pub fn matches_empty(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => true,
        HirKind::Literal(_) | HirKind::Class(_) => false,
        HirKind::Repetition(repeat) => repeat.min == 0 || matches_empty(&repeat.sub),
        HirKind::Capture(group) => matches_empty(&group.sub),
        HirKind::Concat(parts) => parts.iter().all(matches_empty),
        HirKind::Alternation(choices) => choices.iter().any(matches_empty),
    }
}

/// If `pattern` matches the empty text, one that matches just all the rest.
#[cfg(feature = "_command")]
pub fn nonempty_pattern(pattern: &str) -> Option<String> {
    let wanted = without_empty(&regex_syntax::parse(pattern).ok().filter(matches_empty)?);
    let plain = pattern.strip_suffix('*').map(|repeated| format!("{repeated}+"));
    plain
        .filter(|it| regex_syntax::parse(it).is_ok_and(|it| it == wanted))
        .or(Some(wanted.to_string()))
}

/// What `hir` matches, less the empty text.
fn without_empty(hir: &Hir) -> Hir {
    match hir.kind() {
        _ if !matches_empty(hir) => hir.clone(),
        HirKind::Capture(group) => without_empty(&group.sub),
        HirKind::Alternation(choices) => {
            Hir::alternation(choices.iter().map(without_empty).collect())
        }
        // Either the first half takes text, or only the second does. Halves keep the copies few.
        HirKind::Concat(parts) => {
            let (first, second) = parts.split_at(parts.len() / 2);
            let [first, second] = [first, second].map(|half| Hir::concat(half.to_vec()));
            let later = without_empty(&second);
            Hir::alternation(vec![Hir::concat(vec![without_empty(&first), second]), later])
        }
        HirKind::Repetition(repeat) if repeat.max != Some(0) => {
            Hir::repetition(hir::Repetition { min: 1, ..repeat.with(without_empty(&repeat.sub)) })
        }
        _ => Hir::fail(),
    }
}

fn empty(token: &Token) -> Diagnostic {
    Diagnostic::error(code::EMPTY_TOKEN, format!("`{}` can match the empty text", token.written))
        .at(token.lexing.place, "")
        .note("a lexer would find it everywhere, and never move on")
        .help("make it take at least one character, say with `+` for `*`; a rule can leave it out with `?`")
}
