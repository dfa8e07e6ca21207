//! Diagnostics as text, laid out as rustc does.

use super::{Diagnostic, Diagnostics, Severity, Source};
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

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
        if let (Source::File { name, text }, false) = (source, self.labels.is_empty()) {
            let annotations = self.labels.iter().enumerate().map(|(rank, label)| {
                let kind =
                    if rank == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
                let said = (!label.text.is_empty()).then_some(label.text.as_str());
                kind.span(label.place.range()).label(said)
            });
            group = group.element(Snippet::source(text).path(name).annotations(annotations));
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
}

impl Diagnostics {
    /// Every diagnostic, each followed by a blank line.
    pub fn render(&self, source: &Source, style: Style) -> String {
        self.iter().map(|diagnostic| diagnostic.render(source, style) + "\n\n").collect()
    }
}
