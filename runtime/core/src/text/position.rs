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
    ///
    /// ```
    /// use tablature::Position;
    ///
    /// assert_eq!(Position::of("one\ntwo", 6), Position { line: 2, column: 3 });
    /// ```
    pub fn of(source: &(impl AsRef<[u8]> + ?Sized), offset: usize) -> Self {
        let (source, mut counter) = (source.as_ref(), LineCounter::START);
        counter.pass(source.get(..offset).unwrap_or(source));
        counter.position(source.get(offset))
    }

    fn next_line(self) -> Self {
        Self { line: self.line + 1, column: 1 }
    }
}

/// An editor does not show a byte-order mark.
pub(crate) const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// An offset that counts lines and columns as it moves on.
#[derive(Clone, Copy)]
pub struct LineCounter {
    pub offset: usize,
    position: Position,
    /// Whether the last byte was `\r`. Only the next tells whether that has ended the line.
    after_return: bool,
}

impl LineCounter {
    pub const START: Self = Self { offset: 0, position: Position::START, after_return: false };

    /// Its position, if the `next` byte is this.
    pub fn position(&self, next: Option<&u8>) -> Position {
        let is_new_line = self.after_return && next != Some(&b'\n');
        if is_new_line { self.position.next_line() } else { self.position }
    }

    /// Moves past `bytes`, which come next.
    pub fn pass(&mut self, bytes: &[u8]) {
        let shown = bytes.strip_prefix(BYTE_ORDER_MARK).filter(|_| self.offset == 0);
        self.offset += bytes.len();
        let bytes = shown.unwrap_or(bytes);
        let Some((last, before)) = bytes.split_last() else { return };
        self.position = self.position(bytes.first());
        self.after_return = *last == b'\r';

        let ends_line = |byte, next| (byte == b'\n') | (byte == b'\r') & (next != b'\n');
        let lines = count(before, &bytes[1..], ends_line) + usize::from(*last == b'\n');
        let mut line = bytes;
        if lines > 0 {
            let next = |at: usize| bytes.get(at + 1).copied().unwrap_or(b'\n');
            let start = (0..bytes.len()).rfind(|&at| ends_line(bytes[at], next(at)));
            line = &bytes[start.map_or(0, |at| at + 1)..];
            self.position = Position { line: self.position.line + lines, column: 1 };
        }
        self.position.column += count(line, line, |byte, _| !is_continuation(byte));
    }
}

/// How many pairs of bytes pass `test`. Sums of one byte are what lets this be vectorised.
#[inline(always)]
fn count(one: &[u8], other: &[u8], test: impl Fn(u8, u8) -> bool) -> usize {
    let in_block = |(one, other): (&[u8], &[u8])| {
        one.iter().zip(other).fold(0u8, |sum, (&one, &other)| sum + u8::from(test(one, other)))
    };
    one.chunks(192).zip(other.chunks(192)).map(in_block).map(usize::from).sum()
}

/// Whether `byte` is in a character of UTF-8, and is not its first.
pub(crate) fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counting_in_pieces_gives_the_line_and_column_of_each_character() {
        let text = "a\r\né\r\r\n\nb\rcd";
        let lines = [1, 1, 1, 2, 2, 3, 3, 4, 5, 5, 6, 6];
        let columns = [1, 2, 3, 1, 2, 1, 2, 1, 1, 2, 1, 2];
        for ((offset, _), (line, column)) in text.char_indices().zip(lines.into_iter().zip(columns))
        {
            for cut in 0..=offset {
                let mut counter = LineCounter::START;
                counter.pass(&text.as_bytes()[..cut]);
                counter.pass(&text.as_bytes()[cut..offset]);
                assert_eq!(
                    counter.position(text.as_bytes().get(offset)),
                    Position { line, column }
                );
            }
        }
    }
}
