//! Finding the end of C and C++ code, whose strings and comments can hold any bracket.

/// The end of the block whose `{` is at `start`.
pub fn braces(text: &[u8], start: usize) -> Option<usize> {
    let (mut at, mut depth) = (start, 0usize);
    loop {
        match pair(text, at)? {
            (b'{', _) | (b'<', Some(b'%')) => depth += 1,
            (b'}', _) if depth == 1 => return Some(at + 1),
            (b'}', _) => depth -= 1,
            (b'%', Some(b'>')) if depth > 1 => depth -= 1,
            _ => {}
        }
        at = past(text, at)?;
    }
}

/// The end of the block whose `%{` is at `start`.
pub fn prologue(text: &[u8], start: usize) -> Option<usize> {
    let mut at = start + 2;
    while !text[at..].starts_with(b"%}") {
        at = past(text, at)?;
    }
    Some(at + 2)
}

/// The end of the `/*` or `//` comment at `start`, outside C code, where no backslash joins lines.
pub fn comment(text: &[u8], start: usize) -> Option<usize> {
    match text[start + 1] {
        b'*' => after(text, start + 2, b"*/"),
        _ => Some(after(text, start, b"\n").map_or(text.len(), |end| end - 1)),
    }
}

/// The end of the `/*` or `//` comment at `start`, in C code.
pub fn spliced_comment(text: &[u8], start: usize) -> Option<usize> {
    let mut at = next(text, start);
    let is_block = text[at] == b'*';
    loop {
        at = next(text, at);
        match pair(text, at) {
            Some((b'*', Some(b'/'))) if is_block => return Some(next(text, at) + 1),
            Some((b'\n', _)) | None if !is_block => return Some(at),
            None => return None,
            _ => {}
        }
    }
}

/// Where the byte after that at `at` is, once each line that ends in a backslash is spliced to the next.
fn next(text: &[u8], mut at: usize) -> usize {
    at += 1;
    while let Some([b'\\', rest @ ..]) = text.get(at..) {
        match rest.iter().position(|byte| !b" \t\x0B\x0C".contains(byte)) {
            Some(blanks) if rest[blanks] == b'\n' => at += blanks + 2,
            _ => break,
        }
    }
    at
}

/// The byte at `at`, and the one that C sees after it.
fn pair(text: &[u8], at: usize) -> Option<(u8, Option<u8>)> {
    Some((*text.get(at)?, text.get(next(text, at)).copied()))
}

/// The end of the string or character whose quote is at `start`, if that is on the same line.
pub fn quoted(text: &[u8], start: usize) -> Option<usize> {
    let mut at = start;
    loop {
        at = next(text, at);
        match *text.get(at)? {
            b'\n' => return None,
            b'\\' => at = next(text, at),
            byte if byte == text[start] => return Some(at + 1),
            _ => {}
        }
    }
}

/// The end of the piece of code at `at`.
fn past(text: &[u8], at: usize) -> Option<usize> {
    match pair(text, at)? {
        (b'\\', None) => None,
        (b'/', Some(b'*' | b'/')) => spliced_comment(text, at),
        // A lone quote is legal in `#error` and `#if 0`.
        (b'"' | b'\'', _) => quoted(text, at).or(Some(at + 1)),
        (b'\\', _) => Some(at + 2),
        (b'<', Some(b'<')) => Some(next(text, at) + 1),
        (first, _) if is_word(first) => word(text, at),
        _ => Some(at + 1),
    }
}

/// The end of a name, a number such as `1'000`, or a raw string such as `R"x(…)x"`.
fn word(text: &[u8], start: usize) -> Option<usize> {
    let mut at = start;
    loop {
        at += match &text[at..] {
            [byte, ..] if is_word(*byte) => 1,
            [b'\'', byte, ..] if text[start].is_ascii_digit() && is_word(*byte) => 2,
            _ => break,
        };
    }
    if let (b"R" | b"LR" | b"uR" | b"UR" | b"u8R", [b'"', rest @ ..]) =
        (&text[start..at], &text[at..])
    {
        if let Some(length) = rest.iter().take(17).position(|&byte| byte == b'(') {
            return after(text, at + length + 2, &[b")", &rest[..length], b"\""].concat());
        }
    }
    Some(at)
}

fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// The end of the first `mark` from `start` on.
fn after(text: &[u8], start: usize, mark: &[u8]) -> Option<usize> {
    let found = text[start..].windows(mark.len()).position(|window| window == mark)?;
    Some(start + found + mark.len())
}
