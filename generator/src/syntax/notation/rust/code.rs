//! From words to the tokens and the text of a piece of Rust.

use super::super::cursor::{Cursor, Parsed};
use super::super::lexemes;
use super::super::words::Kind;
use super::depth;
use super::fragments::{self, Role};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax::SYNTAX;
use crate::syntax::RustCode;

/// All from `start` to `end`, as Rust.
pub fn code(start: Cursor<'_>, end: Cursor<'_>, role: Role) -> Parsed<RustCode> {
    let (words, place) = (start.until(end), end.since(start));
    depth::check(words.words())?;
    let Some(text) = start.tree().text else {
        let tokens = fragments::keep_together(words.trees().collect(), role);
        return Ok(RustCode { tokens, place, lines: Vec::new() });
    };
    let lines = lines(words, text);
    let tokens = lines.join("\n").parse().map_err(|_| {
        Diagnostic::error(SYNTAX, "this is not made of Rust's tokens").at(place, "")
    })?;
    Ok(RustCode { tokens, place, lines })
}

/// The lines of `code` as they are in `text`, less the indentation that those after the first share.
fn lines(code: Cursor<'_>, text: &str) -> Vec<String> {
    let mut lines = vec![String::new()];
    for (position, word) in code.positions().zip(code.words()) {
        let is_first = position == code.positions().start;
        let layout = if is_first { "" } else { code.tree().layout_before(position) };
        let mut written = plain(layout);
        let own = &text[word.place.range()];
        let is_doc = matches!(word.kind, Kind::Doc(_));
        written += &if is_doc { plain(own) } else { String::new() };
        let mut parts = written.split('\n');
        let last = lines.len() - 1;
        lines[last].extend(parts.next());
        lines.extend(parts.map(str::to_owned));
        let last = lines.len() - 1;
        lines[last] += if is_doc { "" } else { own };
    }
    // What follows must not become part of a comment.
    if matches!(code.words().last().map(|word| &word.kind), Some(Kind::Doc(_))) {
        lines.push(String::new());
    }
    let indent = |line: &String| line.find(|letter| letter != ' ' && letter != '\t');
    let shared = lines[1..].iter().filter_map(indent).min().unwrap_or(0);
    lines[1..]
        .iter_mut()
        .for_each(|line| _ = line.drain(..indent(line).map_or(line.len(), |_| shared)));
    lines
}

/// `layout` as rustc accepts it anywhere: with no doc comments, no unusual spaces, and none of the
/// marks that change the direction of text.
fn plain(mut layout: &str) -> String {
    let mut plain = String::new();
    while let Some(first) = layout.chars().next() {
        let comment = lexemes::comment(layout).flatten();
        let (part, rest) = layout.split_at(comment.unwrap_or(first.len_utf8()));
        let is_doc = ["///", "//!", "/*!", "/**"].iter().any(|start| part.starts_with(start));
        match is_doc && part != "/**/" {
            true => plain.extend([&part[..2], " ", &part[2..]]),
            false => plain += part,
        }
        layout = rest;
    }
    let is_unusual = |letter| {
        lexemes::is_blank(letter) && letter != '\n' && letter != '\t'
            || matches!(letter, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
    };
    plain.replace(is_unusual, " ")
}
