//! Finding the end of a Rust type or expression.
//!
//! rustc reads them; we only delimit them, which spares every user the build of a Rust parser.
//! Brackets are already matched, so the work is in `<…>` and a closure's `|…|`, which hide commas.

use super::cursor::{Cursor, Parsed};
use super::words::Kind;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax as code;
use crate::syntax::RustCode;
use proc_macro2::Delimiter;

const KEYWORDS: &str = "abstract as async await become box break const continue crate do dyn else enum \
    extern false final fn for gen if impl in let loop macro match mod move mut override priv pub ref return \
    self Self static struct super trait true try type typeof unsafe unsized use virtual where while yield";

/// Whether `word` cannot be a name in Rust.
pub fn is_keyword(word: &str) -> bool {
    KEYWORDS.split(' ').any(|keyword| keyword == word)
}

/// A type, up to a `;` or a `{`.
pub fn ty(cursor: &mut Cursor<'_>) -> Parsed<RustCode> {
    let start = *cursor;
    let mut after_name = false;
    while !cursor.is_done() && !cursor.sees(";") && !sees_block(cursor) {
        // Two names in a row: a `;` is missing, and this is the next declaration.
        if after_name && cursor.keyword().is_some() {
            break;
        }
        let is_lifetime = cursor.eat("'");
        let prefixes = ["dyn", "impl", "mut", "const", "unsafe", "extern"];
        after_name = cursor.sees("<")
            || !is_lifetime && cursor.keyword().is_some_and(|name| !prefixes.contains(&name));
        after_name &= start.keyword() != Some("for");
        if cursor.sees("<") { skip_angles(cursor) } else { cursor.skip() }
    }
    if cursor.is_at(start) {
        return Err(cursor.expected("a type"));
    }
    cursor.code_since(start)
}

/// A path such as `lexing::heredoc`.
pub fn path(cursor: &mut Cursor<'_>) -> Parsed<RustCode> {
    let start = *cursor;
    cursor.eat("::");
    cursor.name("the path of a function")?;
    while cursor.eat("::") {
        cursor.name("the rest of the path")?;
    }
    cursor.code_since(start)
}

/// An action, up to the `,` after it. As in a `match`, a block needs no comma.
pub fn action(cursor: &mut Cursor<'_>) -> Parsed<RustCode> {
    let start = *cursor;
    if cursor.eat_group(Delimiter::Brace).is_some() && !cursor.sees(".") && !cursor.sees("?") {
        return cursor.code_since(start);
    }
    // After an operand `<` and `|` are operators; elsewhere they open generics or a closure.
    let mut after_operand = !cursor.is_at(start);
    while !cursor.is_done() && !cursor.sees(",") {
        if cursor.sees("=>") {
            return Err(Diagnostic::error(
                code::SYNTAX,
                "this action runs into the next alternative",
            )
            .at(cursor.since(start), "")
            .help("end the action with a `,`")
            .into());
        }
        after_operand = if cursor.eat_keyword("as") {
            skip_cast(cursor);
            true
        } else if !after_operand && cursor.sees("<") {
            skip_angles(cursor);
            true
        } else if !after_operand && cursor.eat("|") {
            while !cursor.is_done() && !cursor.eat("|") {
                cursor.skip();
            }
            false
        } else if cursor.eat("<<") || cursor.eat("||") {
            false
        } else {
            let is_operand = match cursor.peek() {
                Some(Kind::Name(name)) => {
                    !["move", "return", "if", "match", "in", "async"].contains(&name.as_str())
                }
                Some(&Kind::Mark(mark, _)) => mark == '?',
                _ => true,
            };
            cursor.skip();
            is_operand
        };
    }
    if cursor.is_at(start) {
        return Err(cursor.expected("an action"));
    }
    cursor.code_since(start)
}

fn sees_block(cursor: &Cursor<'_>) -> bool {
    matches!(cursor.peek(), Some(Kind::Open(Delimiter::Brace, _)))
}

/// Moves past the type of a cast, in which `<` always opens generics.
fn skip_cast(cursor: &mut Cursor<'_>) {
    while cursor.eat("*")
        || cursor.eat("&")
        || ["const", "mut", "dyn"].iter().any(|word| cursor.eat_keyword(word))
    {}
    while cursor.keyword().is_some() {
        cursor.skip();
        if !cursor.eat("::") {
            break;
        }
    }
    if cursor.sees("<") && !cursor.sees("<=") {
        skip_angles(cursor);
    }
}

/// Moves from a `<` past its `>`.
fn skip_angles(cursor: &mut Cursor<'_>) {
    let mut depth = 0;
    while !cursor.is_done() && !cursor.sees(";") {
        if cursor.eat("<") {
            depth += 1;
        } else if cursor.eat(">") {
            depth -= 1;
        } else if !cursor.eat("->") {
            cursor.skip();
        }
        if depth == 0 {
            return;
        }
    }
}
