//! The Rust in a grammar: actions, types, paths, visibilities and identifiers.
//!
//! syn says where each ends. It is given the words with their brackets emptied, so that neither
//! deep nor half-typed code inside those can stop it. What is kept is the user's own tokens.

mod action;
mod check;
mod code;
mod depth;
mod fragments;

pub(super) use action::action;
pub use check::{Stack, malformed};
#[cfg(feature = "_lalrpop")]
pub(in crate::syntax) use depth::check as check_depth;

use super::NodeKind;
use super::cursor::{Cursor, Parsed};
use super::words::Kind;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax::SYNTAX;
use crate::syntax::RustCode;
use fragments::Role;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream, Parser};
use unicode_ident::{is_xid_continue, is_xid_start};

/// Whether `name` is made of the letters that Rust allows in an identifier. It may be a keyword.
pub fn is_identifier(name: &str) -> bool {
    name.starts_with(|first| first == '_' || is_xid_start(first))
        && name.chars().all(is_xid_continue)
}

/// Whether `word` is a keyword in some edition of Rust.
pub fn is_keyword(word: &str) -> bool {
    word == "gen"
        || word != "_" && is_identifier(word) && syn::parse_str::<syn::Ident>(word).is_err()
}

/// Whether the identifier `name` can be written with `r#`.
pub fn can_be_raw(name: &str) -> bool {
    !["self", "Self", "super", "crate", "_"].contains(&name)
}

/// The error that `name` must be an identifier, since it names `what`, and is not.
pub fn not_an_identifier(name: &crate::syntax::Name, what: &str) -> Diagnostic {
    let message = format!("`{}` is no identifier of Rust's, so it cannot name {what}", name.value);
    let help = "use letters, `_` and plain digits, and start with a letter";
    Diagnostic::error(SYNTAX, message).at(name.place, "").help(help)
}

/// A type, which a `;` or the braces of a rule come after.
pub(in crate::syntax) fn ty(cursor: &mut Cursor<'_>) -> Parsed<RustCode> {
    let (start, mut limit) = (*cursor, *cursor);
    let mut after_name = false;
    // What is any longer will be refused for that.
    for _ in 0..=depth::MAX_RUN {
        let mut after = limit;
        after.skip_tree();
        // Braces are the type's own as a constant argument, or as a macro's.
        let is_body = limit.sees_block() && !after.sees(",") && !after.sees(">");
        if is_body || limit.is_done() || limit.sees(";") {
            break;
        } else if after_name && limit.sees("!") {
            after.skip_tree();
        }
        after_name = limit.keyword().is_some_and(|name| name != "mut" && name != "const");
        limit = after;
    }
    if limit.is_at(start) {
        return Err(cursor.expected("a type"));
    }
    *cursor = match parse_start(start.until(limit), syn::Type::parse) {
        Some(Ok((_, end))) => start.at(end),
        Some(Err(cause)) => {
            let error = check::refusal("type", limit.since(start), &cause);
            return Err(error.into());
        }
        None => limit,
    };
    read(start, *cursor, Role::Type)
}

/// A type or a bound in a list: `what` is next, up to a `,`, `>` or `;` outside of its own `<…>`.
pub(super) fn until_comma(cursor: &mut Cursor<'_>, what: &str) -> Parsed<RustCode> {
    let (start, mut depth) = (*cursor, 0);
    while !(cursor.is_done()
        || cursor.sees(";")
        || depth == 0 && (cursor.sees(",") || cursor.sees(">")))
    {
        if !cursor.eat("->") {
            depth += i32::from(cursor.sees("<")) - i32::from(cursor.sees(">"));
            cursor.skip_tree();
        }
    }
    if cursor.is_at(start) { Err(cursor.expected(what)) } else { read(start, *cursor, Role::Type) }
}

/// `what` is next: a pattern or an expression, up to `end`.
pub(in crate::syntax) fn until<'a>(
    cursor: &mut Cursor<'a>,
    end: Cursor<'a>,
    what: &str,
) -> Parsed<RustCode> {
    let start = std::mem::replace(cursor, cursor.at(end));
    if end.is_at(start) { Err(start.expected(what)) } else { read(start, end, Role::Value) }
}

/// A path such as `lexing::heredoc`, which a `;` comes after.
pub(super) fn path(cursor: &mut Cursor<'_>) -> Parsed<RustCode> {
    let (start, limit) = (*cursor, cursor.find(&[";"]));
    *cursor = match parse_start(start.until(limit), syn::ExprPath::parse) {
        Some(Ok((_, end))) => start.at(end),
        Some(Err(_)) => return Err(cursor.expected("the path of a function")),
        None => limit,
    };
    read(start, *cursor, Role::Value)
}

/// The value of `#[doc = …]` that a macro such as `concat!` gives.
pub(super) fn computed_doc(inside: Cursor<'_>) -> Parsed<TokenStream> {
    match parse_start(inside, syn::ExprMacro::parse) {
        Some(Ok((_, end))) if end.is_done() => Ok(read(inside, end, Role::Value)?.tokens),
        _ => Err(inside.expected("a string")),
    }
}

/// The `pub` or `pub(…)` that is next, if one is.
pub(in crate::syntax) fn visibility(cursor: &mut Cursor<'_>) -> Parsed<Option<TokenStream>> {
    let start = *cursor;
    if !cursor.eat_keyword("pub") {
        return Ok(None);
    }
    cursor.eat_group(Delimiter::Parenthesis);
    let RustCode { tokens, place, .. } = read(start, *cursor, Role::Type)?;
    match syn::Visibility::parse.parse2(tokens.clone()) {
        Ok(_) => Ok(Some(tokens)),
        Err(_) => Err(Diagnostic::error(SYNTAX, "this is not a Rust visibility")
            .at(place, "")
            .help("write `pub`, `pub(crate)`, `pub(super)`, `pub(self)` or `pub(in path)`")
            .into()),
    }
}

/// The `name` or `mut name` from `start` to `end`, as a pattern.
pub(in crate::syntax) fn pattern(start: Cursor<'_>, end: Cursor<'_>) -> Parsed<TokenStream> {
    Ok(code::code(start, end, Role::Value)?.tokens)
}

/// All from `start` to `end`, which becomes a node.
fn read(start: Cursor<'_>, end: Cursor<'_>, role: Role) -> Parsed<RustCode> {
    end.record(NodeKind::Rust, start);
    code::code(start, end, role)
}

/// How many of `trees` the type at their start has, up to any `+`. All, if syn cannot tell.
pub fn type_length(trees: &[TokenTree]) -> usize {
    let words = super::words::flatten(trees.iter().take(depth::FOR_ANY_STACK).cloned().collect()).0;
    let tree = super::Tree::new(words, None);
    let start = Cursor::new(&tree);
    match parse_start(start, syn::Type::without_plus) {
        Some(Ok((_, end))) => start.until(end).trees().count(),
        _ => trees.len(),
    }
}

/// What `parser` makes of the start of `words`, with their brackets emptied, and where it stops.
/// There is no answer if they are too many for the stack, and it did not stop early.
fn parse_start<'a, T>(
    words: Cursor<'a>,
    parser: fn(ParseStream<'_>) -> syn::Result<T>,
) -> Option<syn::Result<(T, Cursor<'a>)>> {
    let (mut rest, mut outline, mut ends) = (words, String::new(), vec![words]);
    while let Some(kind) = rest.peek().filter(|_| ends.len() <= depth::FOR_ANY_STACK) {
        rest.skip();
        match kind {
            Kind::Doc(_) | Kind::Close => continue,
            Kind::Mark(mark, _) => outline.push(*mark),
            Kind::Name(name) => outline += name.trim_start_matches('$'),
            Kind::Literal(text) if text.ends_with(['"', '#']) => outline += "\"\"",
            // `pair.0. 1` has such a literal.
            Kind::Literal(text) if text.ends_with('.') => outline += "0.",
            Kind::Literal(_) => outline += "0",
            Kind::Open(Delimiter::Brace, _) => outline += "{}",
            Kind::Open(Delimiter::Bracket, _) => outline += "[x]",
            Kind::Open(..) => outline += "(x)",
        }
        outline += if matches!(kind, Kind::Mark(_, true)) { "" } else { " " };
        ends.push(rest);
    }
    let with_rest = |input: ParseStream<'_>| Ok((parser(input)?, TokenStream::parse(input)?));
    let (value, left) = match with_rest.parse_str(&outline) {
        Ok((value, left)) => (value, left.into_iter().count()),
        Err(cause) => return rest.is_done().then_some(Err(cause)),
    };
    // syn may have stopped at half of a `::` or a `->` that was cut off.
    let stop = match left {
        0 if rest.is_done() => rest,
        _ => *ends.iter().nth_back(left).filter(|_| rest.is_done() || left > 2)?,
    };
    let mut end = words;
    while end.is_before(stop) {
        end.skip_tree();
    }
    Some(Ok((value, end)))
}
