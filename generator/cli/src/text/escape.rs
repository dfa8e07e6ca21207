//! Keeping a grammar's text mere text, whatever reads the output.

use std::borrow::Cow;

/// `text` with nothing that could upset a terminal or break a line.
pub fn printable(text: &str) -> Cow<'_, str> {
    let is_unsafe = |c: char| {
        c.is_control()
            || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FEFF}')
    };
    if !text.contains(is_unsafe) {
        return text.into();
    }
    let escaped = |c: char| if is_unsafe(c) { c.escape_default().to_string() } else { c.into() };
    text.chars().map(escaped).collect::<String>().into()
}

/// `text` for an HTML element or a quoted attribute.
pub fn html(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// `text` as the label of a node or an edge in Graphviz.
pub fn dot(text: &str) -> String {
    dot_line(text, 60)
}

/// At most `length` characters of `text`, for the inside of a Graphviz string, where `\N` and `&lt;`
/// would mean something. Graphviz refuses a very long string, and a long label spoils a drawing.
pub fn dot_line(text: &str, length: usize) -> String {
    let mut starts = text.char_indices().map(|(at, _)| at);
    let shortened = match (starts.nth(length - 1), starts.next()) {
        (Some(cut), Some(_)) => &format!("{}…", &text[..cut]),
        _ => text,
    };
    printable(shortened).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

/// `text` for a cell of a Markdown table.
pub fn markdown(text: &str) -> String {
    let mut escaped = String::new();
    let mut characters = text.chars().peekable();
    while let Some(c) = characters.next() {
        let opens_tag = c == '<' && characters.peek().is_some_and(|next| !next.is_whitespace());
        if opens_tag || "\\`*_[]|&~$".contains(c) {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}

/// `text` as a CSV field. An apostrophe keeps a spreadsheet from taking it for a formula.
pub fn csv(text: &str) -> String {
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    if text.contains([',', ';', '"', '\n', '\r', '\t']) {
        format!("\"{guard}{}\"", text.replace('"', "\"\""))
    } else {
        format!("{guard}{text}")
    }
}
