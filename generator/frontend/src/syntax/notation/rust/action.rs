//! Where an action ends.
//!
//! It ends where a match arm would. But it may also be statements, or be half typed, and then it
//! ends where all that follows reads as alternatives.

use super::super::cursor::{Cursor, Parsed};
use super::super::habits;
use super::super::rules::head;
use super::super::words::Kind;
use super::{Role, depth, parse_start, read};
use crate::diagnostic::codes::syntax::SYNTAX;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::syntax::{RustCode, TermKind};
use proc_macro2::{Delimiter, Group, Span, TokenTree};
use syn::Expr;
use syn::parse::Parse;

/// The `=>` that is next, and the action up to its comma. It is given as an expression that can be a function's
/// body. One that is missing or lacks its comma is reported, but kept.
pub fn action(cursor: &mut Cursor<'_>, diagnostics: &mut Diagnostics) -> Parsed<RustCode> {
    let arrow = cursor.span();
    cursor.expect("=>")?;
    if cursor.sees("?") {
        diagnostics.push(cursor.expected("an action").help(habits::FALLIBLE_ACTION));
        cursor.skip();
    }
    // No expression has a `=>` outside of brackets, so this one is a later alternative's.
    let (start, limit) = (*cursor, cursor.find(&["=>"]));
    if start.is_done() || start.sees(",") || has_action(start) && has_known_symbols(start) {
        diagnostics.push(*cursor.expected("an action"));
        return Ok(RustCode::unreachable(cursor.place()));
    }
    let arm = parse_start(start.until(limit), Expr::parse_with_earlier_boundary_rule);
    let arm = arm.and_then(Result::ok).map(|(arm, end)| (arm, start.at(end)));
    *cursor = match arm {
        Some((_, end)) if end.is_done() || end.sees(",") => end,
        Some((Expr::Block(block), end)) if block.label.is_none() && !end.sees(".") => end,
        Some((arm, end)) if ends_itself(&arm) && starts_alternative(end) => end,
        Some((_, end)) if has_action(end) => without_comma(start, end, diagnostics),
        _ => end_of_other(start, limit, diagnostics).inspect_err(|_| *cursor = limit)?,
    };
    let action = read(start, *cursor, Role::Value)?;
    Ok(match brackets_for(start.until(*cursor)) {
        Some(delimiter) => enclosed(action, delimiter, arrow),
        None => action,
    })
}

/// Whether `arm` needs no comma in a `match`.
pub fn ends_itself(arm: &Expr) -> bool {
    use Expr::{Block, Const, ForLoop, If, Loop, Match, TryBlock, Unsafe, While};
    matches!(
        arm,
        Block(_)
            | Const(_)
            | ForLoop(_)
            | If(_)
            | Loop(_)
            | Match(_)
            | TryBlock(_)
            | Unsafe(_)
            | While(_)
    )
}

/// Whether an alternative with an action is next.
fn has_action(cursor: Cursor<'_>) -> bool {
    cursor.look_ahead(|ahead| head(ahead).is_ok() && ahead.sees("=>"))
}

/// Whether an alternative is next, and not the `total` of `for x in xs { … } total`.
fn starts_alternative(cursor: Cursor<'_>) -> bool {
    has_action(cursor) || cursor.sees("#") || has_known_symbols(cursor)
}

/// Whether an alternative is next whose names are all declared.
fn has_known_symbols(cursor: Cursor<'_>) -> bool {
    cursor.look_ahead(|ahead| {
        let Ok(alternative) = head(ahead) else { return false };
        let mut are_known = true;
        for item in &alternative.items {
            item.term.visit(&mut |term| match &term.value {
                TermKind::Name(name) => are_known &= cursor.tree().declares(name),
                TermKind::Call(name, _) => are_known &= cursor.tree().declares(&name.value),
                _ => {}
            });
        }
        are_known
    })
}

/// The end of an action that is no match arm, or is too long for syn.
fn end_of_other<'a>(
    start: Cursor<'a>,
    limit: Cursor<'a>,
    diagnostics: &mut Diagnostics,
) -> Parsed<Cursor<'a>> {
    if let Some(end) = end_before_alternatives(start, limit) {
        return Ok(end);
    }
    // So a comma is missing, or else a later alternative has a fault of its own.
    let comma = Some(start.find(&[",", "=>"])).filter(|comma| comma.sees(","));
    let is_whole =
        |&end: &_| matches!(parse_start(start.until(end), syn::Block::parse_within), Some(Ok(_)));
    (comma.filter(is_whole))
        .or_else(|| Some(without_comma(start, last_alternative(start, limit)?, diagnostics)))
        .or(comma)
        .ok_or_else(|| runs_on(start, limit).into())
}

/// The first comma or block after which there are only alternatives, up to `limit`.
///
/// A comma inside Rust never passes, since a `>` or a `|` follows it that no alternative can have.
fn end_before_alternatives<'a>(start: Cursor<'a>, limit: Cursor<'a>) -> Option<Cursor<'a>> {
    let mut end = start;
    while end.is_before(limit) {
        let is_block = end.sees_block();
        end.skip_tree();
        if end.is_done() || end.sees(",") || is_block && starts_alternative(end) {
            match first_failure(end, limit) {
                Some(failure) => end = failure,
                None => return Some(end),
            }
        }
    }
    None
}

/// Reads alternatives up to `limit`, and gives the start of the first thing that is none.
fn first_failure<'a>(cursor: Cursor<'a>, limit: Cursor<'a>) -> Option<Cursor<'a>> {
    cursor.look_ahead(|ahead| {
        while ahead.is_before(limit) {
            ahead.eat(",");
            let start = *ahead;
            if !ahead.is_done() && head(ahead).is_err() {
                return Some(start);
            }
        }
        None
    })
}

/// The start of the alternative whose `=>` is at `limit`, with no comma to show it.
fn last_alternative<'a>(mut cursor: Cursor<'a>, limit: Cursor<'a>) -> Option<Cursor<'a>> {
    let starts = std::iter::from_fn(|| {
        cursor.skip_tree();
        cursor.is_before(limit).then_some(cursor)
    });
    starts.take(depth::FOR_ANY_STACK).find(|&start| has_action(start) && has_known_symbols(start))
}

fn without_comma<'a>(start: Cursor<'a>, end: Cursor<'a>, errors: &mut Diagnostics) -> Cursor<'a> {
    errors.push(runs_on(start, end.find(&["=>"])));
    end
}

fn runs_on(start: Cursor<'_>, limit: Cursor<'_>) -> Diagnostic {
    Diagnostic::error(SYNTAX, "this action runs into the next alternative")
        .at(limit.since(start), "")
        .help("end the action with a `,`")
}

/// The brackets that `action` needs to mean the same as an argument and as a function's body.
///
/// A half-typed action gets those that it will have once it is whole: to complete a name,
/// rust-analyzer expands the macro with and without it, and needs the same code before it in both.
fn brackets_for(action: Cursor<'_>) -> Option<Delimiter> {
    if action.keyword() == Some("let") || !action.find(&[";"]).is_done() {
        return Some(Delimiter::Brace);
    }
    let is_whole = |parser| Some(parse_start(action, parser)?.ok()?.1.is_done());
    if !is_whole(Expr::parse)? {
        return Some(Delimiter::Brace);
    }
    // As a statement, `m! {} - 1` or `match x {} + 1` would end at its braces.
    action.words().iter().find(|word| matches!(word.kind, Kind::Open(Delimiter::Brace, _)))?;
    let statements = parse_start(action, syn::Block::parse_within)?.map(|(all, _)| all.len());
    let is_arm = is_whole(Expr::parse_with_earlier_boundary_rule)?;
    (!statements.is_ok_and(|count| count == 1 || !is_arm)).then_some(Delimiter::Parenthesis)
}

/// `action` in brackets. rustc shows an error about those at `arrow`.
fn enclosed(mut action: RustCode, delimiter: Delimiter, arrow: Option<Span>) -> RustCode {
    let (open, close) = if delimiter == Delimiter::Brace { ("{ ", " }") } else { ("(", ")") };
    action.lines.first_mut().into_iter().for_each(|line| line.insert_str(0, open));
    action.lines.last_mut().into_iter().for_each(|line| *line += close);
    let mut group = Group::new(delimiter, action.tokens);
    arrow.into_iter().for_each(|arrow| group.set_span(Span::call_site().located_at(arrow)));
    RustCode { tokens: TokenTree::from(group).into(), ..action }
}
