//! Lines and columns.

use core::fmt;

/// A place in the input as an editor shows it. It prints as `line:column`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The line, from 1. A line ends with `\n`, `\r\n` or `\r`.
    pub line: usize,
    /// The column, from 1, in characters.
    pub column: usize,
}

impl Position {
    /// The position of the byte at `offset` in `source`, or of its end if that comes first.
    pub fn of(source: &(impl AsRef<[u8]> + ?Sized), offset: usize) -> Self {
        locate(source.as_ref(), offset).0
    }
}

/// The position of `offset`, and where its line starts.
pub(super) fn locate(source: &[u8], offset: usize) -> (Position, usize) {
    let mut position = Position { line: 1, column: 1 };
    // An editor does not show a byte-order mark.
    let first = if offset >= 3 && source.starts_with("\u{FEFF}".as_bytes()) { 3 } else { 0 };
    let mut line_start = first;
    for (at, &byte) in source.iter().enumerate().take(offset).skip(first) {
        if byte == b'\n' || byte == b'\r' && source.get(at + 1) != Some(&b'\n') {
            (position, line_start) = (Position { line: position.line + 1, column: 1 }, at + 1);
        } else if !is_continuation(byte) {
            position.column += 1;
        }
    }
    (position, line_start)
}

pub(super) fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}
