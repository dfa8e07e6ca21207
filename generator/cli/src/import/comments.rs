//! Keeping each comment with the declaration or alternative that it speaks of.

use std::collections::BTreeMap;
use tablature_generator::diagnostic::Place;

/// The lines of the comments that are still to be written, by the start of their anchor.
#[derive(Default)]
pub struct Comments {
    /// Those before the first directive.
    pub title: Vec<String>,
    before: BTreeMap<u32, Vec<String>>,
    beside: BTreeMap<u32, Vec<String>>,
}

impl Comments {
    /// Gives each of `comments` to the anchor that it stands in or beside, or else to the next.
    pub fn new(text: &str, comments: &[Place], mut anchors: Vec<Place>) -> Self {
        anchors.sort();
        let is_directive = |line: &str| line.starts_with('%') && !line.starts_with("%{");
        let preamble =
            text.split_inclusive('\n').take_while(|line| !is_directive(line.trim_start()));
        let first_anchor = anchors.first().map_or(0, |anchor| anchor.start as usize);
        let title_end = preamble.map(str::len).sum::<usize>().min(first_anchor);
        let mut all = Self::default();
        for &comment in comments {
            let next = anchors.partition_point(|anchor| anchor.start < comment.start);
            let is_beside = |anchor: &&Place| {
                !text
                    .get(anchor.end as usize..comment.start as usize)
                    .is_some_and(|gap| gap.contains('\n'))
            };
            let home = match anchors[..next].last().filter(is_beside) {
                Some(anchor) => all.beside.entry(anchor.start).or_default(),
                None if (comment.start as usize) < title_end => &mut all.title,
                None => all
                    .before
                    .entry(anchors.get(next).map_or(u32::MAX, |anchor| anchor.start))
                    .or_default(),
            };
            let lines = prose(&text[comment.range()]);
            home.extend((lines.len() > 1 && !home.is_empty()).then(String::new));
            home.extend(lines);
        }
        all
    }

    /// Takes the lines that stand before `anchor`.
    pub fn before(&mut self, anchor: Place) -> Vec<String> {
        self.before.remove(&anchor.start).unwrap_or_default()
    }

    /// Takes the lines that stand in or beside `anchor`.
    pub fn beside(&mut self, anchor: Place) -> Vec<String> {
        self.beside.remove(&anchor.start).unwrap_or_default()
    }

    /// The lines that were not taken.
    pub fn rest(self) -> Vec<String> {
        self.beside.into_values().chain(self.before.into_values()).flatten().collect()
    }
}

/// The text of a C comment, less its marks and its margin of stars.
fn prose(comment: &str) -> Vec<String> {
    let Some(inside) = comment.strip_prefix("/*").and_then(|rest| rest.strip_suffix("*/")) else {
        return vec![comment.trim_start_matches('/').trim().to_owned()];
    };
    let starred =
        inside.lines().skip(1).all(|line| line.trim().is_empty() || line.trim().starts_with('*'));
    let bare =
        inside.lines().map(|line| if starred { line.trim().trim_matches('*') } else { line });
    let mut lines = dedent(&bare.collect::<Vec<_>>().join("\n"));
    while lines.pop_if(|line| line.is_empty()).is_some() {}
    lines.into_iter().skip_while(String::is_empty).collect()
}

/// The lines of `text`, which starts in the middle of one, less the margin that the others share.
pub fn dedent(text: &str) -> Vec<String> {
    let text = text.replace('\t', "    ");
    let margin = |line: &str| line.len() - line.trim_start_matches(' ').len();
    let filled = text.lines().skip(1).filter(|line| !line.trim().is_empty());
    let shared = filled.map(margin).min().unwrap_or(0);
    let cut = |(number, line): (usize, &str)| {
        let start = if number == 0 { margin(line) } else { shared.min(margin(line)) };
        line[start..].trim_end().to_owned()
    };
    text.lines().enumerate().map(cut).collect()
}

/// `lines` as `//` comments, each with `indent` before it.
pub fn block(indent: &str, lines: &[String]) -> String {
    lines.iter().map(|line| format!("{indent}// {line}").trim_end().to_owned() + "\n").collect()
}
