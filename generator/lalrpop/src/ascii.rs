//! What patterns mean without the feature `unicode`.

use tablature_generator::syntax::{Document, Matcher};

/// Makes each `\s`, `\w` and `\d` in the patterns of `document`, and their opposites, a class of ASCII.
pub fn restrict(document: &mut Document) {
    for token in &mut document.tokens {
        if let Matcher::Pattern(pattern) = &mut token.lexing.matcher {
            *pattern = with_ascii_classes(pattern);
        }
    }
}

fn with_ascii_classes(pattern: &str) -> String {
    let (mut letters, mut changed) = (pattern.chars(), String::new());
    while let Some(letter) = letters.next() {
        let escaped = if letter == '\\' { letters.next() } else { None };
        let class = match escaped.map(|it| it.to_ascii_lowercase()) {
            Some('s') => "space",
            Some('w') => "word",
            Some('d') => "digit",
            _ => {
                changed.extend([letter].into_iter().chain(escaped));
                continue;
            }
        };
        let negation = if escaped.is_some_and(char::is_uppercase) { "^" } else { "" };
        changed += &format!("[[:{negation}{class}:]]");
    }
    changed
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_the_three_classes_change() {
        let changed = super::with_ascii_classes(r"\\s\d[^\S\n]\p{L}");
        assert_eq!(changed, r"\\s[[:digit:]][^[[:^space:]]\n]\p{L}");
    }
}
