//! Terminals in quotes.
//!
//! ISO, Wirth and the W3C have no escapes, but Go's specification and many people write `"\n"`. So a
//! backslash escapes, unless the file shows that it does not by having the terminal `"\"`.

use crate::syntax::bnf::words::{QUOTES, escaped, is_space};

/// Whether `text`, a whole file, uses a backslash as an escape.
pub fn has_escapes(text: &str) -> bool {
    let stands_alone = |(at, _): (usize, &str)| {
        let is_between = |c: char| is_space(c) || "|,;.()[]{}=".contains(c);
        let after = &text[at + 3..];
        let ends = |rest: &str| rest.chars().next().is_none_or(is_between);
        // In `"\","` the quote is escaped.
        let closed_later = after.get(1..).and_then(|rest| rest.strip_prefix(&text[at..=at]));
        text[..at].ends_with(is_between) && ends(after) && !closed_later.is_some_and(ends)
    };
    !text.match_indices(r#""\""#).chain(text.match_indices(r"'\'")).any(stands_alone)
}

/// The quote that closes the one that `rest` starts with, if it starts with one.
pub fn closer(rest: &str) -> Option<char> {
    QUOTES.into_iter().chain([('`', '`')]).find(|(open, _)| rest.starts_with(*open)).map(|it| it.1)
}

/// The text of the terminal that `rest` starts with, and its length as written, if it is closed.
pub fn terminal(rest: &str, has_escapes: bool) -> Option<(String, usize)> {
    let close = closer(rest)?;
    let mut characters = rest.chars();
    characters.next();
    // Wirth writes a quote as `"""`, or as `""""`.
    let quotes = characters.clone().take(4).take_while(|&c| c == close).count();
    if let 2 | 3 = quotes {
        characters.nth(quotes - 1);
        return Some((close.into(), rest.len() - characters.as_str().len()));
    }
    let mut text = String::new();
    loop {
        let c = characters.next().filter(|&c| c != '\n')?;
        if c == close {
            return Some((text, rest.len() - characters.as_str().len()));
        }
        let escapes = c == '\\' && has_escapes && close != '`';
        let meant = characters.clone().next().filter(|_| escapes).and_then(|it| escaped(it, close));
        if meant.is_some() {
            characters.next();
        }
        text.push(meant.unwrap_or(c));
    }
}

/// `text` as a terminal of an `.ebnf` file.
pub fn spell(text: &str) -> String {
    let quote = if text.contains('"') { '\'' } else { '"' };
    match text.parse::<char>() {
        Ok(only) if only.is_control() => format!("#x{:X}", only as u32),
        _ => {
            let inside = text.replace('\\', r"\\").replace('\n', r"\n");
            format!("{quote}{}{quote}", inside.replace(quote, &format!("\\{quote}")))
        }
    }
}
