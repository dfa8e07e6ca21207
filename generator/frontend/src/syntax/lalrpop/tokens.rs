//! The `extern` and `match` declarations.

use super::attributes::attributes;
use super::parser::separated;
use super::{Conversion, Entry, External, symbols};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::grammar::DUPLICATE;
use crate::syntax::Placed;
use crate::syntax::notation::cursor::{Cursor, Parsed};
use crate::syntax::notation::{WordKind, rust};
use proc_macro2::Delimiter;

/// `extern { … }`
pub fn external(cursor: &mut Cursor<'_>) -> Parsed<External> {
    let (start, mut external) = (*cursor, External::default());
    cursor.skip();
    let mut inside = cursor.group(Delimiter::Brace, "`{`")?;
    while !inside.is_done() {
        let (place, is_type) = (inside.place(), inside.eat_keyword("type"));
        let declared = match (is_type, inside.keyword()) {
            (false, Some("enum")) => &mut external.token,
            (false, _) => return Err(inside.expected("`type` or `enum`")),
            (true, Some("Location")) => &mut external.location,
            (true, Some("Error")) => &mut external.error,
            (true, _) => return Err(inside.expected("`Location` or `Error`")),
        };
        if let Some(first) = declared {
            let error = Diagnostic::error(DUPLICATE, "this type is declared twice");
            return Err(error.at(place, "").at(first.place, "first declared here").into());
        }
        inside.skip();
        if is_type {
            inside.expect("=")?;
        }
        *declared = Some(rust::ty(&mut inside)?);
        if is_type {
            inside.expect(";")?;
        } else {
            let lines = inside.group(Delimiter::Brace, "`{`")?;
            external.conversions = separated(lines, &mut conversion)?;
        }
    }
    Ok(External { place: cursor.since(start), ..external })
}

fn conversion(cursor: &mut Cursor<'_>) -> Parsed<Conversion> {
    let start = *cursor;
    let cfg = attributes(cursor, &["cfg"])?.cfg;
    let terminal = symbols::terminal(cursor, "a terminal")?;
    cursor.expect("=>")?;
    let (first, end) = (*cursor, cursor.find(&[","]));
    let whole = rust::until(cursor, end, "a pattern")?.place;

    // The text is cut at each outermost `<` and `>`, so the types are every second piece.
    let (mut rest, mut pieces, mut depth, mut in_arrow) = (whole, Vec::new(), 0, false);
    for word in first.until(end).words() {
        let (before, mark) = (depth, if let WordKind::Mark(it, _) = word.kind { it } else { ' ' });
        depth += i32::from(mark == '<') - i32::from(mark == '>' && !in_arrow);
        if (before == 0) != (depth == 0) {
            let piece = crate::diagnostic::Place { end: word.place.start, ..rest };
            pieces.push(cursor.tree().text_at(piece).to_owned());
            rest.start = word.place.end;
        }
        in_arrow = mark == '-';
    }
    if depth != 0 {
        return Err(first.expected("a pattern in which each `<` has its `>`"));
    }
    pieces.push(cursor.tree().text_at(rest).to_owned());
    let [parts, types] = [0, 1].map(|at| pieces.iter().skip(at).step_by(2).cloned().collect());
    Ok(Conversion { cfg, terminal, parts, types, place: cursor.since(start) })
}

/// `match { … } else { … }`
pub fn blocks(cursor: &mut Cursor<'_>) -> Parsed<Placed<Vec<Vec<Entry>>>> {
    let (start, mut value) = (*cursor, Vec::new());
    while cursor.eat_keyword(if value.is_empty() { "match" } else { "else" }) {
        value.push(separated(cursor.group(Delimiter::Brace, "`{`")?, &mut entry)?);
    }
    Ok(Placed { value, place: cursor.since(start) })
}

fn entry(cursor: &mut Cursor<'_>) -> Parsed<Entry> {
    const WHAT: &str = "a literal, a pattern or `_`";
    let start = *cursor;
    if cursor.eat_keyword("_") {
        return Ok(Entry { text: None, terminal: None, place: start.place() });
    } else if cursor.keyword().is_some() {
        return Err(cursor.expected(WHAT));
    }
    let text = symbols::terminal(cursor, WHAT)?;
    let terminal = if !cursor.eat("=>") {
        Some(text.clone())
    } else if let Some(inside) = cursor.eat_group(Delimiter::Brace) {
        inside.expect_end("`}`")?;
        None
    } else {
        Some(symbols::terminal(cursor, "a terminal, or `{ }`")?)
    };
    Ok(Entry { text: Some(text), terminal, place: cursor.since(start) })
}
