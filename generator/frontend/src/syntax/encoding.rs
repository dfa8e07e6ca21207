//! From a file's bytes to text with `\n` line ends.

use super::Dialect;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax as code;

/// Decodes UTF-8, or UTF-16 in either byte order, with or without a byte-order mark.
///
/// Bison reads bytes, so in a yacc file one that is not UTF-8 is the character of that number.
pub fn decode(name: &str, bytes: &[u8], dialect: Dialect) -> Result<String, Box<Diagnostic>> {
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Err("it is UTF-32".to_owned()),
        [0xFF, 0xFE, ..] => utf16(bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] => utf16(bytes, u16::from_be_bytes),
        _ if zeros_at(bytes, 1) => utf16(bytes, u16::from_le_bytes),
        _ if zeros_at(bytes, 0) => utf16(bytes, u16::from_be_bytes),
        _ if dialect == Dialect::Yacc => Ok(utf8_or_latin1(bytes)),
        _ => utf8(bytes),
    };
    let reason = match text {
        Ok(text) if text.contains('\0') => {
            "it has zero bytes, as UTF-32 and binary files do".to_owned()
        }
        Ok(text) => {
            return Ok(text
                .trim_start_matches('\u{FEFF}')
                .replace("\r\n", "\n")
                .replace('\r', "\n"));
        }
        Err(reason) => reason,
    };
    let message = format!("`{name}` is not in UTF-8 or UTF-16: {reason}");
    Err(Diagnostic::error(code::ENCODING, message).help("save it as UTF-8").into())
}

/// Whether a third of the byte pairs have a zero at `offset`, as ASCII in UTF-16 does.
fn zeros_at(bytes: &[u8], offset: usize) -> bool {
    let sample = &bytes[..bytes.len().min(4096)];
    sample.chunks_exact(2).filter(|pair| pair[offset] == 0).count() * 6 > sample.len()
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let units: Vec<u16> = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]])).collect();
    let whole = String::from_utf16(&units).ok().filter(|_| bytes.len() % 2 == 0);
    whole.ok_or_else(|| "it starts as UTF-16, but has a broken character".to_owned())
}

fn utf8(bytes: &[u8]) -> Result<String, String> {
    std::str::from_utf8(bytes).map(str::to_owned).map_err(|error| {
        let good = &bytes[..error.valid_up_to()];
        let line = good.iter().filter(|&&byte| byte == b'\n').count() + 1;
        let byte = bytes[good.len()];
        format!("the byte 0x{byte:02X} on line {line} suggests a code page such as Windows-1252")
    })
}

fn utf8_or_latin1(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        chunk.invalid().iter().for_each(|&byte| text.push(byte.into()));
    }
    text
}

#[cfg(test)]
mod tests {
    use super::{Dialect, decode};

    #[test]
    fn every_unicode_form_reads_the_same() {
        let (saved, read) = ("E → ε\r\nT -> a\r", "E → ε\nT -> a\n");
        for mark in ["", "\u{FEFF}"] {
            let text = format!("{mark}{saved}");
            let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
            for bytes in [text.as_bytes(), &little, &big] {
                assert_eq!(decode("g", bytes, Dialect::Bnf).unwrap(), read);
            }
        }
    }

    #[test]
    fn a_code_page_is_named_with_its_line() {
        let message = decode("g", b"a\n// caf\xE9\n", Dialect::Bnf).unwrap_err().message;
        assert!(
            message.contains("0xE9 on line 2") && message.contains("Windows-1252"),
            "{message}"
        );
    }
}
