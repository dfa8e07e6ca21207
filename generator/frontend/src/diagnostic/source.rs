//! Where a grammar came from.

use super::{FileId, Place};
use crate::index::IndexVec;
use proc_macro2::Span;

/// What [`Place`]s point into: each file of a grammar.
#[derive(Clone, Debug)]
pub struct Source {
    origins: IndexVec<FileId, Origin>,
}

#[derive(Clone, Debug)]
enum Origin {
    File(File),
    /// The input of `grammar! { … }`: each token's span, brackets included, in order.
    Inline(Vec<Span>),
}

/// A grammar file. A macro cannot make a span into one, so we keep its text.
#[derive(Clone, Debug)]
pub struct File {
    /// The path, as the user gave it.
    pub name: String,
    /// The decoded text.
    pub text: String,
}

impl Source {
    /// The source whose main file is called `name` and has `text`.
    pub fn new(name: &str, text: String) -> Self {
        let mut source = Self { origins: IndexVec::new() };
        source.add(name, text);
        source
    }

    /// The source that is a macro's input, whose tokens have these `spans`.
    pub fn inline(spans: Vec<Span>) -> Self {
        Self { origins: [Origin::Inline(spans)].into_iter().collect() }
    }

    /// Adds the file that is called `name` and has `text`.
    pub fn add(&mut self, name: &str, text: String) -> FileId {
        self.origins.push(Origin::File(File { name: name.to_owned(), text }))
    }

    /// The file `id`, unless that is a macro's input.
    pub fn file(&self, id: FileId) -> Option<&File> {
        if let Origin::File(file) = &self.origins[id] { Some(file) } else { None }
    }

    /// The file that the user named, unless the grammar is a macro's input.
    pub fn main(&self) -> Option<&File> {
        self.file(FileId::MAIN)
    }

    /// The line and column at which `place` starts in its file. Both count from 1, columns in characters.
    pub fn line_column(&self, place: Place) -> Option<(usize, usize)> {
        let before = self.file(place.file)?.text.get(..place.start as usize)?;
        let line_start = before.rfind('\n').map_or(0, |newline| newline + 1);
        Some((before.matches('\n').count() + 1, before[line_start..].chars().count() + 1))
    }

    /// The spans of the first and last tokens of `place`; for a file, the macro call.
    pub fn spans(&self, place: Place) -> (Span, Span) {
        match &self.origins[place.file] {
            Origin::Inline(spans) if !spans.is_empty() => {
                let at = |index: u32| spans[(index as usize).min(spans.len() - 1)];
                (at(place.start), at(place.end.saturating_sub(1).max(place.start)))
            }
            _ => (Span::call_site(), Span::call_site()),
        }
    }
}
