//! A Rust type on one line, as people write it.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

/// The text of `tokens`. It reads back as the same tokens, and only its spaces are a matter of taste.
pub fn spelled(tokens: TokenStream) -> String {
    let (mut text, mut is_joined) = (String::new(), true);
    for tree in tokens {
        let part = match &tree {
            TokenTree::Group(group) => match (group.delimiter(), spelled(group.stream())) {
                (Delimiter::Parenthesis, inside) => format!("({inside})"),
                (Delimiter::Bracket, inside) => format!("[{inside}]"),
                (Delimiter::Brace, inside) => format!("{{ {inside} }}"),
                (Delimiter::None, inside) => inside,
            },
            other => other.to_string(),
        };
        text += if is_joined || can_touch(&text, &part) { "" } else { " " };
        text += &part;
        is_joined = matches!(tree, TokenTree::Punct(mark) if mark.spacing() == Spacing::Joint);
    }
    text
}

/// Whether `next` looks better with no space after `text`, and makes no new token with it.
fn can_touch(text: &str, next: &str) -> bool {
    let is_word = |letter: char| letter.is_alphanumeric() || letter == '_';
    let word = &text[text.trim_end_matches(is_word).len()..];
    let is_prefix = ["mut", "const", "dyn", "impl", "as"].contains(&word)
        || text[..text.len() - word.len()].ends_with('\'');
    let after_name = !word.is_empty() && !is_prefix;
    let before_operand = next.starts_with(|first| is_word(first) || "([".contains(first));
    match next {
        "," | ";" => true,
        ">" => !word.is_empty() || text.ends_with([')', ']', '>']) && !text.ends_with("->"),
        "<" | ":" | "!" => after_name,
        "'" | "&" | "*" if text.ends_with('<') => true,
        "'" => text.ends_with('&'),
        _ if after_name => next.starts_with('('),
        _ => before_operand && (text.ends_with(['<', '&', '*', '!', '?']) || text.ends_with("::")),
    }
}
