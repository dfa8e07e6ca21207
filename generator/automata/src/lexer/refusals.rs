//! What a pattern cannot have, and where in it to point.

use super::escapes;
use crate::diagnostic::codes::lexer as code;
use crate::diagnostic::{Diagnostic, Place, width};
use regex_syntax::ast::{self, Ast};
use regex_syntax::hir;
use std::ops::Range;

/// The most named classes in all patterns. Each is thousands of ranges once it is looked up.
const MAX_CLASSES: usize = 5_000;
/// What a class counts as if it ignores case, which takes a step for each of its characters.
const FOLDED_CLASS: usize = 20;
/// A range of fewer characters than this is folded in no time.
const SHORT_RANGE: u32 = 2_048;

/// What is wrong, and where in the expanded pattern.
pub type Refusal = (Box<Diagnostic>, ast::Span);

pub fn malformed(error: &ast::Error) -> Refusal {
    let (before, rest) = error.pattern().split_at(error.span().start.offset);
    let refusal = match error.kind() {
        ast::ErrorKind::UnsupportedLookAround => unsupported("look-around")
            .help("the longest match wins, so a keyword never takes the start of a longer name")
            .help("to look further, let a Rust function finish the token: `r\"…\" with function`"),
        ast::ErrorKind::UnsupportedBackreference => {
            match escapes::octal(rest, escapes::ends_in_class(before)) {
                Some(help) => unsupported("an octal escape").help(help),
                None => unsupported("a back-reference").help(
                    "a counted delimiter is written `\"[\" \"=\"* \"[\" .. \"]\" \"=\"* \"]\"`",
                ),
            }
        }
        kind @ (ast::ErrorKind::EscapeUnrecognized | ast::ErrorKind::ClassEscapeInvalid) => {
            escapes::translation(rest).into_iter().fold(bad(kind), Diagnostic::help)
        }
        kind @ ast::ErrorKind::RepetitionMissing => bad(kind)
            .help("to match the character itself, put `\\` before it, or write a literal, `\"…\"`"),
        kind => bad(kind),
    };
    (refusal.into(), *error.span())
}

pub fn meaningless(error: &hir::Error) -> Refusal {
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

/// Finds anchors, lazy repeats, and more classes than there is time to look up.
pub struct Supported<'a> {
    /// The classes of the grammar so far.
    pub classes: &'a mut usize,
    /// Whether any of the pattern so far ignores case.
    pub ignores_case: bool,
}

impl Supported<'_> {
    fn count_class(&mut self, is_folded: bool, span: ast::Span) -> Result<(), Refusal> {
        *self.classes += if is_folded { FOLDED_CLASS } else { 1 };
        if *self.classes <= MAX_CLASSES {
            return Ok(());
        }
        let message = format!("the patterns have more than {MAX_CLASSES} classes such as `\\w`");
        let error = Diagnostic::error(code::LEXER_TOO_LARGE, message)
            .note(format!("a large class that ignores case counts as {FOLDED_CLASS}"))
            .help("where ASCII is enough, write its ranges: `[a-zA-Z0-9_]`");
        Err((error.into(), span))
    }
}

impl ast::Visitor for Supported<'_> {
    type Output = ();
    type Err = Refusal;

    fn finish(self) -> Result<(), Refusal> {
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ast::ClassSetItem) -> Result<(), Refusal> {
        match item {
            ast::ClassSetItem::Unicode(_) | ast::ClassSetItem::Perl(_) => {
                self.count_class(self.ignores_case, *item.span())
            }
            ast::ClassSetItem::Range(range)
                if self.ignores_case && range.end.c as u32 - range.start.c as u32 > SHORT_RANGE =>
            {
                self.count_class(true, range.span)
            }
            ast::ClassSetItem::Bracketed(inner) if self.ignores_case && inner.negated => {
                self.count_class(true, inner.span)
            }
            _ => Ok(()),
        }
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Refusal> {
        let lazy = || {
            unsupported("a lazy repeat")
                .note("the longest match always wins")
                .help("to stop at the first closing text, write delimiters: `\"/*\" .. \"*/\"`")
        };
        let swaps_greed = |flags: &ast::Flags| flags.flag_state(ast::Flag::SwapGreed) == Some(true);
        let flags = match ast {
            Ast::Flags(set) => Some(&set.flags),
            Ast::Group(group) => group.flags(),
            _ => None,
        };
        self.ignores_case |=
            flags.and_then(|it| it.flag_state(ast::Flag::CaseInsensitive)) == Some(true);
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
            Ast::ClassUnicode(class) => return self.count_class(self.ignores_case, class.span),
            Ast::ClassPerl(class) => return self.count_class(false, class.span),
            _ => return Ok(()),
        };
        Err((error.into(), span))
    }
}

/// Marks the bytes `range` of `pattern`, which is written at `place`.
pub fn point(
    error: Diagnostic,
    pattern: &str,
    place: Place,
    range: Range<usize>,
) -> Box<Diagnostic> {
    // Only in a file is a place made of bytes: the pattern, `r`, two quotes and pairs of `#`.
    if let Some(hashes) = place.range().len().checked_sub(pattern.len() + 3) {
        let start = place.start as usize + 2 + hashes / 2;
        return error
            .at(Place::in_file(place.file, start + range.start..start + range.end), "")
            .into();
    }
    let before = pattern[..range.start].rsplit('\n').next().unwrap_or_default();
    let after = pattern[range.start..].lines().next().unwrap_or_default();
    let before: String = before.chars().skip(before.chars().count().saturating_sub(40)).collect();
    let after: String = after.chars().take(40).collect();
    let marked = width(&pattern[range]).min(width(&after)).max(1);
    let carets = " ".repeat(width(&before)) + &"^".repeat(marked);
    let line = (before + &after).replace('\t', "    ");
    let mut error = error.at(place, "");
    error.notes.insert(0, format!("in the pattern, at\n  {line}\n  {carets}"));
    error.into()
}
