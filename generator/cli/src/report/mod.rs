//! One HTML page that shows a grammar, and needs no other file.

mod diagrams;
mod player;

use crate::analysis::{Analysis, Method};
use crate::record::trace::Recorder;
use crate::run::{Input, Outcome};
use crate::show::states::{ItemSet, item_sets};
use crate::show::{sizes, tables};
use crate::text::escape::html;
use crate::text::names::{Names, terminals};
use std::fmt::Write;
use std::path::Path;
use tablature_generator::diagnostic::{Diagnostics, File, Severity, Source, Style};
use tablature_generator::grammar::Sets;
use tablature_generator::lr;
use tablature_generator::syntax::Document;

/// The most cells and items on a page. With many more, a browser takes minutes to open it.
const MAX_CELLS: usize = 200_000;
const MAX_ITEMS: usize = 20_000;

/// A parse to step through.
pub struct Run<'a> {
    pub input: &'a Input,
    pub outcome: Outcome<'a>,
    pub recorder: Recorder,
}

/// All that the page shows.
pub struct Page<'a> {
    pub names: &'a Names<'a>,
    pub document: &'a Document,
    pub source: &'a Source,
    pub diagnostics: &'a Diagnostics,
    pub method: Method,
    /// None if the method can make nothing of the grammar.
    pub analysis: Option<&'a Analysis>,
    pub run: Option<&'a Run<'a>>,
}

impl Page<'_> {
    pub fn html(&self) -> String {
        let File { name, text } = self.source.main().expect("the command reads files");
        // The folder is left out, so that the page is the same in any.
        let name = Path::new(name).file_name().unwrap_or_default().to_string_lossy();
        let source = Source::new(&name, text.clone());
        let written = format!(
            "<details><summary>The grammar as written</summary><pre>{}</pre></details>",
            html(text)
        );
        let sets = tables::sets(self.names, &Sets::new(self.names.grammar)).html("set-grid");
        let states = match self.analysis {
            Some(Analysis::Lr(analysis)) => Some(self.states(analysis)),
            _ => None,
        };
        let sections = [
            ("conflicts", "Conflicts and warnings", self.findings(&source)),
            ("trace", "Trace", self.run.map(|run| player::section(self.names, run))),
            ("rules", "Rules", Some(diagrams::section(self.document) + &written)),
            ("sets", "Sets", Some(sets)),
            ("table", "Table", self.analysis.and_then(|analysis| self.table(analysis))),
            ("states", "States", states),
        ];
        let (mut links, mut body) = (String::new(), String::new());
        for (id, title, content) in sections {
            let Some(content) = content else { continue };
            _ = write!(links, "<a href=\"#{id}\">{title}</a>");
            _ = writeln!(body, "<section id=\"{id}\"><h2>{title}</h2>\n{content}</section>");
        }
        format!(
            include_str!("page.html"),
            title = html(&name),
            verdict = self.verdict(),
            style = include_str!("page.css"),
            script = include_str!("page.js"),
            links = links,
            body = body,
        )
    }

    fn verdict(&self) -> String {
        let verdict = if self.diagnostics.checkpoint().is_ok() { "accepted" } else { "rejected" };
        let summary = self.analysis.map(|it| format!(" · {}", it.summary())).unwrap_or_default();
        let (title, sizes) = (self.method.title(), sizes(self.names.grammar));
        format!("<span class=\"verdict {verdict}\">{verdict} by {title}</span> {sizes}{summary}")
    }

    fn findings(&self, source: &Source) -> Option<String> {
        let mut page = String::new();
        for found in self.diagnostics.iter() {
            let class = if found.severity == Severity::Error { "error" } else { "warning" };
            let text = html(&found.render(source, Style::Plain));
            _ = writeln!(page, "<pre class=\"{class}\">{text}</pre>");
        }
        if let Some(Analysis::Lr(analysis)) = self.analysis.filter(|_| !page.is_empty()) {
            let links = analysis.conflicts.iter().take(100).map(|conflict| {
                let state = tables::state_entry("state ", conflict.state).html();
                format!("{state} on <code>{}</code>", html(self.names.token(conflict.token)))
            });
            let links: Vec<_> = links.collect();
            page.extend((!links.is_empty()).then(|| format!("<p>See {}.</p>", links.join(", "))));
        }
        (!page.is_empty()).then_some(page)
    }

    fn table(&self, analysis: &Analysis) -> Option<String> {
        let (grammar, tokens) = (self.names.grammar, terminals(self.names.grammar).len());
        let cells = match analysis {
            Analysis::Lr(analysis) => analysis.state_count() * (tokens + grammar.rules.len()),
            Analysis::Ll(analysis) => analysis.table.goals.len() * tokens,
            _ => tokens * tokens,
        };
        if cells > MAX_CELLS {
            return Some(format!(
                "<p>Its {cells} cells are too many for a page. <code>tablature table</code> prints them.</p>"
            ));
        }
        let table = tables::table(self.names, analysis)?.html("table-grid");
        let legend =
            tables::legend(self.names, analysis).map(|it| it.html("legend")).unwrap_or_default();
        let note = match tables::is_rewritten(self.names, analysis) {
            true => {
                "<p>The grammar was rewritten first. The tree is still in the rules as written.</p>"
            }
            false => "",
        };
        Some(format!("{note}<div class=\"beside\">{table}{legend}</div>"))
    }

    fn states(&self, analysis: &lr::Analysis) -> String {
        let (grammar, automaton) = (self.names.grammar, &analysis.automaton);
        let items = automaton.states().flat_map(|state| automaton.items(grammar, state));
        let is_brief = items.take(MAX_ITEMS + 1).count() > MAX_ITEMS;
        let mut page = String::from(match is_brief {
            true => {
                "<p>This automaton is large, so only kernel items are shown. <code>tablature automaton</code> prints the rest.</p>"
            }
            false => {
                "<p>Each item is followed by its lookaheads. Those that closure adds are fainter.</p>"
            }
        });
        page += "<div class=\"cards\">\n";
        for state in item_sets(self.names, analysis, is_brief) {
            page += &state_card(&state, is_brief);
        }
        page + "</div>"
    }
}

fn state_card(state: &ItemSet<'_>, is_brief: bool) -> String {
    let (id, class) = (state.id.0, if state.conflicts.is_empty() { "" } else { " conflict" });
    let mut card =
        format!("<article class=\"card state{class}\" id=\"state-{id}\"><h3>State {id}</h3><dl>");
    for item in &state.items {
        let class = if item.is_kernel { "" } else { " class=\"closure\"" };
        let lookaheads = if is_brief { String::new() } else { html(&item.lookaheads.join(" ")) };
        _ = write!(card, "<dt{class}>{}</dt><dd>{lookaheads}</dd>", html(&item.text));
    }
    card += "</dl><p class=\"moves\">";
    for (symbol, next) in state.transitions.iter().filter(|_| !is_brief) {
        card += &tables::state_entry(&format!("{symbol} → "), *next).html();
    }
    if !state.conflicts.is_empty() {
        _ = write!(
            card,
            "<a class=\"bad\" href=\"#conflicts\">conflict on {}</a>",
            html(&state.conflicts.join(" "))
        );
    }
    card + "</p></article>\n"
}
