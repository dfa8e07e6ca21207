//! The declarations that make the lexer.

use super::attributes::Attributes;
use super::cursor::{Cursor, Parsed};
use super::rust;
use crate::syntax::{Document, Lexing, Matcher, TokenDecl};

/// The words that start such a declaration.
pub const KEYWORDS: &[&str] = &["token", "skip"];

/// Reads the declaration that one of [`KEYWORDS`] starts.
pub fn declaration(
    cursor: &mut Cursor<'_>,
    attributes: Attributes<'_>,
    document: &mut Document,
) -> Parsed<()> {
    document.tokens.push(token(cursor, attributes)?);
    Ok(())
}

fn token(cursor: &mut Cursor<'_>, mut attributes: Attributes<'_>) -> Parsed<TokenDecl> {
    let start = *cursor;
    let skipped = cursor.keyword() == Some("skip");
    cursor.skip();
    let is_named = !skipped || cursor.keyword().is_some();
    let name = is_named.then(|| cursor.name("the token's name")).transpose()?;
    let mut lexing = Lexing::plain(Matcher::External, cursor.since(start));
    if skipped || !cursor.sees(";") {
        if is_named {
            cursor.expect("=")?;
        }
        let is_pattern = cursor.sees_string() == Some(true);
        let text = cursor.string("a literal, `\"…\"`, or a pattern, `r\"…\"`")?;
        let matcher =
            if is_pattern { Matcher::Pattern(text.value) } else { Matcher::Literal(text.value) };
        lexing = Lexing::plain(matcher, text.place);
        lexing.function = cursor.eat_keyword("with").then(|| rust::path(cursor)).transpose()?;
    }
    cursor.expect(";")?;
    let display =
        attributes.value("display", |inside| inside.string("a string"))?.map(|text| text.value);
    lexing.ignore_case = attributes.flag("ignore_case")?.is_some();
    lexing.rank = attributes.value("rank", |inside| inside.number("a whole number"))?;
    let docs = attributes.finish("a token")?;
    Ok(TokenDecl { name, display, skipped, lexing, docs, place: cursor.since(start) })
}
