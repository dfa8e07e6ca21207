//! A table of text, and its forms: aligned, Markdown, CSV and HTML.

use super::escape;
use crate::console::{Console, Tint};
use std::fmt::Write as _;
use std::io::{self, Write};
use unicode_width::UnicodeWidthStr;

/// One line of a cell.
#[derive(Clone)]
pub struct Entry {
    pub text: String,
    /// The `id` in the report that it leads to.
    pub link: Option<String>,
}

impl Entry {
    pub fn linked(text: impl Into<String>, link: String) -> Self {
        Self { text: text.into(), link: Some(link) }
    }

    pub fn html(&self) -> String {
        let text = escape::html(&self.text);
        match &self.link {
            Some(link) => format!("<a href=\"#{link}\">{text}</a>"),
            None => text,
        }
    }
}

impl<Text: Into<String>> From<Text> for Entry {
    fn from(text: Text) -> Self {
        Self { text: text.into(), link: None }
    }
}

/// A cell. One with several entries is a conflict.
pub type Cell = Vec<Entry>;

/// A cell of plain text.
pub fn cell(text: impl Into<Entry>) -> Cell {
    vec![text.into()]
}

/// A table whose first column names its rows.
#[derive(Default)]
pub struct Grid {
    pub header: Vec<String>,
    pub rows: Vec<Vec<Cell>>,
    /// The columns that start a new group, with its title.
    pub groups: Vec<(usize, &'static str)>,
    /// The column that is set flush right.
    pub flush_right: Option<usize>,
}

const CONFLICT_MARK: &str = "! ";

impl Grid {
    pub fn new(header: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { header: header.into_iter().map(Into::into).collect(), ..Self::default() }
    }

    /// Adds a row of plain text.
    pub fn push(&mut self, row: impl IntoIterator<Item = impl Into<Entry>>) {
        self.rows.push(row.into_iter().map(cell).collect());
    }

    pub fn conflicts(&self) -> usize {
        self.rows.iter().flatten().filter(|cell| cell.len() > 1).count()
    }

    fn starts_group(&self, column: usize) -> bool {
        self.groups.iter().any(|&(first, _)| first == column)
    }

    fn widths(&self) -> Vec<usize> {
        let mut widths: Vec<usize> = self.header.iter().map(|title| title.width()).collect();
        for row in &self.rows {
            for (width, cell) in widths.iter_mut().zip(row) {
                let mark = if cell.len() > 1 { CONFLICT_MARK.len() } else { 0 };
                *width =
                    cell.iter().map(|entry| entry.text.width() + mark).fold(*width, usize::max);
            }
        }
        // One very long cell sticks out, rather than padding every row.
        widths.into_iter().map(|width| width.min(160)).collect()
    }

    pub fn write_text(&self, out: &mut Console) -> io::Result<()> {
        let widths = self.widths();
        let gap = |column| match column {
            0 => "",
            _ if self.starts_group(column) => " │ ",
            _ => "  ",
        };
        let line = |out: &mut Console, cells: &mut dyn Iterator<Item = (&str, Option<Tint>)>| {
            let mut line = String::new();
            for (column, (text, tint)) in cells.enumerate() {
                let padding = " ".repeat(widths[column].saturating_sub(text.width()));
                let text = tint.map_or(text.into(), |tint| out.paint(tint, text));
                let is_right = self.flush_right == Some(column);
                line.extend([gap(column), if is_right { &padding } else { "" }, &text]);
                line.push_str(if is_right { "" } else { &padding });
            }
            writeln!(out, "{}", line.trim_end())
        };
        let mut titles = String::new();
        for &(first, title) in self.groups.iter().filter(|(_, title)| !title.is_empty()) {
            let start = (0..first).map(|column| widths[column] + gap(column + 1).width()).sum();
            let padding = usize::saturating_sub(start, titles.len()).max(1);
            titles.extend([&" ".repeat(padding), title]);
        }
        if !titles.is_empty() {
            writeln!(out, "{}", out.paint(Tint::Strong, &titles))?;
        }
        line(out, &mut self.header.iter().map(|title| (title.as_str(), Some(Tint::Strong))))?;
        let rules = widths.iter().enumerate().map(|(column, &width)| {
            gap(column).replace(' ', "─").replace('│', "┼") + &"─".repeat(width)
        });
        writeln!(out, "{}", rules.collect::<String>())?;
        for row in &self.rows {
            for depth in 0..row.iter().map(Vec::len).max().unwrap_or(0) {
                let marked = |cell: &Cell| match cell.get(depth) {
                    Some(entry) if cell.len() > 1 => {
                        (format!("{CONFLICT_MARK}{}", entry.text), Some(Tint::Bad))
                    }
                    entry => (entry.map(|entry| entry.text.clone()).unwrap_or_default(), None),
                };
                let cells: Vec<_> = row.iter().map(marked).collect();
                line(out, &mut cells.iter().map(|(text, tint)| (text.as_str(), *tint)))?;
            }
        }
        Ok(())
    }

    /// About how many columns of a terminal the aligned text takes.
    pub fn width(&self) -> usize {
        self.widths().iter().map(|width| width + 2).sum()
    }

    /// Each row as a heading, with a line for each of its other cells.
    pub fn write_records(&self, out: &mut Console) -> io::Result<()> {
        let width = self.header.iter().map(|title| title.width()).max().unwrap_or(0);
        for row in &self.rows {
            out.heading(&row[0][0].text)?;
            for (title, cell) in self.header.iter().zip(row).skip(1) {
                let padding = " ".repeat(width - title.width());
                cell.iter().try_for_each(|it| writeln!(out, "  {title}{padding}  {}", it.text))?;
            }
        }
        Ok(())
    }

    pub fn write_markdown(&self, out: &mut impl Write) -> io::Result<()> {
        let mut line = |cells: Vec<String>| writeln!(out, "| {} |", cells.join(" | "));
        line(self.header.iter().map(|title| escape::markdown(title)).collect())?;
        line(vec!["---".to_owned(); self.header.len()])?;
        let text = |cell: &Cell| {
            let entries: Vec<_> = cell.iter().map(|entry| escape::markdown(&entry.text)).collect();
            match entries.join("<br>") {
                joined if cell.len() > 1 => format!("**conflict:**<br>{joined}"),
                joined => joined,
            }
        };
        self.rows.iter().try_for_each(|row| line(row.iter().map(text).collect()))
    }

    pub fn write_csv(&self, out: &mut impl Write) -> io::Result<()> {
        let mut line = |cells: Vec<String>| writeln!(out, "{}", cells.join(","));
        line(self.header.iter().map(|title| escape::csv(title)).collect())?;
        let text = |cell: &Cell| {
            let entries: Vec<_> = cell.iter().map(|entry| entry.text.as_str()).collect();
            let mark = if cell.len() > 1 { "conflict: " } else { "" };
            escape::csv(&format!("{mark}{}", entries.join(" | ")))
        };
        self.rows.iter().try_for_each(|row| line(row.iter().map(text).collect()))
    }

    /// The table, with `id` on the element.
    pub fn html(&self, id: &str) -> String {
        let class = |column, is_conflict| {
            let classes = [
                (self.starts_group(column), "group"),
                (self.flush_right == Some(column), "right"),
                (is_conflict, "conflict"),
            ];
            let own: Vec<_> = classes.iter().filter(|(has, _)| *has).map(|(_, it)| *it).collect();
            if own.is_empty() { String::new() } else { format!(" class=\"{}\"", own.join(" ")) }
        };
        let mut html = format!("<div class=\"scroll\"><table id=\"{id}\"><thead>");
        if self.groups.iter().any(|(_, title)| !title.is_empty()) {
            html += "<tr class=\"titles\"><th></th>";
            let ends = self.groups.iter().skip(1).map(|group| group.0).chain([self.header.len()]);
            for (&(first, title), end) in self.groups.iter().zip(ends) {
                _ = write!(html, "<th class=\"group\" colspan=\"{}\">{title}</th>", end - first);
            }
            html += "</tr>";
        }
        html += "<tr>";
        for (column, title) in self.header.iter().enumerate() {
            _ = write!(html, "<th{}>{}</th>", class(column, false), escape::html(title));
        }
        html += "</tr></thead><tbody>";
        for row in &self.rows {
            html += "\n<tr>";
            for (column, cell) in row.iter().enumerate() {
                let entries: Vec<_> = cell.iter().map(Entry::html).collect();
                _ = write!(
                    html,
                    "<td{}>{}</td>",
                    class(column, cell.len() > 1),
                    entries.join("<br>")
                );
            }
            html += "</tr>";
        }
        html + "</tbody></table></div>\n"
    }
}
