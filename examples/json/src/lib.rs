//! Strict JSON from a grammar file: [`parse_valid`] checks it without allocating, and
//! [`parse_value`] builds it.

use std::borrow::Cow;

tablature::grammar!("src/json.grammar");

/// A JSON value. It borrows from the input wherever it can.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value<'input> {
    /// `null`
    Null,
    /// `true` or `false`
    Bool(bool),
    /// A number as written, since JSON sets no limit to its size or precision.
    Number(&'input str),
    /// A string, with its escapes decoded.
    String(Cow<'input, str>),
    /// `[…]`
    Array(Vec<Value<'input>>),
    /// `{…}`, with its members in order.
    Object(Vec<(Cow<'input, str>, Value<'input>)>),
}

/// The text of a `STRING` token. Half a surrogate pair is no character, and becomes U+FFFD.
fn unescape(quoted: &str) -> Cow<'_, str> {
    let mut rest = &quoted[1..quoted.len() - 1];
    if !rest.contains('\\') {
        return Cow::Borrowed(rest);
    }
    let mut units = Vec::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        let (unit, length) = match escape.as_bytes()[0] {
            b'u' => {
                (u16::from_str_radix(&escape[1..5], 16).expect("the token has four hex digits"), 5)
            }
            b'b' => (0x08, 1),
            b'f' => (0x0C, 1),
            b'n' => (0x0A, 1),
            b'r' => (0x0D, 1),
            b't' => (0x09, 1),
            same => (u16::from(same), 1),
        };
        units.extend(plain.encode_utf16().chain([unit]));
        rest = &escape[length..];
    }
    Cow::Owned(String::from_utf16_lossy(&units) + rest)
}

#[test]
fn builds_nested_values_and_decodes_escapes() {
    let array = Value::Array(vec![
        Value::Number("-1.5e3"),
        Value::Null,
        Value::String("😀\n\"\u{FFFD}é".into()),
    ]);
    let input = r#"{"a": [-1.5e3, null, "\ud83d\ude00\n\"\ud800é"], "": {}}"#;
    let expected = Value::Object(vec![("a".into(), array), ("".into(), Value::Object(Vec::new()))]);
    assert_eq!(parse_value(input), Ok(expected));
}
