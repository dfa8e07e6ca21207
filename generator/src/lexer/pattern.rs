//! Reading patterns, and refusing what a lexer cannot mean.

use super::fragments::{Expanded, MAX_LENGTH};
use crate::diagnostic::codes::{grammar::UNDEFINED, lexer as code};
use crate::diagnostic::{Diagnostic, Diagnostics, Place, closest};
use crate::grammar::{Grammar, Token, TokenId};
use crate::index::IndexVec;
use crate::syntax::Matcher;
use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self, Class, ClassUnicode, ClassUnicodeRange, Hir};
use std::ops::Range;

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
            Matcher::Literal(text) if lexing.ignore_case => {
                Ok(Hir::concat(text.chars().map(any_case).collect()))
            }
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
        ast::visit(&ast, Supported).map_err(located)?;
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

/// `letter` in either case. ASCII stays ASCII, so that `ſelect` is no keyword.
fn any_case(letter: char) -> Hir {
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(letter, letter)]);
    class.case_fold_simple();
    if letter.is_ascii() {
        class.intersect(&ClassUnicode::new([ClassUnicodeRange::new('\0', '\x7F')]));
    }
    Hir::class(Class::Unicode(class))
}

fn empty(token: &Token) -> Diagnostic {
    Diagnostic::error(code::EMPTY_TOKEN, format!("`{}` can match the empty text", token.written))
        .at(token.lexing.place, "")
        .note("a lexer would find it everywhere, and never move on")
        .help("make it take at least one character, say with `+` for `*`; a rule can leave it out with `?`")
}

/// What is wrong, and where in the expanded pattern.
type Refusal = (Box<Diagnostic>, ast::Span);

fn malformed(error: &ast::Error) -> Refusal {
    let refusal = match error.kind() {
        ast::ErrorKind::UnsupportedLookAround => unsupported("look-around")
            .help("the longest match wins, so a keyword never takes the start of a longer name")
            .help("to look further, let a Rust function finish the token: `r\"…\" with function`"),
        ast::ErrorKind::UnsupportedBackreference => unsupported("a back-reference")
            .help("a counted delimiter is written `\"[\" \"=\"* \"[\" .. \"]\" \"=\"* \"]\"`"),
        kind @ ast::ErrorKind::RepetitionMissing => bad(kind)
            .help("to match the character itself, put `\\` before it, or write a literal, `\"…\"`"),
        kind => bad(kind),
    };
    (refusal.into(), *error.span())
}

fn meaningless(error: &hir::Error) -> Refusal {
    let refusal = match error.kind() {
        kind @ hir::ErrorKind::InvalidUtf8 => {
            bad(kind).help("to parse bytes, declare `input bytes;`")
        }
        kind @ hir::ErrorKind::UnicodeNotAllowed => {
            bad(kind).help("a pattern over bytes can match UTF-8 inside `(?u:…)`")
        }
        kind => bad(kind),
    };
    (refusal.into(), *error.span())
}

fn bad(cause: &impl std::fmt::Display) -> Diagnostic {
    Diagnostic::error(code::PATTERN, format!("bad pattern: {cause}"))
}

fn unsupported(what: &str) -> Diagnostic {
    Diagnostic::error(code::UNSUPPORTED_PATTERN, format!("a token's pattern cannot have {what}"))
}

/// Finds anchors and lazy repeats.
struct Supported;

impl ast::Visitor for Supported {
    type Output = ();
    type Err = Refusal;

    fn finish(self) -> Result<(), Refusal> {
        Ok(())
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Refusal> {
        let lazy = || {
            unsupported("a lazy repeat")
                .note("the longest match always wins")
                .help("to stop at the first closing text, write delimiters: `\"/*\" .. \"*/\"`")
        };
        let swaps_greed = |flags: &ast::Flags| flags.flag_state(ast::Flag::SwapGreed) == Some(true);
        let (error, span) = match ast {
            Ast::Assertion(anchor) => {
                let error = unsupported("an anchor")
                    .note("a token starts where the last one ended, and is as long as it can be")
                    .help("remove it, write `\\^` or `\\$` for the character, or mark the token `#[at_start]`");
                (error, anchor.span)
            }
            Ast::Repetition(repeat) if !repeat.greedy => (lazy(), repeat.op.span),
            Ast::Flags(set) if swaps_greed(&set.flags) => (lazy(), set.span),
            Ast::Group(group) if group.flags().is_some_and(swaps_greed) => (lazy(), group.span),
            _ => return Ok(()),
        };
        Err((error.into(), span))
    }
}

/// Marks the bytes `range` of `pattern`, which is written at `place`.
fn point(error: Diagnostic, pattern: &str, place: Place, range: Range<usize>) -> Box<Diagnostic> {
    // Only in a file is a place made of bytes: the pattern, `r`, two quotes and pairs of `#`.
    if let Some(hashes) = place.range().len().checked_sub(pattern.len() + 3) {
        let start = place.start as usize + 2 + hashes / 2;
        return error.at(Place::new(start + range.start..start + range.end), "").into();
    }
    let before = pattern[..range.start].rsplit('\n').next().unwrap_or_default();
    let after = pattern[range.start..].lines().next().unwrap_or_default();
    let before: String = before.chars().skip(before.chars().count().saturating_sub(40)).collect();
    let after: String = after.chars().take(40).collect();
    let width = pattern[range].chars().count().min(after.chars().count()).max(1);
    let carets = " ".repeat(before.chars().count()) + &"^".repeat(width);
    let mut error = error.at(place, "");
    error.notes.insert(0, format!("in the pattern, at\n  {before}{after}\n  {carets}"));
    error.into()
}
