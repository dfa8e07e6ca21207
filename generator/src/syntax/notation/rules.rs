//! Rules, their alternatives, and the terms in those.

use super::attributes::Attributes;
use super::cursor::{Cursor, Parsed};
use super::words::Kind;
use super::{MAX_NESTING, is_keyword, rust};
use crate::diagnostic::codes::syntax as code;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::syntax::{AlternativeDecl, Binding, Item, Placed, RuleDecl, Term, TermKind};
use proc_macro2::Delimiter;

/// Reads a rule into `rules`. It is there once its name is read, whatever goes wrong later.
pub fn rule(
    cursor: &mut Cursor<'_>,
    mut attributes: Attributes<'_>,
    rules: &mut Vec<RuleDecl>,
    diagnostics: &mut Diagnostics,
) -> Parsed<()> {
    let start = *cursor;
    let mut visibility = None;
    if cursor.eat_keyword("pub") {
        cursor.eat_group(Delimiter::Parenthesis);
        visibility = Some(cursor.code_since(start)?.tokens);
    }
    if !cursor.eat_keyword("rule") {
        return Err(cursor.expected("`rule`"));
    }
    let position = rules.len();
    rules.push(RuleDecl {
        visibility,
        ..RuleDecl::plain(cursor.name("the rule's name")?, Vec::new())
    });
    let rule = &mut rules[position];
    if cursor.eat("<") {
        rule.parameters = angle_list(cursor, |cursor| cursor.name("a parameter"))?;
    }
    rule.ty = cursor.eat(":").then(|| rust::ty(cursor)).transpose()?;
    let what = if rule.ty.is_some() { "`{`" } else { "`: Type` or `{`" };
    let mut body = cursor.group(Delimiter::Brace, what)?;
    while !body.is_done() {
        match alternative(&mut body) {
            Ok(alternative) => rule.alternatives.push(alternative),
            Err(error) => {
                diagnostics.push(*error);
                while !body.is_done() && !body.eat(",") {
                    if body.eat("=>") { _ = rust::action(&mut body) } else { body.skip() }
                }
            }
        }
    }
    rule.inline = attributes.flag("inline")?.is_some();
    if !rule.inline {
        rule.display =
            attributes.value("display", |inside| inside.string("a string"))?.map(|text| text.value);
    }
    rule.docs = attributes.finish(if rule.inline { "an inlined rule" } else { "a rule" })?;
    Ok(())
}

fn alternative(cursor: &mut Cursor<'_>) -> Parsed<AlternativeDecl> {
    let mut attributes = Attributes::read(cursor)?;
    let mut alternative = AlternativeDecl {
        precedence: attributes.value("prec", precedence)?,
        greedy: attributes.flag("greedy")?,
        label: attributes.value("name", |inside| inside.name("a name"))?,
        message: attributes
            .value("message", |inside| inside.string("a string"))?
            .map(|text| text.value),
        span: cursor.span(),
        ..AlternativeDecl::default()
    };
    attributes.finish("an alternative")?;
    let start = *cursor;
    alternative.items = sequence(cursor, 0)?;
    alternative.place = cursor.since(start);
    if alternative.items.is_empty() {
        return Err(cursor
            .expected("a symbol")
            .help("the empty alternative is written `()`")
            .into());
    }
    if cursor.eat("=>") {
        alternative.action = Some(rust::action(cursor)?);
    } else if cursor.sees("|") {
        let help = "alternatives end with `,`, as match arms do; `|` belongs in a group: `(a | b)`";
        return Err(cursor.expected("`,` or `=>`").help(help).into());
    } else if !cursor.sees(",") {
        cursor.expect_end("a symbol, `,` or `=>`")?;
    }
    cursor.eat(",");
    Ok(alternative)
}

fn sequence(cursor: &mut Cursor<'_>, depth: usize) -> Parsed<Vec<Item>> {
    let mut items = Vec::new();
    while matches!(
        cursor.peek(),
        Some(Kind::Name(_) | Kind::Literal(_) | Kind::Open(Delimiter::Parenthesis, _))
    ) {
        items.push(Item { binding: binding(cursor)?, term: term(cursor, depth)? });
    }
    Ok(items)
}

/// The `name:` or `mut name:` that is next, if one is. `_:` binds nothing.
fn binding(cursor: &mut Cursor<'_>) -> Parsed<Option<Binding>> {
    let start = *cursor;
    let mut ahead = start;
    ahead.eat_keyword("mut");
    let Some(written) = ahead.keyword() else { return Ok(None) };
    let name = ahead.name("a name")?;
    let before_colon = ahead;
    if !ahead.eat(":") {
        return Ok(None);
    }
    if is_keyword(written) {
        return Err(Diagnostic::error(
            code::SYNTAX,
            format!("`{written}` is a keyword of Rust, so it cannot name a value"),
        )
        .at(name.place, "")
        .help(format!("choose another name, such as `{written}_`"))
        .into());
    }
    *cursor = ahead;
    let pattern = before_colon.code_since(start)?.tokens;
    Ok((written != "_").then_some(Binding { name, pattern }))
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
        inside.expect_end("a symbol, `|` or `)`")?;
        TermKind::Group(choices)
    } else {
        match atom(cursor, "a symbol")? {
            Placed { value: TermKind::Name(value), place } if cursor.eat("<") => TermKind::Call(
                Placed { value, place },
                angle_list(cursor, |cursor| term(cursor, depth + 1))?,
            ),
            atom => atom.value,
        }
    };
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
fn precedence(cursor: &mut Cursor<'_>) -> Parsed<Term> {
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
fn angle_list<'a, T>(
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
