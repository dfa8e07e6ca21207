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
        // Brackets that are made anew have one span for both, so rustc's errors are less exact.
        let tokens = match words.words().iter().any(|word| word.fragment.is_some()) {
            true => fragments::keep_together(words.trees().collect(), role),
            false => words.trees().collect(),
        };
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
        if position > code.positions().start {
            add_layout(code.tree().layout_before(position), &mut lines);
        }
        match (&word.kind, &text[word.place.range()]) {
            (Kind::Doc(_), comment) => add_layout(comment, &mut lines),
            (_, token) => lines.last_mut().into_iter().for_each(|line| *line += token),
        }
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

fn add_layout(layout: &str, lines: &mut Vec<String>) {
    let layout = plain(layout);
    let mut parts = layout.split('\n');
    lines.last_mut().into_iter().for_each(|line| line.extend(parts.next()));
    lines.extend(parts.map(str::to_owned));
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
