//! The one way in which every stage reports a fault.

pub mod codes;
mod place;
mod render;
mod source;
mod wording;

pub use codes::Code;
pub use place::{FileId, Place};
pub use render::Style;
pub use source::{File, Source};
pub use wording::{closest, counted, join_with, printable, width};

use crate::index::SortedMap;

/// Whether a diagnostic stops the build.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// No parser is generated.
    Error,
    /// The parser is generated all the same.
    Warning,
}

/// A place in the grammar, and what to say of it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    /// Where.
    pub place: Place,
    /// What to say; it may be empty.
    pub text: String,
}

/// An input that shows a conflict.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Example {
    /// A sentence of the grammar, as the names of its tokens.
    pub sentence: Vec<String>,
    /// Whether two parse trees were found for it.
    pub ambiguous: bool,
}

/// A fault in a grammar: what is wrong, where, the evidence, and the way out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// The kind of fault.
    pub code: Code,
    /// Whether it stops the build.
    pub severity: Severity,
    /// One line, in the user's own words.
    pub message: String,
    /// The places involved. The first is the main one.
    pub labels: Vec<Label>,
    /// The evidence. A note may have several lines.
    pub notes: Vec<String>,
    /// What would mend it.
    pub help: Vec<String>,
    /// For a conflict, an input that shows it.
    pub example: Option<Example>,
}

impl Diagnostic {
    /// An error with no places yet.
    pub fn error(code: Code, message: impl Into<String>) -> Self {
        Self {
            code,
            severity: Severity::Error,
            message: message.into(),
            labels: Vec::new(),
            notes: Vec::new(),
            help: Vec::new(),
            example: None,
        }
    }

    /// A warning with no places yet.
    pub fn warning(code: Code, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(code, message) }
    }

    /// Marks a place. The first one marked is the main one.
    pub fn at(mut self, place: Place, text: impl Into<String>) -> Self {
        self.labels.push(Label { place, text: text.into() });
        self
    }

    /// Adds evidence.
    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.notes.push(text.into());
        self
    }

    /// Adds a way out.
    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.help.push(text.into());
        self
    }
}

/// A phase found errors, which are in its [`Diagnostics`], so the next phase cannot run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Failed;

/// The most diagnostics of one code that are kept. Nobody reads more, and each takes time to show.
pub const MAX_REPORTED: usize = 100;

/// What the phases have reported, in order.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics {
    kept: Vec<Diagnostic>,
    counts: SortedMap<(Code, Severity), usize>,
}

impl Diagnostics {
    /// Reports `diagnostic`, unless there are too many like it.
    pub fn push(&mut self, diagnostic: Diagnostic) {
        let count = self.counts.entry((diagnostic.code, diagnostic.severity)).or_default();
        *count += 1;
        if *count < MAX_REPORTED {
            self.kept.push(diagnostic);
        } else if *count == MAX_REPORTED {
            let note = format!("only the first {MAX_REPORTED} messages of this kind are shown");
            self.kept.push(diagnostic.note(note));
        }
    }

    /// Reports an error that ends the phase.
    pub fn fail(&mut self, error: Diagnostic) -> Failed {
        self.push(error);
        Failed
    }

    /// Ends a phase: fails if any error has been reported.
    pub fn checkpoint(&self) -> Result<(), Failed> {
        if self.iter().any(|found| found.severity == Severity::Error) {
            Err(Failed)
        } else {
            Ok(())
        }
    }

    /// What has been reported.
    pub fn iter(&self) -> std::slice::Iter<'_, Diagnostic> {
        self.kept.iter()
    }

    /// Whether nothing has been reported.
    pub fn is_empty(&self) -> bool {
        self.kept.is_empty()
    }
}

impl Extend<Diagnostic> for Diagnostics {
    fn extend<More: IntoIterator<Item = Diagnostic>>(&mut self, more: More) {
        more.into_iter().for_each(|diagnostic| self.push(diagnostic));
    }
}

impl IntoIterator for Diagnostics {
    type Item = Diagnostic;
    type IntoIter = std::vec::IntoIter<Diagnostic>;
    fn into_iter(self) -> Self::IntoIter {
        self.kept.into_iter()
    }
}
