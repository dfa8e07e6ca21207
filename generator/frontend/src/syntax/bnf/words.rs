//! Cutting the right-hand side of a line into words.

use crate::diagnostic::codes::bnf as code;
use crate::diagnostic::{Diagnostic, Diagnostics, Place};

/// A symbol as written, or the bar between two alternatives.
#[derive(Clone, Debug)]
pub struct Word {
    pub kind: Kind,
    /// Without quotes or angle brackets, and with every prime as `'`.
    pub text: String,
    pub place: Place,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Bare,
    Angled,
    Quoted,
    Bar,
}

impl Word {
    pub fn is_bare(&self, text: &str) -> bool {
        self.kind == Kind::Bare && self.text == text
    }
}

pub const BARS: [char; 4] = ['|', '∣', '│', '｜'];
/// Operators that would otherwise be cut at their bar.
const BAR_OPERATORS: [&str; 3] = ["||", "|=", "|>"];
pub const QUOTES: [(char, char); 6] =
    [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’'), ('”', '”'), ('’', '’')];

/// Whitespace, and the invisible characters that come with pasted text.
pub fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}' | '\u{1A}')
}

pub fn starts_with_bar(text: &str) -> bool {
    text.starts_with(BARS)
}

/// The words of `line` before any comment. The line starts at byte `offset` of the file.
pub fn words(line: &str, offset: usize, diagnostics: &mut Diagnostics) -> Vec<Word> {
    let mut found = Vec::new();
    let mut rest = line.trim_start_matches(is_space);
    while !rest.is_empty() && !rest.starts_with("//") {
        let start = line.len() - rest.len();
        let stands_free = start == 0 || line[..start].ends_with(is_space);
        let (kind, text, length) = word(rest, stands_free);
        let place = Place::new(offset + start..offset + start + length);
        let is_quote = |c| QUOTES.iter().any(|&(open, _)| open == c);
        if kind == Kind::Bare && rest.starts_with(is_quote) && text.chars().count() > 1 {
            let error = Diagnostic::error(code::NOTATION, "this quote is never closed");
            diagnostics.push(error.at(place, "").help("close it on the same line"));
        }
        found.push(Word { kind, text, place });
        rest = rest[length..].trim_start_matches(is_space);
    }
    found
}

/// The word that `rest` starts with, and its length as written.
fn word(rest: &str, stands_free: bool) -> (Kind, String, usize) {
    let is_operator = |operator: &&str| {
        let after = rest.strip_prefix(operator);
        stands_free && after.is_some_and(|after| after.is_empty() || after.starts_with(is_space))
    };
    if let Some(operator) = BAR_OPERATORS.into_iter().find(is_operator) {
        (Kind::Bare, operator.to_owned(), operator.len())
    } else if let Some(after) = rest.strip_prefix(BARS) {
        (Kind::Bar, String::new(), rest.len() - after.len())
    } else if let Some((text, length)) = quoted(rest) {
        (Kind::Quoted, text, length)
    } else if let Some((name, length)) = angled(rest) {
        (Kind::Angled, name, length)
    } else {
        let ends = |&(at, c): &(usize, char)| {
            let rest = &rest[at..];
            let opens = angled(rest).is_some() || c == '"' && quoted(rest).is_some();
            is_space(c) || starts_with_bar(rest) || rest.starts_with("//") || opens
        };
        let length = rest.char_indices().skip(1).find(ends).map_or(rest.len(), |(at, _)| at);
        (Kind::Bare, plain_primes(&rest[..length]), length)
    }
}

/// `E’` and `E′` as `E'`.
pub fn plain_primes(text: &str) -> String {
    text.replace(['’', '′', '´', 'ʼ', '‘'], "'").replace('″', "''")
}

/// The name in the `<name>` that `rest` starts with, and the length of the whole.
pub fn angled(rest: &str) -> Option<(String, usize)> {
    let inside = rest.strip_prefix(['<', '⟨', '〈'])?;
    let is_in_name = |c: char| c.is_alphanumeric() || is_space(c) || "_-.'’′´″".contains(c);
    let (name, after) = inside.split_at(inside.find(|c| !is_in_name(c))?);
    let after = after.strip_prefix(['>', '⟩', '〉'])?;
    let is_name = name.starts_with(|c: char| c.is_alphanumeric() || c == '_');
    (is_name && !name.ends_with(is_space)).then(|| {
        let parts: Vec<_> = name.split(is_space).filter(|part| !part.is_empty()).collect();
        (plain_primes(&parts.join(" ")), rest.len() - after.len())
    })
}

/// The text in the quotes that `rest` starts with, and the length of the whole.
fn quoted(rest: &str) -> Option<(String, usize)> {
    let &(open, close) = QUOTES.iter().find(|(open, _)| rest.starts_with(*open))?;
    let inside = &rest[open.len_utf8()..];
    // A quote that stands alone is a terminal, as in `string -> " letters "`.
    if inside.strip_prefix(is_space).is_some_and(|after| !after.starts_with(close)) {
        return None;
    }
    let mut text = String::new();
    let mut characters = inside.chars();
    loop {
        let c = characters.next()?;
        let after = characters.as_str();
        if c == close {
            return Some((text, rest.len() - after.len()));
        }
        // In `'\'` the backslash is itself.
        let is_last = after.strip_prefix(close).is_some_and(|after| {
            text.is_empty() && (after.is_empty() || after.starts_with(is_space))
        });
        let next = after.chars().next().filter(|_| c == '\\' && !is_last);
        let escaped = next.and_then(|next| escaped(next, close));
        if escaped.is_some() {
            characters.next();
        }
        text.push(escaped.unwrap_or(c));
    }
}

/// What a backslash before `next` stands for in a terminal that `close` ends, if it escapes that.
pub fn escaped(next: char, close: char) -> Option<char> {
    match next {
        'n' => Some('\n'),
        'r' => Some('\r'),
        't' => Some('\t'),
        _ => (next == '\\' || next == close).then_some(next),
    }
}
