//! Sets of characters, and the W3C's way to write them: `#x41`, `[a-z]`, `[^"]`.

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

pub type Characters = ClassUnicode;

/// The characters from `first` to `last`.
pub fn range(first: char, last: char) -> Characters {
    Characters::new([ClassUnicodeRange::new(first, last)])
}

/// The characters with the numbers `first` to `last`, unless all are surrogates, which no text has.
pub fn numbered(first: u32, last: u32) -> Option<ClassUnicodeRange> {
    let first = char::from_u32(first).unwrap_or('\u{E000}');
    let last = char::from_u32(last).unwrap_or('\u{D7FF}');
    (first <= last).then(|| ClassUnicodeRange::new(first, last))
}

/// The number in the `#x41` that `text` starts with, and the length of the whole.
pub fn code_point(text: &str) -> Option<(u32, usize)> {
    let digits = text.strip_prefix("#x")?;
    let length = digits.bytes().take_while(u8::is_ascii_hexdigit).count();
    (length > 0)
        .then(|| (u32::from_str_radix(&digits[..length], 16).unwrap_or(u32::MAX), length + 2))
}

/// The set that has `inside` between its brackets, or what is wrong with it.
pub fn class(inside: &str) -> Result<Characters, String> {
    let mut rest = inside.strip_prefix('^').unwrap_or(inside);
    let mut ranges = Vec::new();
    while !rest.is_empty() {
        let first = member(&mut rest)?;
        let mut last = first;
        if let Some(after) = rest.strip_prefix('-').filter(|after| !after.is_empty()) {
            rest = after;
            last = member(&mut rest)?;
        }
        if first > last || last > char::MAX.into() {
            return Err(format!("there is no range of characters from #x{first:X} to #x{last:X}"));
        }
        ranges.extend(numbered(first, last));
    }
    let mut set = Characters::new(ranges);
    if inside.starts_with('^') {
        set.negate();
    }
    Ok(set)
}

/// Takes one character of a class from `rest`. A backslash is itself, but for the usual escapes.
fn member(rest: &mut &str) -> Result<u32, String> {
    let mut characters = rest.chars();
    let (value, length) = match (code_point(rest), characters.next(), characters.next()) {
        (Some(found), ..) => found,
        (_, Some('\\'), Some('n')) => (0xA, 2),
        (_, Some('\\'), Some('r')) => (0xD, 2),
        (_, Some('\\'), Some('t')) => (0x9, 2),
        (_, Some('\\'), Some(next)) if next.is_alphanumeric() || next == '-' => {
            return Err(format!("`\\{next}` means nothing in a set of characters"));
        }
        (_, first, _) => first.map_or((0, 0), |first| (first.into(), first.len_utf8())),
    };
    *rest = &rest[length..];
    Ok(value)
}

/// `set` in brackets, as [`class`] reads it.
pub fn spell(set: &Characters) -> String {
    let mut others = set.clone();
    others.negate();
    let is_negated = set.iter().any(|it| it.end() == char::MAX) && !others.ranges().is_empty();
    let (mut text, mut follows_number) = (if is_negated { "[^" } else { "[" }.to_owned(), false);
    for range in if is_negated { &others } else { set }.iter() {
        for (position, c) in [range.start(), range.end()].into_iter().take(range.len()).enumerate()
        {
            if position == 1 {
                (text, follows_number) = (text + "-", false);
            }
            follows_number = !c.is_ascii_alphanumeric() || follows_number && c.is_ascii_hexdigit();
            text += &if follows_number { format!("#x{:X}", c as u32) } else { c.into() };
        }
    }
    text + "]"
}

/// `set` as a regular expression.
pub fn pattern(set: &Characters) -> String {
    let mut pattern = "[".to_owned();
    for range in set.iter() {
        pattern += &format!(r"\x{{{:X}}}-\x{{{:X}}}", range.start() as u32, range.end() as u32);
    }
    pattern + "]"
}
