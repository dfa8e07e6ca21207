//! How long the Rust token or the comment at the start of a text is.

use unicode_ident::{is_xid_continue, is_xid_start};

/// Rust's punctuation.
pub const MARKS: &str = "~!@#$%^&*-=+|;:,<.>/?'";

/// Whether `letter` is white space to Rust, or is one that comes unseen with pasted text.
pub fn is_blank(letter: char) -> bool {
    letter.is_whitespace() || matches!(letter, '\u{FEFF}' | '\u{200B}' | '\u{200E}' | '\u{200F}')
}

/// Whether `text` starts with a punctuation mark.
pub fn is_mark(text: &str) -> bool {
    text.starts_with(|first| MARKS.contains(first))
        && !text.starts_with("//")
        && !text.starts_with("/*")
        && !is_character(text)
}

/// The length of a name. That is any identifier of Rust's, but may also have letters and digits
/// such as `₁`, since only some names become identifiers.
pub fn name(text: &str) -> Option<usize> {
    let raw = if text.starts_with("r#") { 2 } else { 0 };
    text.starts_with(starts_name).then(|| raw + rest_of_name(&text[raw..]))
}

fn starts_name(letter: char) -> bool {
    is_xid_start(letter) || letter.is_alphabetic() || letter == '_'
}

fn rest_of_name(text: &str) -> usize {
    text.find(|next: char| !is_xid_continue(next) && !next.is_alphanumeric()).unwrap_or(text.len())
}

/// If a comment starts, its length, unless it is never closed.
pub fn comment(text: &str) -> Option<Option<usize>> {
    match text.get(..2)? {
        "//" => Some(text.find('\n').or(Some(text.len()))),
        "/*" => Some(block_comment(text)),
        _ => None,
    }
}

fn block_comment(text: &str) -> Option<usize> {
    let (mut at, mut depth) = (2, 1);
    while depth > 0 {
        match text.as_bytes().get(at..at + 2)? {
            b"/*" => (at, depth) = (at + 2, depth + 1),
            b"*/" => (at, depth) = (at + 2, depth - 1),
            _ => at += 1,
        }
    }
    Some(at)
}

/// If a string, a character or a number starts, its length, unless it is never closed.
pub fn literal(text: &str) -> Option<Option<usize>> {
    let unprefixed = text.strip_prefix(['b', 'c']).unwrap_or(text);
    let after_hashes = unprefixed.strip_prefix('r').map(|raw| raw.trim_start_matches('#'));
    if let Some(body) = after_hashes.and_then(|quoted| quoted.strip_prefix('"')) {
        let closer = format!("\"{}", "#".repeat(unprefixed.len() - body.len() - 2));
        Some(body.find(&closer).map(|end| text.len() - body.len() + end + closer.len()))
    } else if unprefixed.starts_with('"') || is_character(unprefixed) {
        Some(quoted(unprefixed).map(|length| text.len() - unprefixed.len() + length))
    } else {
        text.starts_with(|first: char| first.is_ascii_digit()).then(|| Some(number(text)))
    }
}

/// The sign of an exponent is left to be a mark, which ends an expression no sooner.
fn number(text: &str) -> usize {
    let whole = rest_of_name(text);
    match text[whole..].strip_prefix('.') {
        Some(rest) if !rest.starts_with(|next| next == '.' || starts_name(next)) => {
            whole + 1 + rest_of_name(rest)
        }
        _ => whole,
    }
}

/// Whether `text` starts with a character literal rather than a lifetime.
fn is_character(text: &str) -> bool {
    let mut characters = text.chars();
    characters.next() == Some('\'')
        && (characters.next() == Some('\\') || characters.next() == Some('\''))
}

/// The length up to the unescaped twin of the quote that `text` starts with.
fn quoted(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut at = 1;
    while *bytes.get(at)? != bytes[0] {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    Some(at + 1)
}
