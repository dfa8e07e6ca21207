//! Escapes that other dialects of regular expressions have, and how a pattern here writes them.

/// What to write for the refused escape at the start of `text`, if it is a well-known one.
pub fn translation(text: &str) -> Option<String> {
    let mut letters = text.strip_prefix('\\')?.chars();
    let (letter, next) = (letters.next()?, letters.next());
    let ours = match (letter, next) {
        ('b', _) => r"\x08".to_owned(),
        ('e', _) => r"\x1B".to_owned(),
        ('h', _) => r"[ \t]".to_owned(),
        ('N', _) if next != Some('{') => r"[^\n]".to_owned(),
        ('R', _) => r"(\r\n|[\r\n])".to_owned(),
        ('c', Some(key)) if key.is_ascii_alphabetic() => {
            return Some(format!("for `\\c{key}`, write `\\x{:02X}`", key as u8 % 32));
        }
        ('Q', _) => return Some("put `\\` before each special character instead".to_owned()),
        _ => return None,
    };
    Some(format!("for `\\{letter}`, write `{ours}`"))
}

/// What to write for the escape at the start of `text`, if its digits are a character's octal code.
///
/// `\1` to `\99` are back-references instead, unless they are `in_class`.
pub fn octal(text: &str, in_class: bool) -> Option<String> {
    let rest = text.strip_prefix('\\')?;
    let digits = &rest[..rest.bytes().take(3).take_while(|it| matches!(it, b'0'..=b'7')).count()];
    let code = u32::from_str_radix(digits, 8).ok()?;
    let hex = if code > 0xFF { format!("{{{code:X}}}") } else { format!("{code:02X}") };
    (in_class || digits.starts_with('0') || digits.len() == 3)
        .then(|| format!("for `\\{digits}`, write `\\x{hex}`"))
}

/// Whether a class is still open at the end of `text`.
pub fn ends_in_class(text: &str) -> bool {
    let (mut depth, mut bytes) = (0usize, text.bytes());
    while let Some(byte) = bytes.next() {
        match byte {
            b'\\' => _ = bytes.next(),
            b'[' => depth += 1,
            b']' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    depth > 0
}
