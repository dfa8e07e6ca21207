//! The preprocessed text, and the way back from it to the user's files.

use std::ops::Range;
use tablature::{Position, Snippet};

/// Bytes of the preprocessed text.
pub type Span = Range<usize>;

/// Something wrong with the program.
#[derive(Debug)]
pub struct Problem {
    pub span: Span,
    pub message: String,
}

impl Problem {
    pub fn new(span: &Span, message: impl ToString) -> Self {
        Self { span: span.clone(), message: message.to_string() }
    }
}

/// A file that was read.
pub struct File {
    pub name: String,
    pub text: String,
}

impl File {
    pub fn snippet(&self, bytes: Range<usize>, message: impl std::fmt::Display) -> String {
        Snippet::new(&self.text, bytes, message).in_file(&self.name).to_string()
    }
}

/// Where a piece of the preprocessed text comes from. For a macro's expansion, that is its use.
#[derive(Clone)]
pub struct Origin {
    pub file: std::rc::Rc<File>,
    pub bytes: Range<usize>,
}

/// The preprocessed text.
#[derive(Default)]
pub struct Source {
    pub text: String,
    /// Where each piece starts in `text`, and where it comes from.
    pieces: Vec<(usize, Origin)>,
}

impl Source {
    pub fn push(&mut self, text: &str, origin: Origin) {
        self.pieces.push((self.text.len(), origin));
        self.text += text;
    }

    /// `file:line:column` for the start of `span`.
    pub fn position(&self, span: &Span) -> String {
        let origin = self.origin(span);
        format!("{}:{}", origin.file.name, Position::of(&origin.file.text, origin.bytes.start))
    }

    /// Each problem, above the line of the user's file that has it.
    pub fn render(&self, problems: &[Problem]) -> String {
        let snippets = problems.iter().map(|problem| {
            let origin = self.origin(&problem.span);
            origin.file.snippet(origin.bytes, &problem.message)
        });
        snippets.collect::<Vec<_>>().join("\n\n")
    }

    fn origin(&self, span: &Span) -> Origin {
        let piece_at =
            |offset| &self.pieces[self.pieces.partition_point(|piece| piece.0 <= offset) - 1];
        let (start, first) = piece_at(span.start);
        let (_, last) = piece_at(span.end.saturating_sub(1).max(span.start));
        let from = (first.bytes.start + (span.start - start)).min(first.bytes.end);
        let same_file = std::rc::Rc::ptr_eq(&first.file, &last.file);
        let to = if span.is_empty() || !same_file { from } else { last.bytes.end.max(from) };
        Origin { file: first.file.clone(), bytes: from..to }
    }
}
