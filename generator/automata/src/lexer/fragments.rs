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
        is_text: bool,
        lookup: impl Fn(&str) -> Option<&'a str>,
    ) -> Result<Self, Range<usize>> {
        let (mut text, mut uses, mut copied) = (String::new(), Vec::new(), 0);
        let has_flags = pattern.contains("(?");
        for written in references(pattern) {
            let name = &pattern[written.start + 1..written.end - 1];
            let fragment = lookup(name).ok_or_else(|| written.clone())?;
            text += &pattern[copied..written.start];
            let start = text.len();
            text.extend(isolated(fragment, has_flags, is_text));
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

/// `fragment` as a group that no flag around it changes, except `i`, and that leaks no comment.
fn isolated(fragment: &str, is_under_flags: bool, is_text: bool) -> [&str; 3] {
    let opening = match (is_under_flags, is_text) {
        (false, _) => "(?:",
        (true, true) => "(?u-xsR:",
        (true, false) => "(?-uxsR:",
    };
    // A comment swallows the flag and ends at the line break. Otherwise the flag hides the break.
    [opening, fragment, if fragment.contains('#') { "(?x)\n)" } else { ")" }]
}

/// Where `{NAME}` stands outside a class or a comment, and is no part of an escape such as
/// `\p{Greek}`.
fn references(pattern: &str) -> Vec<Range<usize>> {
    let bytes = pattern.as_bytes();
    let (mut found, mut at, mut classes) = (Vec::new(), 0, 0usize);
    // Whether the flag `x` is set, and whether it was where each open group began.
    let (mut is_verbose, mut outer) = (false, Vec::new());
    while at < bytes.len() {
        let start = at;
        at += match bytes[at..] {
            [b'\\', b'p' | b'P' | b'x' | b'u' | b'U' | b'b', b'{', ..] => 3,
            [b'\\', ..] | [b'[', b']', ..] => 2,
            [b'[', b'^', b']', ..] => 3,
            _ => 1,
        };
        match bytes[start] {
            b'#' if is_verbose => at += pattern[at..].find('\n').unwrap_or(bytes.len() - at),
            b'[' => classes += 1,
            b']' => classes = classes.saturating_sub(1),
            _ if classes > 0 => {}
            b'(' => {
                let (flags, after) = flags(&pattern[at..]);
                if after.starts_with(')') {
                    at = bytes.len() - after.len() + 1;
                } else {
                    outer.push(is_verbose);
                }
                if let Some(position) = flags.find('x') {
                    is_verbose = !flags[..position].contains('-');
                }
            }
            b')' => is_verbose = outer.pop().unwrap_or(is_verbose),
            b'{' => {
                let rest = &pattern[at..];
                let after = rest.trim_start_matches(|c: char| {
                    c.is_alphanumeric() || unicode_ident::is_xid_continue(c)
                });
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

/// The flags that `group`, the text after a `(`, starts with, and the text after them.
fn flags(group: &str) -> (&str, &str) {
    let Some(rest) = group.strip_prefix('?') else { return ("", group) };
    let after = rest.trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == '-');
    rest.split_at(rest.len() - after.len())
}
