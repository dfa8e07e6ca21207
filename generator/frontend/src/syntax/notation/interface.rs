//! `input tokens`, `generics` and `arguments`.

use super::cursor::{Cursor, Parsed};
use super::declarations::twice;
use super::rust::{self, until_comma};
use super::terms;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax::SYNTAX;
use crate::syntax::{Argument, Generics, Name, TokenTypes};
use proc_macro2::Delimiter;

/// The default types, if `input tokens` is among the declarations. That changes how others are read.
pub fn find_input_tokens(mut cursor: Cursor<'_>) -> Option<TokenTypes> {
    while !cursor.is_done() {
        let mut ahead = cursor;
        if ahead.eat_keyword("input") && ahead.eat_keyword("tokens") && ahead.sees_block() {
            return Some(TokenTypes::new(ahead.since(cursor)));
        }
        cursor.skip();
    }
    None
}

/// What follows `input tokens`.
pub fn token_types(cursor: &mut Cursor<'_>, types: &mut TokenTypes) -> Parsed<()> {
    const HELP: &str = "name the type of the tokens: `input tokens { type Token = MyToken; }`";
    let mut inside = cursor.group(Delimiter::Brace, "`{`")?;
    let mut seen: Vec<Name> = Vec::new();
    while !inside.is_done() {
        if !inside.eat_keyword("type") {
            return Err(inside.expected("`type`"));
        }
        let declared = match inside.keyword() {
            Some("Token") => &mut types.token,
            Some("Location") => &mut types.location,
            Some("Error") => &mut types.error,
            _ => return Err(inside.expected("`Token`, `Location` or `Error`")),
        };
        let name = inside.name("a name")?;
        if let Some(first) = seen.iter().find(|first| first.value == name.value) {
            return Err(twice(&format!("`{}`", name.value), name.place, first.place));
        }
        seen.push(name);
        inside.expect("=")?;
        *declared = rust::ty(&mut inside)?;
        inside.expect(";")?;
    }
    match seen.iter().any(|name| name.value == "Token") {
        true => Ok(()),
        false => Err(inside.expected("`type Token`").help(HELP).into()),
    }
}

/// `<'a, T: Bound>`.
pub fn parameters(cursor: &mut Cursor<'_>) -> Parsed<Generics> {
    let mut generics = Generics::default();
    cursor.expect("<")?;
    while !cursor.eat(">") {
        let parameter = until_comma(cursor, "a lifetime or a type parameter")?;
        let place = parameter.place;
        generics.add(parameter).ok_or_else(|| {
            let error = Diagnostic::error(SYNTAX, "expected a lifetime or a type parameter");
            error.at(place, "").note("it can have bounds, but no default, and cannot be `const`")
        })?;
        if !cursor.sees(">") {
            cursor.expect(",")?;
        }
    }
    Ok(generics)
}

/// The `where …` that is next, if one is.
pub fn predicates(cursor: &mut Cursor<'_>, generics: &mut Generics) -> Parsed<()> {
    let mut has_more = cursor.eat_keyword("where");
    while has_more && !cursor.sees(";") {
        generics.predicates.push(until_comma(cursor, "a bound, such as `T: Clone`")?);
        has_more = cursor.eat(",");
    }
    Ok(())
}

/// `(name: Type, …)`
pub fn arguments(cursor: &mut Cursor<'_>) -> Parsed<Vec<Argument>> {
    let mut inside = cursor.group(Delimiter::Parenthesis, "`(`")?;
    let mut arguments: Vec<Argument> = Vec::new();
    while !inside.is_done() {
        let start = inside;
        let binding = terms::binding(&mut inside)?.filter(|_| start.keyword() != Some("mut"));
        let binding = binding.ok_or_else(|| start.expected("`name: Type`"))?;
        let name = binding.name;
        if let Some(first) = arguments.iter().find(|first| first.name.value == name.value) {
            return Err(twice(&format!("`{}`", name.value), name.place, first.name.place));
        }
        arguments.push(Argument {
            name,
            pattern: binding.pattern,
            ty: until_comma(&mut inside, "a type")?,
        });
        if !inside.is_done() {
            inside.expect(",")?;
        }
    }
    Ok(arguments)
}
