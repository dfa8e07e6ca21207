//! `token`, `skip` and `reject`, with their attributes.

use super::super::attributes::Attributes;
use super::super::cursor::{Cursor, Parsed};
use super::super::rust;
use super::matcher;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax::ATTRIBUTE;
use crate::syntax::{Lexing, Matcher, ModeChange, Name, TokenDecl};

/// Reads the declaration, from its keyword.
pub fn read(cursor: &mut Cursor<'_>, mut attributes: Attributes<'_>) -> Parsed<TokenDecl> {
    let start = *cursor;
    let (skipped, rejects) =
        (cursor.keyword() != Some("token"), cursor.keyword() == Some("reject"));
    cursor.skip();
    let is_named = !skipped || cursor.keyword().is_some();
    let name = is_named.then(|| cursor.name("the token's name")).transpose()?;
    let mut lexing = Lexing::plain(Matcher::External, cursor.since(start));
    if !skipped && sees_hook(*cursor) {
        cursor.skip();
        let base = cursor.name("a token")?;
        cursor.skip();
        lexing.hook = Some((base, rust::path(cursor)?));
    } else if skipped || !cursor.sees(";") {
        if is_named {
            cursor.expect("=")?;
        }
        lexing = if rejects {
            matcher::rejection(cursor)?
        } else {
            matcher::read(cursor, &mut attributes)?
        };
        options(&mut lexing, &mut attributes)?;
        lexing.joins_lines = skipped && attributes.flag("joins_lines")?.is_some();
    }
    cursor.expect(";")?;
    let place = cursor.since(start);
    finish(TokenDecl { name, skipped, lexing, place, ..TokenDecl::default() }, attributes)
}

/// Gives `token` the attributes that any can have, and refuses those that are left.
pub fn finish(token: TokenDecl, mut attributes: Attributes<'_>) -> Parsed<TokenDecl> {
    let display =
        attributes.value("display", |inside| inside.string("a string"))?.map(|text| text.value);
    let cfg = attributes.cfg()?;
    attributes.finish("this token")?;
    Ok(TokenDecl { display, cfg, ..token })
}

/// Whether `= TOKEN if` is next.
fn sees_hook(mut cursor: Cursor<'_>) -> bool {
    cursor.eat("=") && cursor.name("a token").is_ok() && cursor.keyword() == Some("if")
}

fn options(lexing: &mut Lexing, attributes: &mut Attributes<'_>) -> Parsed<()> {
    lexing.ignore_case = attributes.flag("ignore_case")?.is_some();
    lexing.rank = attributes.value("rank", |inside| inside.number("a whole number"))?;
    lexing.at_start = attributes.flag("at_start")?.is_some();
    let limit = attributes.value("max_length", |inside| inside.number("a number of bytes"))?;
    lexing.max_length = limit.map(|limit| limit.value);
    lexing.modes = attributes.value("modes", mode_names)?.unwrap_or_default();

    let mut changes = [
        attributes.value("push", mode_name)?.map(|mode| (mode.place, ModeChange::Push(mode))),
        attributes.flag("pop")?.map(|place| (place, ModeChange::Pop)),
        attributes.value("switch", mode_name)?.map(|mode| (mode.place, ModeChange::Switch(mode))),
    ]
    .into_iter()
    .flatten();
    lexing.mode_change = changes.next().map(|(_, change)| change);
    changes.next().map_or(Ok(()), |(place, _)| {
        let message = "a token can have only one of `#[push]`, `#[pop]` and `#[switch]`";
        Err(Diagnostic::error(ATTRIBUTE, message).at(place, "").into())
    })
}

fn mode_name(cursor: &mut Cursor<'_>) -> Parsed<Name> {
    cursor.name("a mode")
}

fn mode_names(cursor: &mut Cursor<'_>) -> Parsed<Vec<Name>> {
    let mut names = vec![mode_name(cursor)?];
    while cursor.eat(",") {
        names.push(mode_name(cursor)?);
    }
    Ok(names)
}
