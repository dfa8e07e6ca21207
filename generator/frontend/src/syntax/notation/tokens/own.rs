//! `token` and `skip` in a grammar with `input tokens`, where they have Rust's patterns.

use super::super::attributes::Attributes;
use super::super::cursor::{Cursor, Parsed};
use super::super::rust;
use super::token::finish;
use crate::syntax::{Lexing, Matcher, TokenDecl, TokenPattern, TokenValue};

/// Reads the declaration, from its keyword.
pub fn read(cursor: &mut Cursor<'_>, attributes: Attributes<'_>) -> Parsed<TokenDecl> {
    let (start, skipped) = (*cursor, cursor.keyword() == Some("skip"));
    cursor.skip();
    let (mut name, mut lexing, mut ty) =
        (None, Lexing::plain(Matcher::External, cursor.place()), None);
    let mut after = *cursor;
    after.skip();
    if !skipped || after.sees("=") {
        match cursor.sees_string() {
            Some(false) => lexing.matcher = Matcher::Literal(cursor.string("a string")?.value),
            _ => name = Some(cursor.name("the token's name, or its text in quotes")?),
        }
        ty = (!skipped && cursor.eat(":")).then(|| rust::ty(cursor)).transpose()?;
        let help = "with `input tokens`, each has a Rust pattern: `token \"+\" = MyToken::Plus;`";
        cursor.expect("=").map_err(|error| error.help(help))?;
    }
    if cursor.sees_string() == Some(true) {
        let note = "a grammar with `input tokens` has no lexer, so it matches no text";
        return Err(cursor.expected("a Rust pattern").note(note).into());
    }
    let (end, mut guard_start) = (cursor.find(&["=>", ";"]), *cursor);
    while guard_start.is_before(end) && guard_start.keyword() != Some("if") {
        guard_start.skip_tree();
    }
    let pattern = rust::until(cursor, guard_start, "a Rust pattern")?;
    let guard =
        cursor.eat_keyword("if").then(|| rust::until(cursor, end, "a condition")).transpose()?;
    let value = match ty {
        Some(ty) => {
            let help = "a token with a type says what its value is: `MyToken::Number(n) => n`";
            cursor.expect("=>").map_err(|error| error.help(help))?;
            let expression = rust::until(cursor, cursor.find(&[";"]), "the token's value")?;
            Some(TokenValue { ty, pattern: pattern.clone(), expression })
        }
        None if cursor.sees("=>") && !skipped => {
            let help = "a token with a value has a type: `token NUMBER: i64 = …`";
            return Err(cursor.expected("`;`").help(help).into());
        }
        None => None,
    };
    cursor.expect(";")?;
    lexing.own = Some(Box::new(TokenPattern { pattern, guard, value }));
    let place = cursor.since(start);
    finish(TokenDecl { name, skipped, lexing, place, ..TokenDecl::default() }, attributes)
}
