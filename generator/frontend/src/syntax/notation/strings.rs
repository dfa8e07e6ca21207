//! The value of a Rust string literal.

/// Whether `literal` is a raw string, which the notation takes for a pattern.
pub fn is_raw(literal: &str) -> bool {
    literal.starts_with('r')
}

/// Whether `literal` is `"…"` or `r"…"`.
pub fn is_string(literal: &str) -> bool {
    literal.starts_with('"') || is_raw(literal)
}

/// The text that `literal` stands for, or what is wrong with it.
pub fn value(literal: &str) -> Result<String, String> {
    let body = literal.strip_prefix('r').map_or(literal, |raw| raw.trim_matches('#'));
    let body = body.strip_prefix('"').and_then(|body| body.strip_suffix('"'));
    let body = body.ok_or_else(|| format!("expected a string, found `{literal}`"))?;
    if is_raw(literal) {
        return Ok(body.to_owned());
    }
    let (mut text, mut rest) = (String::new(), body);
    while let Some((plain, escaped)) = rest.split_once('\\') {
        text += plain;
        if escaped.starts_with('\n') {
            rest = escaped.trim_start();
            continue;
        }
        let (character, length) = escape(escaped).ok_or_else(|| {
            format!("`\\{}` is no escape of Rust's", escaped.chars().next().unwrap_or(' '))
        })?;
        text.push(character);
        rest = &escaped[length..];
    }
    Ok(text + rest)
}

/// The character that the escape at the start of `text` stands for, and the escape's length.
fn escape(text: &str) -> Option<(char, usize)> {
    let hexadecimal =
        |digits: &str| char::from_u32(u32::from_str_radix(&digits.replace('_', ""), 16).ok()?);
    Some(match text.chars().next()? {
        'n' => ('\n', 1),
        'r' => ('\r', 1),
        't' => ('\t', 1),
        '0' => ('\0', 1),
        same @ ('\\' | '"' | '\'') => (same, 1),
        'x' => (hexadecimal(text.get(1..3)?).filter(char::is_ascii)?, 3),
        'u' => {
            let (digits, _) = text.strip_prefix("u{")?.split_once('}')?;
            (hexadecimal(digits)?, digits.len() + 3)
        }
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::value;

    #[test]
    fn reads_what_rustc_reads() {
        assert_eq!(value(r#""a\n\x41\u{1F600}\"\\""#).unwrap(), "a\nA\u{1F600}\"\\");
        assert_eq!(value("\"a\\\n   b\"").unwrap(), "ab");
        assert_eq!(value(r###"r#"#"\d#"#"###).unwrap(), "#\"\\d#");
        assert_eq!(value(r#""\d""#).unwrap_err(), "`\\d` is no escape of Rust's");
    }
}
