//! C's escapes.

/// What the inside of a string or character literal stands for, unless an escape is wrong.
pub fn unescape(inside: &str) -> Option<String> {
    let (mut text, mut rest) = (String::new(), inside);
    while let Some((plain, escaped)) = rest.split_once('\\') {
        text.push_str(plain);
        let (character, length) = escape(escaped)?;
        text.push(character);
        rest = &escaped[length..];
    }
    Some(text + rest)
}

/// The character that `text` starts with, given a backslash before it, and the bytes that it takes.
fn escape(text: &str) -> Option<(char, usize)> {
    let number = |skipped: usize, radix, most| {
        let digits = text[skipped..].chars().take(most).take_while(|c| c.is_digit(radix)).count();
        let code = u32::from_str_radix(&text[skipped..skipped + digits], radix).ok()?;
        Some((char::from_u32(code).filter(|&c| c != '\0')?, skipped + digits))
    };
    let simple = match text.chars().next()? {
        '0'..='7' => return number(0, 8, 3),
        'x' => return number(1, 16, usize::MAX),
        'U' => return number(1, 16, 8),
        'u' => return number(1, 16, 4),
        'a' => '\x07',
        'b' => '\x08',
        'f' => '\x0C',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'v' => '\x0B',
        own @ ('\\' | '\'' | '"' | '?') => own,
        _ => return None,
    };
    Some((simple, 1))
}
