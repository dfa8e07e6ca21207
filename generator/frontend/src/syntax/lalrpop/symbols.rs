//! The symbols of an alternative.

use super::parser::separated;
use super::{CHOSEN, LOOKAHEAD, LOOKBEHIND, RECOVERY};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::{lalrpop as code, syntax::TOO_LARGE};
use crate::syntax::notation::cursor::{Cursor, Parsed};
use crate::syntax::notation::{MAX_NESTING, WordKind, rust};
use crate::syntax::{Binding, Item, Name, Placed, Term, TermKind};
use proc_macro2::{Delimiter, TokenStream};

/// The symbols that are next, inside `depth` others.
pub fn sequence(cursor: &mut Cursor<'_>, depth: usize) -> Parsed<Vec<Item>> {
    let mut items = Vec::new();
    while match cursor.peek() {
        Some(WordKind::Name(name)) => name != "if",
        Some(WordKind::Literal(_) | WordKind::Open(Delimiter::Parenthesis, _)) => true,
        Some(WordKind::Mark(mark, _)) => "<@!".contains(*mark),
        _ => false,
    } {
        items.push(item(cursor, depth)?);
    }
    Ok(items)
}

fn item(cursor: &mut Cursor<'_>, depth: usize) -> Parsed<Item> {
    let place = cursor.place();
    if !cursor.eat("<") {
        return Ok(term(cursor, depth)?.into());
    }
    let (start, mut end) = (*cursor, *cursor);
    end.eat_keyword("mut");
    end.skip();
    let binding = if end.sees(":") {
        let value = bound(cursor)?;
        cursor.expect(":")?;
        let name = Name { value, place: end.since(start) };
        Binding { name, pattern: rust::pattern(start, end)? }
    } else {
        Binding { name: Name { value: CHOSEN.to_owned(), place }, pattern: TokenStream::new() }
    };
    let term = term(cursor, depth)?;
    cursor.expect(">")?;
    Ok(Item { binding: Some(binding), term })
}

/// A name or a tuple of them, as an expression: with no `mut`.
fn bound(cursor: &mut Cursor<'_>) -> Parsed<String> {
    if let Some(inside) = cursor.eat_group(Delimiter::Parenthesis) {
        let parts = separated(inside, &mut bound)?;
        return Ok(format!("({}{})", parts.join(", "), if parts.len() == 1 { "," } else { "" }));
    }
    cursor.eat_keyword("mut");
    let written = cursor.keyword().filter(|it| !it.starts_with('`') && !rust::is_keyword(it));
    let written = written.ok_or_else(|| cursor.expected("a name for the value"))?;
    cursor.skip();
    Ok(written.to_owned())
}

/// One symbol, with any marks of repetition.
pub fn term(cursor: &mut Cursor<'_>, mut depth: usize) -> Parsed<Term> {
    let start = *cursor;
    let mut value = operand(cursor, deeper(&mut depth, cursor)?)?;
    loop {
        let term = Placed { value, place: cursor.since(start) };
        value = match ["?", "*", "+"].into_iter().find(|mark| cursor.eat(mark)) {
            Some("?") => TermKind::Optional(Box::new(term)),
            Some(mark) => {
                let (element, may_be_empty) = (Box::new(term), mark == "*");
                TermKind::List { element, separator: None, may_be_empty }
            }
            None => return Ok(term),
        };
        deeper(&mut depth, &start)?;
    }
}

fn deeper(depth: &mut usize, cursor: &Cursor<'_>) -> Parsed<usize> {
    *depth += 1;
    if *depth <= MAX_NESTING {
        return Ok(*depth);
    }
    let message = format!("symbols are nested more than {MAX_NESTING} deep");
    Err(Diagnostic::error(TOO_LARGE, message).at(cursor.place(), "").into())
}

fn operand(cursor: &mut Cursor<'_>, depth: usize) -> Parsed<TermKind> {
    if let Some(mut inside) = cursor.eat_group(Delimiter::Parenthesis) {
        let items = sequence(&mut inside, depth)?;
        inside.expect_end("a symbol, or `)`")?;
        let mut bindings = items.iter().flat_map(|item| &item.binding);
        if let Some(named) = bindings.find(|binding| binding.name.value != CHOSEN) {
            let error = Diagnostic::error(code::NAMED, "a symbol in a group cannot have a name");
            let help = "choose it with `<…>`, and name the whole group: `<items:(<Item> \",\")*>`";
            return Err(error.at(named.name.place, "").help(help).into());
        }
        return Ok(TermKind::Group(vec![items]));
    }
    if cursor.eat(RECOVERY) {
        return Ok(TermKind::Name(RECOVERY.to_owned()));
    }
    if cursor.eat("@") {
        let name = [LOOKAHEAD, LOOKBEHIND].into_iter().find(|it| cursor.eat_keyword(&it[1..]));
        return Ok(TermKind::Name(name.ok_or_else(|| cursor.expected("`L` or `R`"))?.to_owned()));
    }
    if cursor.keyword().is_none() {
        return Ok(terminal(cursor, "a symbol")?.value);
    }
    let name = name(cursor, "a symbol")?;
    // With a space before it, the `<` starts the next symbol.
    if cursor.place().start != name.place.end || !cursor.eat("<") {
        return Ok(TermKind::Name(name.value));
    }
    Ok(TermKind::Call(name, listed(cursor, &mut |cursor| argument(cursor, depth))?))
}

/// An argument in `<…>` is chosen wherever it lands. It is kept as a call of a macro with no name.
fn argument(cursor: &mut Cursor<'_>, depth: usize) -> Parsed<Term> {
    let start = *cursor;
    if !cursor.eat("<") {
        return term(cursor, depth);
    }
    let inner = term(cursor, depth)?;
    cursor.expect(">")?;
    let (value, place) = (String::new(), cursor.since(start));
    Ok(Placed { value: TermKind::Call(Name { value, place }, vec![inner]), place })
}

/// What is inside `term`, if that is an argument in `<…>`.
pub fn chosen_argument(term: &Term) -> Option<&Term> {
    match &term.value {
        TermKind::Call(name, inner) if name.value.is_empty() => {
            inner.first().map(|it| chosen_argument(it).unwrap_or(it))
        }
        _ => None,
    }
}

/// `<term>`
pub fn chosen(term: &Term) -> Item {
    let name = Name { value: CHOSEN.to_owned(), place: term.place };
    Item { binding: Some(Binding { name, pattern: TokenStream::new() }), term: term.clone() }
}

/// A literal, a pattern or a name.
pub fn terminal(cursor: &mut Cursor<'_>, what: &str) -> Parsed<Term> {
    let (Placed { value, place }, kind): (_, fn(_) -> _) = match cursor.sees_string() {
        None if cursor.keyword().is_some() => (cursor.name(what)?, TermKind::Name),
        Some(true) => (cursor.string(what)?, TermKind::Pattern),
        _ => (cursor.string(what)?, TermKind::Literal),
    };
    Ok(Placed { value: kind(value), place })
}

/// An identifier, or any text between backticks.
pub fn name(cursor: &mut Cursor<'_>, what: &str) -> Parsed<Name> {
    let name = cursor.name(what)?;
    Ok(Name { value: name.value.trim_matches('`').to_owned(), ..name })
}

/// The items up to a `>`, with commas between them.
pub fn listed<'a, T>(
    cursor: &mut Cursor<'a>,
    item: &mut dyn FnMut(&mut Cursor<'a>) -> Parsed<T>,
) -> Parsed<Vec<T>> {
    let mut items = Vec::new();
    while !cursor.eat(">") {
        items.push(item(cursor)?);
        if !cursor.sees(">") && !cursor.eat(",") {
            return Err(cursor.expected("`,` or `>`"));
        }
    }
    Ok(items)
}

/// `term` in LALRPOP's notation. That is also the name of the rule that it becomes.
pub fn spell(term: &TermKind) -> String {
    let item = |Item { binding, term }: &Item| match binding {
        Some(_) => format!("<{}>", spell(&term.value)),
        None => spell(&term.value),
    };
    match term {
        TermKind::Name(_) | TermKind::Literal(_) | TermKind::Pattern(_) => term.to_string(),
        TermKind::Call(name, arguments) => {
            let arguments = Vec::from_iter(arguments.iter().map(|it| spell(&it.value)));
            format!("{}<{}>", name.value, arguments.join(", "))
        }
        TermKind::Group(choices) => {
            format!("({})", Vec::from_iter(choices.iter().flatten().map(item)).join(" "))
        }
        TermKind::Optional(inner) => spell(&inner.value) + "?",
        TermKind::List { element, may_be_empty, .. } => {
            spell(&element.value) + if *may_be_empty { "*" } else { "+" }
        }
    }
}
