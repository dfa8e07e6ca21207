//! Types, which may mention symbols.

use super::{Piece, Template, symbols};
use crate::diagnostic::codes::syntax::SYNTAX;
use crate::diagnostic::{Diagnostic, Place};
use crate::syntax::notation::WordKind;
use crate::syntax::notation::cursor::{Cursor, Parsed};
use crate::syntax::notation::rust::check_depth;
use crate::syntax::{Name, Placed, RustCode, TermKind};

/// The type of a rule that has these `parameters`, up to its `=`.
pub fn ty(cursor: &mut Cursor<'_>, parameters: &[Name]) -> Parsed<Placed<Template>> {
    let (start, mut depth) = (*cursor, 0);
    while !(cursor.is_done() || cursor.sees(";") || depth <= 0 && cursor.sees("=")) {
        if !cursor.eat("->") {
            depth += i32::from(cursor.sees("<")) - i32::from(cursor.sees(">"));
            cursor.skip();
        }
    }
    if cursor.is_at(start) {
        return Err(cursor.expected("a type"));
    }
    check_depth(start.until(*cursor).words())?;
    let mut value = Vec::new();
    add_pieces(start.until(*cursor), parameters, &mut value)?;
    Ok(Placed { value, place: cursor.since(start) })
}

fn add_pieces(mut cursor: Cursor<'_>, parameters: &[Name], pieces: &mut Template) -> Parsed<()> {
    let mut names_other = false;
    while let Some(kind) = cursor.peek() {
        let (place, mut after) = (cursor.place(), cursor);
        after.skip();
        let is_path = names_other || after.sees("::") || after.sees("<");
        names_other = cursor.sees("'") || cursor.sees(":") && !cursor.sees("::");
        match kind {
            WordKind::Mark('#', _) => {
                pieces.push(Piece::Symbol(symbols::term(&mut after, 0)?));
                after.expect("#")?;
            }
            WordKind::Name(name) if !is_path && parameters.iter().any(|it| it.value == *name) => {
                pieces.push(Piece::Symbol(Placed { value: TermKind::Name(name.clone()), place }));
            }
            &WordKind::Open(delimiter, _) => {
                let inside = cursor.group(delimiter, "a bracket")?;
                let text = |place: Place| cursor.tree().text_at(place);
                add_text(pieces, text(place));
                add_pieces(inside, parameters, pieces)?;
                add_text(pieces, text(inside.find(&[]).place()));
            }
            _ => {
                add_text(pieces, cursor.tree().text_at(place));
                // Other marks stand apart, so that equal types have equal tokens.
                let joins = matches!(kind, WordKind::Mark('\'' | '-', _)) || cursor.sees("::");
                add_text(pieces, if joins { "" } else { " " });
            }
        }
        cursor = after;
    }
    Ok(())
}

fn add_text(pieces: &mut Template, text: &str) {
    match pieces.last_mut() {
        Some(Piece::Text(last)) => *last += text,
        _ => pieces.push(Piece::Text(text.to_owned())),
    }
}

/// The Rust `text`, which stands for what is at `place`.
pub fn rust(text: &str, place: Place) -> Parsed<RustCode> {
    let refusal = |_| Diagnostic::error(SYNTAX, "this is not made of Rust's tokens").at(place, "");
    Ok(RustCode::new(text.parse().map_err(refusal)?, place))
}
