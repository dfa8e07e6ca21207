//! What stands after a token's `=`: a literal, a pattern, or a pair of delimiters.

use super::super::attributes::Attributes;
use super::super::cursor::{Cursor, Parsed};
use super::super::rust;
use crate::diagnostic::codes::lexer::DELIMITER;
use crate::diagnostic::{Diagnostic, Place};
use crate::syntax::{Closer, Counted, Lexing, Matcher};
use regex_syntax::escape;

/// A literal or a pattern.
#[derive(Default)]
pub struct Text {
    value: String,
    is_pattern: bool,
    pub place: Place,
}

impl Text {
    pub fn read(cursor: &mut Cursor<'_>) -> Parsed<Self> {
        let is_pattern = cursor.sees_string() == Some(true);
        let text = cursor.string("a literal, `\"…\"`, or a pattern, `r\"…\"`")?;
        Ok(Self { value: text.value, is_pattern, place: text.place })
    }

    /// A pattern that matches the same.
    pub fn pattern(&self) -> String {
        if self.is_pattern { self.value.clone() } else { escape(&self.value) }
    }

    fn literal(self) -> Parsed<String> {
        let message = "only the start of an opening delimiter can be a pattern";
        if self.is_pattern { Err(refusal(message, self.place)) } else { Ok(self.value) }
    }

    fn character(&self) -> Parsed<u8> {
        match self.value.as_bytes() {
            &[byte] if !self.is_pattern => Ok(byte),
            _ => Err(refusal("this must be a literal of one ASCII character", self.place)),
        }
    }
}

/// One side of a `..`: `"[" "="* "["`, or only some of that.
struct Side {
    head: Text,
    /// The repeated character, the `*` or `+` after it, and the literal that follows.
    repeats: Option<(Text, char, String)>,
    place: Place,
}

impl Side {
    fn read(cursor: &mut Cursor<'_>) -> Parsed<Self> {
        let start = *cursor;
        let mut head = Text::read(cursor)?;
        let mut after_second = *cursor;
        after_second.skip();
        let unit = if cursor.sees_string().is_some() && sees_sign(&after_second) {
            Text::read(cursor)?
        } else if sees_sign(cursor) {
            std::mem::take(&mut head)
        } else {
            return Ok(Self { place: head.place, head, repeats: None });
        };
        let sign = if cursor.sees("*") { '*' } else { '+' };
        cursor.skip();
        let tail = cursor.sees_string().map(|_| Text::read(cursor)?.literal()).transpose()?;
        let repeats = Some((unit, sign, tail.unwrap_or_default()));
        Ok(Self { head, repeats, place: cursor.since(start) })
    }
}

fn sees_sign(cursor: &Cursor<'_>) -> bool {
    cursor.sees("*") || cursor.sees("+")
}

/// Reads a matcher, and takes the attributes that only a delimited token has.
pub fn read(cursor: &mut Cursor<'_>, attributes: &mut Attributes<'_>) -> Parsed<Lexing> {
    let open = Side::read(cursor)?;
    if cursor.eat("..") {
        return delimited(open, Side::read(cursor)?, attributes);
    }
    if open.repeats.is_some() {
        let error = refusal("a token is one literal or one pattern", open.place);
        return Err(error.help("repeat inside a pattern, as in `r\"ab*\"`").into());
    }
    let Text { value, is_pattern, place } = open.head;
    let matcher = if is_pattern { Matcher::Pattern(value) } else { Matcher::Literal(value) };
    let function = cursor.eat_keyword("with").then(|| rust::path(cursor)).transpose()?;
    Ok(Lexing { function, ..Lexing::plain(matcher, place) })
}

/// Reads the `r"…" => "message"` of a `reject`.
pub fn rejection(cursor: &mut Cursor<'_>) -> Parsed<Lexing> {
    let text = Text::read(cursor)?;
    cursor.expect("=>")?;
    let rejection = Some(cursor.string("the error's message")?.value);
    Ok(Lexing { rejection, ..Lexing::plain(Matcher::Pattern(text.pattern()), text.place) })
}

fn delimited(open: Side, close: Side, attributes: &mut Attributes<'_>) -> Parsed<Lexing> {
    let mut pattern = open.head.pattern();
    let mut closer = Closer { text: close.head.literal()?, ..Closer::default() };
    let mut may_be_empty = closer.text.is_empty();
    match (open.repeats, close.repeats) {
        (None, None) => {}
        (Some((unit, sign, after)), Some((same, _, text))) if unit.value == same.value => {
            let unit = unit.character()?;
            let repeated = escape(&char::from(unit).to_string());
            pattern = format!("(?:{pattern}){repeated}{sign}{}", escape(&after));
            may_be_empty &= sign == '*';
            if closer.text.as_bytes().contains(&unit) || text.as_bytes().first() == Some(&unit) {
                let message = "the counted character cannot also stand beside its repeats";
                return Err(refusal(message, close.place));
            }
            let before = if open.head.is_pattern { 0 } else { open.head.value.len() };
            closer.counted = Some(Counted { unit, before, after: after.len(), text });
        }
        _ => return Err(refusal("both delimiters must repeat the same character", close.place)),
    }
    if may_be_empty {
        let error = refusal("the closing delimiter must start with some text", close.place);
        return Err(error.help("put a literal before any repeats, or repeat with `+`").into());
    }
    if let Some(place) = attributes.flag("nested")? {
        let nests = open.head.value;
        if open.head.is_pattern || closer.counted.is_some() || nests.starts_with(&closer.text) {
            return Err(refusal("only two different literals can nest", place));
        }
        closer.nests = nests;
    }
    if let Some(text) = attributes.value("escape", Text::read)? {
        closer.escape = Some(text.character()?);
        if closer.text.starts_with(&text.value) {
            return Err(refusal("the closing delimiter starts with the escape", text.place));
        }
    }
    Ok(Lexing { closer: Some(closer), ..Lexing::plain(Matcher::Pattern(pattern), open.place) })
}

fn refusal(message: &str, place: Place) -> Box<Diagnostic> {
    Diagnostic::error(DELIMITER, message).at(place, "").into()
}
