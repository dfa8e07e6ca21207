//! Reading literals and patterns.

use super::fragments::{Expanded, MAX_LENGTH};
use super::refusals::{Refusal, Supported, malformed, meaningless, point};
use crate::diagnostic::codes::{grammar::UNDEFINED, lexer as code};
use crate::diagnostic::{Diagnostic, Diagnostics, Place, closest};
use crate::grammar::{Grammar, Token, TokenId};
use crate::index::IndexVec;
use crate::syntax::{Matcher, any_case};
use regex_syntax::ast;
use regex_syntax::hir::{self, Class, Hir};

/// What each token matches, with fragments expanded and `#[ignore_case]` applied.
///
/// There is nothing for a token that the lexer does not make, or whose pattern is wrong.
pub fn patterns(
    grammar: &Grammar,
    diagnostics: &mut Diagnostics,
) -> IndexVec<TokenId, Option<Hir>> {
    let mut reader = Reader { grammar, fragments: Vec::new() };
    for (_, pattern) in &grammar.lexicon.fragments {
        let read = reader.read(&pattern.value, pattern.place, false);
        // A stand-in for a wrong fragment keeps its uses from being errors too.
        let text = read.map(|(text, _)| text).map_err(|error| diagnostics.push(*error));
        reader.fragments.push(text.unwrap_or_else(|()| "x".to_owned()));
    }
    let read = |token| reader.token(token)?.map_err(|error| diagnostics.push(*error)).ok();
    grammar.tokens.iter().map(read).collect()
}

struct Reader<'a> {
    grammar: &'a Grammar,
    /// The expanded text of the fragments that have been read.
    fragments: Vec<String>,
}

impl Reader<'_> {
    fn token(&self, token: &Token) -> Option<Result<Hir, Box<Diagnostic>>> {
        let lexing = &token.lexing;
        let read = match &lexing.matcher {
            Matcher::External => return None,
            Matcher::Literal(text) if lexing.ignore_case => Ok(Hir::concat(
                text.chars().map(|it| Hir::class(Class::Unicode(any_case(it)))).collect(),
            )),
            Matcher::Literal(text) => Ok(Hir::literal(text.as_bytes())),
            Matcher::Pattern(text) => {
                self.read(text, lexing.place, lexing.ignore_case).map(|(_, hir)| hir)
            }
        };
        Some(read.and_then(|hir| match hir.properties().minimum_len() {
            Some(0) => Err(empty(token).into()),
            _ => Ok(hir),
        }))
    }

    /// The expanded text of `pattern`, and its meaning.
    fn read(
        &self,
        pattern: &str,
        place: Place,
        ignore_case: bool,
    ) -> Result<(String, Hir), Box<Diagnostic>> {
        let declared = &self.grammar.lexicon.fragments;
        let lookup = |name: &str| {
            let position = declared.iter().position(|(known, _)| known.value == name)?;
            self.fragments.get(position).map(String::as_str)
        };
        let expanded = Expanded::new(pattern, lookup).map_err(|range| {
            point(self.unknown(&pattern[range.start + 1..range.end - 1]), pattern, place, range)
        })?;
        if expanded.text.len() > MAX_LENGTH {
            let message =
                format!("this pattern is longer than {MAX_LENGTH} bytes, with its fragments");
            return Err(Diagnostic::error(code::LEXER_TOO_LARGE, message).at(place, "").into());
        }
        let located = |(error, span): Refusal| {
            point(*error, pattern, place, expanded.written(span.start.offset..span.end.offset))
        };
        let is_text = !self.grammar.lexicon.reads_bytes;
        let ast = ast::parse::Parser::new()
            .parse(&expanded.text)
            .map_err(|it| located(malformed(&it)))?;
        ast::visit(&ast, Supported::default()).map_err(located)?;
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

fn empty(token: &Token) -> Diagnostic {
    Diagnostic::error(code::EMPTY_TOKEN, format!("`{}` can match the empty text", token.written))
        .at(token.lexing.place, "")
        .note("a lexer would find it everywhere, and never move on")
        .help("make it take at least one character, say with `+` for `*`; a rule can leave it out with `?`")
}
