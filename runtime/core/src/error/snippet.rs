//! A message above the line that it is about.

use crate::text::{BYTE_ORDER_MARK, Position, is_continuation};
use core::fmt::{self, Write};
use core::ops::Range;
use unicode_width::UnicodeWidthStr;

/// The most bytes shown on each side of the place. Minified input is one very long line.
const REACH: usize = 80;

/// A message, the line of the source that it is about, and carets under the place.
///
/// ```
/// let snippet = tablature::Snippet::new("x = [1 2]", 7..8, "a comma is missing").in_file("x.conf");
/// let expected = "\
/// error: a comma is missing
///  --> x.conf:1:8
///   |
/// 1 | x = [1 2]
///   |        ^";
/// assert_eq!(snippet.to_string(), expected);
/// ```
#[derive(Clone, Debug)]
pub struct Snippet<'a, Message> {
    source: &'a [u8],
    span: Range<usize>,
    message: Message,
    file: Option<&'a str>,
    opening: Option<Range<usize>>,
}

impl<'a, Message: fmt::Display> Snippet<'a, Message> {
    /// A snippet for an error of your own, such as a type error at an action's `span`.
    ///
    /// ```
    /// let snippet = tablature::Snippet::new("x = yes", 4..7, "no such name");
    /// assert!(snippet.to_string().ends_with("1 | x = yes\n  |     ^^^"));
    /// ```
    pub fn new(
        source: &'a (impl AsRef<[u8]> + ?Sized),
        span: Range<usize>,
        message: Message,
    ) -> Self {
        Self { source: source.as_ref(), span, message, file: None, opening: None }
    }

    /// Shows the line of `opening` too.
    pub(crate) fn with_opening(self, opening: Option<Range<usize>>) -> Self {
        Self { opening, ..self }
    }

    /// Names the file before the line and column.
    ///
    /// ```
    /// let snippet = tablature::Snippet::new("x = yes", 4..7, "no such name").in_file("x.conf");
    /// assert!(snippet.to_string().contains("--> x.conf:1:5"));
    /// ```
    #[must_use]
    pub fn in_file(self, name: &'a str) -> Self {
        Self { file: Some(name), ..self }
    }
}

impl<Message: fmt::Display> fmt::Display for Snippet<'_, Message> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "error: {}", self.message)?;
        write_place(f, self.source, &self.span, self.file)?;
        self.opening.iter().try_for_each(|opening| {
            f.write_str("\nnote: this is still open\n")?;
            write_place(f, self.source, opening, self.file)
        })
    }
}

fn write_place(
    f: &mut fmt::Formatter<'_>,
    source: &[u8],
    span: &Range<usize>,
    file: Option<&str>,
) -> fmt::Result {
    let start = span.start.min(source.len());
    let (position, (before, rest)) = (Position::of(source, start), split_line(source, start));

    let shown_before = cut(before, before.len().saturating_sub(REACH)).1;
    let (shown_rest, hidden) = cut(rest, REACH);
    let lead = if shown_before.len() < before.len() { "..." } else { "" };
    let gutter = position.line.max(1).ilog10() as usize + 1;

    repeat(f, ' ', gutter)?;
    f.write_str("--> ")?;
    file.map_or(Ok(()), |file| write!(f, "{file}:"))?;
    writeln!(f, "{position}")?;
    repeat(f, ' ', gutter)?;
    write!(f, " |\n{} | {lead}", position.line)?;
    let (marked, after) = cut(shown_rest, span.end.saturating_sub(start));
    let indent = lead.len() + write_text(f, shown_before)?;
    let carets = write_text(f, marked)?.max(1);
    write_text(f, after)?;
    f.write_str(if hidden.is_empty() { "\n" } else { "...\n" })?;
    repeat(f, ' ', gutter)?;
    f.write_str(" | ")?;
    repeat(f, ' ', indent)?;
    repeat(f, '^', carets)
}

/// The line that has the byte at `at`, without its ending: the part before that, and the rest.
fn split_line(source: &[u8], at: usize) -> (&[u8], &[u8]) {
    let (before, rest) = source.split_at(at);
    let before = before.strip_prefix(BYTE_ORDER_MARK).unwrap_or(before);
    let before = before.strip_suffix(b"\r").filter(|_| rest.starts_with(b"\n")).unwrap_or(before);
    let is_break = |byte: &u8| matches!(byte, b'\n' | b'\r');
    (before.rsplit(is_break).next().unwrap_or(before), rest.split(is_break).next().unwrap_or(rest))
}

/// Splits `bytes` at `at`, or at the end of the character that is there.
fn cut(bytes: &[u8], at: usize) -> (&[u8], &[u8]) {
    let inside =
        bytes.iter().skip(at).take(3).take_while(|&&byte| at > 0 && is_continuation(byte)).count();
    bytes.split_at(at.min(bytes.len()) + inside)
}

/// Writes `bytes` so that they cannot upset a terminal, and gives the columns that they take.
fn write_text(f: &mut fmt::Formatter<'_>, bytes: &[u8]) -> Result<usize, fmt::Error> {
    let is_control = |character| matches!(character, '\0'..'\x20' | '\x7F'..'\u{A0}' | '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    let mut columns = 0;
    // Whole runs are measured, since the width of a character can depend on its neighbours.
    let mut write = |text: &str| f.write_str(text).map(|()| columns += text.width());
    for chunk in bytes.utf8_chunks() {
        for run in chunk.valid().split_inclusive(is_control) {
            match run.strip_suffix(is_control) {
                Some(safe) if run.ends_with('\t') => write(safe).and_then(|()| write("    "))?,
                Some(safe) => write(safe).and_then(|()| write("\u{FFFD}"))?,
                None => write(run)?,
            }
        }
        if !chunk.invalid().is_empty() {
            write("\u{FFFD}")?;
        }
    }
    Ok(columns)
}

fn repeat(f: &mut fmt::Formatter<'_>, character: char, copies: usize) -> fmt::Result {
    (0..copies).try_for_each(|_| f.write_char(character))
}

#[cfg(test)]
mod tests {
    extern crate std;
    use super::Snippet;
    use std::string::{String, ToString};
    use std::vec::Vec;

    fn lines(source: &str, span: core::ops::Range<usize>) -> Vec<String> {
        Snippet::new(source, span, "m").to_string().lines().map(String::from).collect()
    }

    #[test]
    fn carets_stand_under_tabs_and_wide_characters() {
        assert_eq!(
            lines("a\r\n\t日本 xy\r\n", 11..13)[1..],
            [" --> 2:5", "  |", "2 |     日本 xy", "  |          ^^"]
        );
    }

    #[test]
    fn carets_stand_under_what_follows_marks_and_emoji() {
        let widths =
            [("สวัสดี", 4), ("✅", 2), ("❤️", 2), ("👩‍🔬", 2), ("e\u{301}", 1), ("שָׁלוֹם", 4), ("한", 2)];
        for (text, width) in widths {
            let shown = lines(&std::format!("{text}?"), text.len()..text.len() + 1);
            assert_eq!(shown[4].find('^'), Some(4 + width), "{text}");
            assert_eq!(lines(text, 0..text.len())[4].matches('^').count(), width, "{text}");
        }
    }

    #[test]
    fn a_line_ending_is_not_shown() {
        assert_eq!(lines("ab\r\nc", 3..4)[1..], [" --> 1:4", "  |", "1 | ab", "  |   ^"]);
    }

    #[test]
    fn a_long_line_is_cut_around_the_place() {
        let shown = lines(&"é".repeat(10_000), 9_000..9_002);
        assert_eq!(shown[3], std::format!("1 | ...{}...", "é".repeat(80)));
        assert_eq!(shown[4].find('^'), Some(4 + 3 + 40));
    }

    #[test]
    fn any_span_of_any_bytes_prints_one_line() {
        let source = b"\xEF\xBB\xBFa\xFF\x80\r\n\x1B\xC3\xA9\r";
        for (start, end) in (0..16).flat_map(|start| (0..16).map(move |end| (start, end))) {
            let shown = Snippet::new(source, start..end, "m").to_string();
            assert!(shown.lines().count() == 5 && !shown.contains('\x1B'), "{shown}");
        }
    }
}
