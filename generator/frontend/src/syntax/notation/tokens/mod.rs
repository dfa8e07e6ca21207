//! The declarations that make the lexer.

mod matcher;
mod own;
mod token;

use super::attributes::Attributes;
use super::cursor::{Cursor, Parsed};
use super::declarations::{self, twice};
use super::{interface, terms};
use crate::diagnostic::codes::grammar::UNSUPPORTED;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::syntax::limits::check_fragments;
use crate::syntax::{Document, Indentation, Lexing, Matcher, Name, Placed, Term, TokenDecl};
use proc_macro2::Delimiter;

/// The words that start such a declaration.
pub const KEYWORDS: &[&str] = &[
    "token",
    "skip",
    "reject",
    "fragment",
    "mode",
    "indentation",
    "input",
    "soft",
    "contextual",
    "ignore_case",
];

/// Reads the declaration that one of [`KEYWORDS`] starts.
pub fn declaration(
    cursor: &mut Cursor<'_>,
    attributes: Attributes<'_>,
    document: &mut Document,
    diagnostics: &mut Diagnostics,
) -> Parsed<()> {
    let keyword = cursor.keyword().unwrap_or_default();
    let takes_tokens = document.settings.tokens.is_some();
    match keyword {
        "token" | "skip" if takes_tokens => {
            document.tokens.push(own::read(cursor, attributes)?);
            return Ok(());
        }
        _ if takes_tokens && keyword != "input" => {
            let message =
                format!("`{keyword}` is for the lexer, and a grammar with `input tokens` has none");
            return Err(Diagnostic::error(UNSUPPORTED, message).at(cursor.place(), "").into());
        }
        "token" | "skip" | "reject" => {
            document.tokens.push(token::read(cursor, attributes)?);
            return Ok(());
        }
        "mode" => return mode(cursor, attributes, document, diagnostics),
        "fragment" => fragment(cursor, document)?,
        "indentation" => indentation(cursor, document)?,
        "soft" => document.lexicon.soft.extend(list(cursor)?),
        "contextual" => document.lexicon.contextual.extend(list(cursor)?),
        "ignore_case" => ignore_case(cursor, document)?,
        _ => input(cursor, document)?,
    }
    attributes.finish(&format!("`{keyword}`")).map(drop)
}

fn list(cursor: &mut Cursor<'_>) -> Parsed<Vec<Term>> {
    cursor.skip();
    declarations::members(cursor)
}

fn input(cursor: &mut Cursor<'_>, document: &mut Document) -> Parsed<()> {
    cursor.skip();
    if let Some(types) = &mut document.settings.tokens {
        if !cursor.eat_keyword("tokens") {
            return Err(twice("`input`", cursor.place(), types.token.place));
        }
        return interface::token_types(cursor, types);
    }
    document.lexicon.reads_bytes = cursor.eat_keyword("bytes");
    if !document.lexicon.reads_bytes && !cursor.eat_keyword("text") {
        return Err(cursor.expected("`bytes`, `text` or `tokens { … }`"));
    }
    cursor.expect(";")
}

fn ignore_case(cursor: &mut Cursor<'_>, document: &mut Document) -> Parsed<()> {
    cursor.skip();
    document.lexicon.ignores_case = true;
    cursor.expect(";")
}

fn fragment(cursor: &mut Cursor<'_>, document: &mut Document) -> Parsed<()> {
    cursor.skip();
    let name = cursor.name("the fragment's name")?;
    let help = || format!("write `fragment {} = r\"…\";`", name.value);
    cursor.expect("=").map_err(|error| error.help(help()))?;
    let text = matcher::Text::read(cursor)?;
    cursor.expect(";")?;
    let fragments = &mut document.lexicon.fragments;
    check_fragments(fragments.len(), name.place)?;
    if let Some((first, _)) = fragments.iter().find(|(known, _)| known.value == name.value) {
        return Err(twice(&format!("the fragment `{}`", name.value), name.place, first.place));
    }
    fragments.push((name, Placed { value: text.pattern(), place: text.place }));
    Ok(())
}

fn mode(
    cursor: &mut Cursor<'_>,
    mut attributes: Attributes<'_>,
    document: &mut Document,
    diagnostics: &mut Diagnostics,
) -> Parsed<()> {
    cursor.skip();
    let name = cursor.name("the mode's name")?;
    let block = cursor.group(Delimiter::Brace, "`{`")?;
    document.lexicon.modes.push(name.clone());
    let start = attributes.flag("start")?;
    if let Some(first) = start.and_then(|_| document.lexicon.first_mode.replace(name.clone())) {
        return Err(twice("a `#[start]` mode", name.place, first.place));
    }
    declarations::lines(block, diagnostics, &mut |inside| {
        let attributes = Attributes::read(inside)?;
        if !matches!(inside.keyword(), Some("token" | "skip" | "reject")) {
            return Err(inside.expected("`token`, `skip` or `reject`"));
        }
        let mut token = token::read(inside, attributes)?;
        token.lexing.modes.push(name.clone());
        document.tokens.push(token);
        Ok(())
    });
    attributes.finish("a mode").map(drop)
}

fn indentation(cursor: &mut Cursor<'_>, document: &mut Document) -> Parsed<()> {
    cursor.skip();
    let mut inside = cursor.group(Delimiter::Brace, "`{`")?;
    let mut declare = |keyword: &str, display: &str| -> Parsed<Name> {
        if !inside.eat_keyword(keyword) {
            return Err(inside.expected(&format!("`{keyword}`")));
        }
        let name = inside.name("a name for the token")?;
        document.tokens.push(TokenDecl {
            name: Some(name.clone()),
            display: Some(display.to_owned()),
            lexing: Lexing::plain(Matcher::External, name.place),
            place: name.place,
            ..TokenDecl::default()
        });
        inside.expect(";").map(|()| name)
    };
    let tokens = [
        declare("newline", "end of line")?,
        declare("indent", "an indented block")?,
        declare("dedent", "end of block")?,
    ];
    let mut brackets = Vec::new();
    if inside.eat_keyword("brackets") {
        while brackets.is_empty() || inside.eat(",") {
            let open = terms::atom(&mut inside, "an opening bracket")?;
            brackets.push((open, terms::atom(&mut inside, "its closing bracket")?));
        }
        inside.expect(";")?;
    }
    inside.expect_end("`brackets` or `}`")?;
    let place = tokens[0].place;
    match document.lexicon.indentation.replace(Indentation { tokens, brackets }) {
        Some(first) => Err(twice("`indentation`", place, first.tokens[0].place)),
        None => Ok(()),
    }
}
