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
    pub(crate) const START: Self = Self { line: 1, column: 1 };

    /// The position of the byte at `offset` in `source`, or of its end if that comes first.
    pub fn of(source: &(impl AsRef<[u8]> + ?Sized), offset: usize) -> Self {
        let (source, mut place) = (source.as_ref(), Place::START);
        place.pass(source.get(..offset).unwrap_or(source));
        place.position(source.get(offset))
    }

    fn next_line(self) -> Self {
        Self { line: self.line + 1, column: 1 }
    }
}

/// An editor does not show a byte-order mark.
pub(super) const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// An offset that counts lines and columns as it moves on.
#[derive(Clone, Copy)]
pub struct Place {
    pub offset: usize,
    position: Position,
    /// Whether the last byte was `\r`. Only the next tells whether that has ended the line.
    after_return: bool,
}

impl Place {
    pub const START: Self = Self { offset: 0, position: Position::START, after_return: false };

    /// Its position, if the `next` byte is this.
    pub fn position(&self, next: Option<&u8>) -> Position {
        let is_new_line = self.after_return && next != Some(&b'\n');
        if is_new_line { self.position.next_line() } else { self.position }
    }

    pub fn pass(&mut self, bytes: &[u8]) {
        let shown = bytes.strip_prefix(BYTE_ORDER_MARK).filter(|_| self.offset == 0);
        self.offset += bytes.len();
        // Most blocks have no line break, and these loops are vectorised.
        for block in shown.unwrap_or(bytes).chunks(32) {
            let is_plain = |plain, byte| plain & (b' '..0x80).contains(byte);
            if block.iter().fold(!self.after_return, is_plain) {
                self.position.column += block.len();
            } else {
                block.iter().for_each(|&byte| self.pass_byte(byte));
            }
        }
    }

    fn pass_byte(&mut self, byte: u8) {
        (self.position, self.after_return) = (self.position(Some(&byte)), byte == b'\r');
        if byte == b'\n' {
            self.position = self.position.next_line();
        } else if !is_continuation(byte) {
            self.position.column += 1;
        }
    }
}

pub(super) fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}
