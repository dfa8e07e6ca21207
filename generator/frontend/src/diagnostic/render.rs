//! Diagnostics as text, laid out as rustc does.

use super::{Diagnostic, Diagnostics, File, FileId, Place, Severity, Source};
use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Origin, Renderer, Snippet};

/// The longest line that is shown, in bytes. A longer one is only named.
const MAX_LINE: usize = 10_000;

/// Whether rendered text has terminal colours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// No escape codes.
    Plain,
    /// ANSI colours.
    Coloured,
}

impl Diagnostic {
    /// The message with its snippets, notes and help. Places show only in a file.
    pub fn render(&self, source: &Source, style: Style) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let mut group =
            Group::with_title(level.primary_title(&self.message).id(self.code.as_str()));
        // The main label's file comes first.
        for (rank, first) in self.labels.iter().map(|label| label.place).enumerate() {
            let is_new = self.labels[..rank].iter().all(|label| label.place.file != first.file);
            let Some(File { name, text }) = source.file(first.file).filter(|_| is_new) else {
                continue;
            };
            group = match self.snippet(first.file, text) {
                Some(snippet) => group.element(snippet.path(name)),
                None => {
                    let (line, column) = source.line_column(first).unwrap_or((1, 1));
                    group.element(Origin::path(name).line(line).char_column(column))
                }
            };
        }
        let group = group
            .elements(self.notes.iter().map(|note| Level::NOTE.message(note)))
            .elements(self.help.iter().map(|help| Level::HELP.message(help)));
        let renderer = match style {
            Style::Plain => Renderer::plain(),
            Style::Coloured => Renderer::styled(),
        };
        renderer.render(&[group])
    }

    /// The lines of `text` that have the labels in `file`. The renderer takes time for every line
    /// that it is given.
    fn snippet<'a>(&'a self, file: FileId, text: &'a str) -> Option<Snippet<'a, Annotation<'a>>> {
        let labels = self.labels.iter().enumerate().filter(|(_, label)| label.place.file == file);
        let whole = labels.clone().map(|(_, label)| label.place).reduce(Place::to)?.range();
        // A place at the very end is shown on the last line that has any text.
        let before = text.get(..whole.start.min(text.trim_end().len()))?;
        let start = before.rfind('\n').map_or(0, |newline| newline + 1);
        let end = text.get(whole.end..)?.find('\n').map_or(text.len(), |rest| whole.end + rest + 1);
        let lines = &text[start..end];
        if lines.split('\n').any(|line| line.len() > MAX_LINE) {
            return None;
        }
        let annotations = labels.map(|(rank, label)| {
            let kind = if rank == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
            let said = (!label.text.is_empty()).then_some(label.text.as_str());
            let place = label.place.range();
            kind.span(place.start - start..place.end - start).label(said)
        });
        let first_line = before.matches('\n').count() + 1;
        Some(Snippet::source(lines).line_start(first_line).annotations(annotations))
    }
}

impl Diagnostics {
    /// Every diagnostic, each followed by a blank line.
    pub fn render(&self, source: &Source, style: Style) -> String {
        self.iter().map(|diagnostic| diagnostic.render(source, style) + "\n\n").collect()
    }
}
