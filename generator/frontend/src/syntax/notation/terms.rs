//! The terms of an alternative.

use super::cursor::{Cursor, Parsed};
use super::locations::LOCATIONS;
use super::words::Kind;
use super::{MAX_NESTING, NodeKind, habits, rust};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax as code;
use crate::syntax::{Binding, Item, Name, Placed, Term, TermKind};
use proc_macro2::Delimiter;

/// The terms that are next, inside `depth` others.
pub fn sequence(cursor: &mut Cursor<'_>, depth: usize) -> Parsed<Vec<Item>> {
    let mut items = Vec::new();
    while matches!(
        cursor.peek(),
        Some(
            Kind::Name(_)
                | Kind::Literal(_)
                | Kind::Mark('@', _)
                | Kind::Open(Delimiter::Parenthesis, _)
        )
    ) {
        items.push(Item { binding: binding(cursor)?, term: term(cursor, depth)? });
    }
    Ok(items)
}

/// The `name:` or `mut name:` that is next, if one is. `_:` binds nothing.
pub fn binding(cursor: &mut Cursor<'_>) -> Parsed<Option<Binding>> {
    let start = *cursor;
    let mut ahead = start;
    ahead.eat_keyword("mut");
    let Some(written) = ahead.keyword() else { return Ok(None) };
    let name = ahead.name("a name")?;
    let before_colon = ahead;
    if !ahead.eat(":") {
        return Ok(None);
    }
    check_binding(written, &name)?;
    *cursor = ahead;
    cursor.record(NodeKind::Binding, start);
    let pattern = rust::pattern(start, before_colon)?;
    Ok((written != "_").then_some(Binding { name, pattern }))
}

fn check_binding(written: &str, name: &Name) -> Parsed<()> {
    if rust::is_keyword(written) || written != name.value && !rust::can_be_raw(&name.value) {
        let message = format!("`{written}` is a keyword of Rust, so it cannot name a value");
        let help = format!("choose another name, such as `{}_`", name.value);
        return Err(Diagnostic::error(code::SYNTAX, message).at(name.place, "").help(help).into());
    }
    if !rust::is_identifier(&name.value) {
        return Err(rust::not_an_identifier(name, "a value").into());
    }
    Ok(())
}

/// The error that `what` should be next in an alternative, with help if another tool's habit is.
pub fn expected(cursor: &Cursor<'_>, what: &str) -> Box<Diagnostic> {
    let mut error = cursor.expected(what);
    error.help.extend(habits::at_symbol(*cursor));
    error
}

fn term(cursor: &mut Cursor<'_>, depth: usize) -> Parsed<Term> {
    let start = *cursor;
    let mut term = primary(cursor, depth)?;
    loop {
        let may_be_empty = cursor.sees("*");
        let mark = if may_be_empty { "*" } else { "+" };
        let value = if cursor.eat("?") {
            TermKind::Optional(Box::new(term))
        } else if cursor.eat(mark) {
            // The two marks need not touch, since a `macro_rules!` body passes `**` on as `* *`.
            let separator = cursor.eat(mark).then(|| primary(cursor, depth + 1)).transpose()?;
            TermKind::List {
                element: Box::new(term),
                separator: separator.map(Box::new),
                may_be_empty,
            }
        } else {
            return Ok(term);
        };
        cursor.record(NodeKind::Term, start);
        term = Placed { value, place: cursor.since(start) };
        check_depth(cursor, depth + height(&term))?;
    }
}

fn primary(cursor: &mut Cursor<'_>, depth: usize) -> Parsed<Term> {
    check_depth(cursor, depth)?;
    let start = *cursor;
    let value = if let Some(mut inside) = cursor.eat_group(Delimiter::Parenthesis) {
        let mut choices = vec![sequence(&mut inside, depth + 1)?];
        while inside.eat("|") {
            choices.push(sequence(&mut inside, depth + 1)?);
        }
        if inside.sees("=>") {
            let help = "a group has no action; make it a rule, with `#[inline]` if need be";
            return Err(inside.expected("`|` or `)`").help(help).into());
        }
        if !inside.is_done() {
            return Err(expected(&inside, "a symbol, `|` or `)`"));
        }
        TermKind::Group(choices)
    } else if cursor.eat("@") {
        let name = LOCATIONS.iter().find(|(name, _)| cursor.eat_keyword(&name[1..]));
        TermKind::Name(name.ok_or_else(|| expected(&start, "a symbol"))?.0.to_owned())
    } else {
        let symbol = atom(cursor, "a symbol").map_err(|mut error| {
            error.help.extend(habits::at_symbol(start));
            error
        })?;
        match symbol {
            Placed { value: TermKind::Name(value), place }
                if !habits::sees_binding(*cursor) && cursor.eat("<") =>
            {
                TermKind::Call(
                    Placed { value, place },
                    angle_list(cursor, |cursor| term(cursor, depth + 1))?,
                )
            }
            atom => atom.value,
        }
    };
    cursor.record(NodeKind::Term, start);
    Ok(Placed { value, place: cursor.since(start) })
}

/// A name, a literal or a pattern.
pub fn atom(cursor: &mut Cursor<'_>, what: &str) -> Parsed<Term> {
    let (kind, text): (fn(String) -> TermKind, _) = match cursor.sees_string() {
        Some(true) => (TermKind::Pattern, cursor.string(what)?),
        _ if cursor.keyword().is_some() => (TermKind::Name, cursor.name(what)?),
        _ => (TermKind::Literal, cursor.string(what)?),
    };
    Ok(Placed { value: kind(text.value), place: text.place })
}

/// The inside of `#[prec(…)]`.
pub fn precedence(cursor: &mut Cursor<'_>) -> Parsed<Term> {
    let start = *cursor;
    match cursor.eat_group(Delimiter::Parenthesis) {
        Some(inside) => {
            inside.expect_end("`)`")?;
            Ok(Placed { value: TermKind::nothing(), place: cursor.since(start) })
        }
        None => atom(cursor, "a token or a level's name"),
    }
}

/// What follows a `<`: elements with commas between, then `>`.
pub fn angle_list<'a, T>(
    cursor: &mut Cursor<'a>,
    mut element: impl FnMut(&mut Cursor<'a>) -> Parsed<T>,
) -> Parsed<Vec<T>> {
    let mut elements = vec![element(cursor)?];
    while cursor.eat(",") && !cursor.sees(">") {
        elements.push(element(cursor)?);
    }
    cursor.expect(">")?;
    Ok(elements)
}

/// How deeply terms nest inside `term`.
fn height(term: &Term) -> usize {
    let deepest = match &term.value {
        TermKind::Name(_) | TermKind::Literal(_) | TermKind::Pattern(_) => None,
        TermKind::Call(_, arguments) => arguments.iter().map(height).max(),
        TermKind::Group(choices) => choices.iter().flatten().map(|item| height(&item.term)).max(),
        TermKind::Optional(inner) => Some(height(inner)),
        TermKind::List { element, separator, .. } => {
            separator.as_deref().map(height).max(Some(height(element)))
        }
    };
    deepest.map_or(0, |deepest| deepest + 1)
}

fn check_depth(cursor: &Cursor<'_>, depth: usize) -> Parsed<()> {
    if depth > MAX_NESTING {
        let message = format!("terms are nested more than {MAX_NESTING} deep");
        return Err(Diagnostic::error(code::TOO_LARGE, message).at(cursor.place(), "").into());
    }
    Ok(())
}
