//! Putting fragments in the place of `{NAME}`.

use std::ops::Range;

/// The most bytes in all literals and patterns together, with their fragments in place.
pub const MAX_LENGTH: usize = 1 << 19;

/// A pattern with no fragments left in it.
pub struct Expanded {
    pub text: String,
    /// For each use of a fragment, its bytes here and in the pattern as written.
    uses: Vec<(Range<usize>, Range<usize>)>,
}

impl Expanded {
    /// Expands `pattern`, or gives the bytes of the first use that `lookup` does not know.
    ///
    /// It stops early once the text is longer than [`MAX_LENGTH`].
    pub fn new<'a>(
        pattern: &str,
        lookup: impl Fn(&str) -> Option<&'a str>,
    ) -> Result<Self, Range<usize>> {
        let (mut text, mut uses, mut copied) = (String::new(), Vec::new(), 0);
        for written in references(pattern) {
            let name = &pattern[written.start + 1..written.end - 1];
            let fragment = lookup(name).ok_or_else(|| written.clone())?;
            text += &pattern[copied..written.start];
            let start = text.len();
            text.extend(["(?:", fragment, ")"]);
            copied = written.end;
            uses.push((start..text.len(), written));
            if text.len() > MAX_LENGTH {
                break;
            }
        }
        Ok(Self { text: text + &pattern[copied..], uses })
    }

    /// The bytes of the written pattern that gave `range`.
    pub fn written(&self, range: Range<usize>) -> Range<usize> {
        let map = |offset: usize, is_end: bool| {
            let before =
                |(here, _): &&(Range<usize>, _)| here.start + usize::from(is_end) <= offset;
            match self.uses.iter().rfind(before) {
                None => offset,
                Some((here, written)) if offset >= here.end => written.end + offset - here.end,
                Some((_, written)) if is_end => written.end,
                Some((_, written)) => written.start,
            }
        };
        let start = map(range.start, false);
        start..map(range.end, true).max(start)
    }
}

/// Where `{NAME}` stands outside a class, and is no part of an escape such as `\p{Greek}`.
fn references(pattern: &str) -> Vec<Range<usize>> {
    let bytes = pattern.as_bytes();
    let (mut found, mut at, mut classes) = (Vec::new(), 0, 0usize);
    while at < bytes.len() {
        let start = at;
        at += match bytes[at..] {
            [b'\\', b'p' | b'P' | b'x' | b'u' | b'U' | b'b', b'{', ..] => 3,
            [b'\\', ..] | [b'[', b']', ..] => 2,
            [b'[', b'^', b']', ..] => 3,
            _ => 1,
        };
        match bytes[start] {
            b'[' => classes += 1,
            b']' => classes = classes.saturating_sub(1),
            b'{' if classes == 0 => {
                let rest = &pattern[at..];
                let after = rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
                if after.starts_with('}')
                    && rest.starts_with(|c: char| c.is_alphabetic() || c == '_')
                {
                    found.push(start..pattern.len() - after.len() + 1);
                }
            }
            _ => {}
        }
    }
    found
}
