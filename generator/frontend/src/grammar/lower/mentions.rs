//! What an action's tokens show without types. These look inside macro calls, which syn cannot.

use crate::syntax::notation::rust::{is_identifier, is_keyword};
use proc_macro2::{Delimiter, Ident, Spacing, TokenStream, TokenTree};

/// Whether `code` has a `?`, and no closure, macro or `Ok` that it could be meant for.
pub fn surely_fails(code: &TokenStream) -> bool {
    const EXCUSES: [&str; 8] = ["|", "!", "fn", "async", "Ok", "Err", "Some", "None"];
    let (mut pending, mut has_mark) = (vec![code.clone()], false);
    while let Some(stream) = pending.pop() {
        for tree in stream {
            match tree {
                TokenTree::Group(group) => pending.push(group.stream()),
                TokenTree::Punct(mark) if mark.as_char() == '?' => has_mark = true,
                other if EXCUSES.contains(&&*other.to_string()) => return false,
                _ => {}
            }
        }
    }
    has_mark
}

/// A literal or `()` that `code` returns, if it has no closure, function, macro or attribute that
/// the `return` could belong to.
pub fn plain_return(code: &TokenStream) -> Option<String> {
    let (mut pending, mut value) = (vec![code.clone()], None);
    while let Some(stream) = pending.pop() {
        let mut words = Vec::new();
        for tree in stream {
            words.push(match tree {
                TokenTree::Group(group) => {
                    pending.push(group.stream());
                    "(…)".to_owned()
                }
                other => other.to_string(),
            });
        }
        words.push(";".to_owned());
        let is_literal = |word: &str| {
            word.starts_with(|first: char| first.is_ascii_digit() || first == '"')
                || word == "true"
                || word == "false"
        };
        let words: Vec<&str> = words.iter().map(String::as_str).collect();
        for at in 0..words.len() {
            match words[at..] {
                ["|" | "fn" | "async" | "#" | "macro_rules", ..] => return None,
                [name, "!", "(…)", ..] if is_identifier(name) && !is_keyword(name) => {
                    return None;
                }
                ["return", ";" | ",", ..] => value = Some("()".to_owned()),
                ["return", only, ";" | ",", ..] if is_literal(only) => {
                    value = Some(only.to_owned())
                }
                _ => {}
            }
        }
    }
    value
}

/// The variable `name` as `code` mentions it, also inside a format string, but not as a field.
pub fn mention(code: &TokenStream, name: &str) -> Option<Ident> {
    let mut pending = vec![code.clone()];
    while let Some(stream) = pending.pop() {
        let (mut after_dot, mut joined) = (false, false);
        for tree in stream {
            match &tree {
                TokenTree::Ident(found)
                    if !after_dot && found.to_string().trim_start_matches("r#") == name =>
                {
                    return Some(found.clone());
                }
                TokenTree::Literal(text)
                    if text.to_string().contains(&format!("{{{name}")) && !is_keyword(name) =>
                {
                    return Some(Ident::new(name, text.span()));
                }
                TokenTree::Group(group) => pending.push(group.stream()),
                _ => {}
            }
            (after_dot, joined) = match tree {
                TokenTree::Punct(mark) if mark.as_char() == '.' => {
                    (!joined, mark.spacing() == Spacing::Joint)
                }
                _ => (false, false),
            };
        }
    }
    None
}

/// Whether `code` calls a function `name`. A variable of that name would hide it.
pub fn calls(code: &TokenStream, name: &str) -> bool {
    let mut pending = vec![code.clone()];
    while let Some(stream) = pending.pop() {
        let (mut is_callee, mut in_path) = (false, false);
        for tree in stream {
            match &tree {
                TokenTree::Group(group)
                    if is_callee && group.delimiter() == Delimiter::Parenthesis =>
                {
                    return true;
                }
                TokenTree::Group(group) => pending.push(group.stream()),
                _ => {}
            }
            is_callee = !in_path && matches!(&tree, TokenTree::Ident(found) if found == name);
            // The second colon of a path is told from a field's by what it follows.
            in_path = matches!(&tree, TokenTree::Punct(mark)
                if mark.as_char() == '.' || mark.as_char() == ':' && (in_path || mark.spacing() == Spacing::Joint));
        }
    }
    false
}
