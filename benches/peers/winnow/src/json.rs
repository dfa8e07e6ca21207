use crate::{Input, Parsed, Sum, mark, space};
use json_value::{Members, Value};
use winnow::ascii::{digit0, digit1};
use winnow::combinator::{
    alt, delimited, dispatch, empty, fail, opt, peek, preceded, separated, separated_pair,
    terminated,
};
use winnow::prelude::*;
use winnow::stream::{Accumulate, AsChar, Offset};
use winnow::token::{any, one_of, take_till, take_while};

pub fn count(input: &mut Input<'_>) -> Parsed<usize> {
    let member = || preceded((string, space, mark(b':')), count);
    let value = dispatch! {peek(any);
        b'{' => delimited(mark(b'{'), separated(0.., member(), mark(b',')), b'}').map(|Sum(n)| 1 + n),
        b'[' => delimited(mark(b'['), separated(0.., count, mark(b',')), b']').map(|Sum(n)| 1 + n),
        b'"' => string.value(1),
        b't' => "true".value(1),
        b'f' => "false".value(1),
        b'n' => "null".value(1),
        _ => number.value(1),
    };
    terminated(value, space).parse_next(input)
}

/// `text` is the whole input, from which tokens are cut so that none is checked as UTF-8 again.
pub fn build<'a>(text: &'a str, input: &mut Input<'a>) -> Parsed<Value> {
    let cut = |bytes: Input<'a>| &text[bytes.offset_from(&text.as_bytes())..][..bytes.len()];
    let quoted = || string.take().map(cut).map(json_value::string);
    let inner = |input: &mut Input<'a>| build(text, input);
    let member = || separated_pair(quoted(), (space, mark(b':')), inner);
    let value = dispatch! {peek(any);
        b'{' => delimited(mark(b'{'), separated(0.., member(), mark(b',')), b'}')
            .map(|Object(members)| Value::Object(members)),
        b'[' => delimited(mark(b'['), separated(0.., inner, mark(b',')), b']').map(Value::Array),
        b'"' => quoted().map(Value::String),
        b't' => "true".map(|_| Value::Bool(true)),
        b'f' => "false".map(|_| Value::Bool(false)),
        b'n' => "null".map(|_| Value::Null),
        _ => number.take().map(cut).map(json_value::number),
    };
    terminated(value, space).parse_next(input)
}

struct Object(Members);

impl Accumulate<(String, Value)> for Object {
    fn initial(_: Option<usize>) -> Self {
        Self(Members::new())
    }

    fn accumulate(&mut self, (key, value): (String, Value)) {
        self.0.insert(key, value);
    }
}

fn string(input: &mut Input<'_>) -> Parsed<()> {
    b'"'.parse_next(input)?;
    loop {
        match preceded(take_till(0.., (b'"', b'\\', ..0x20)), any).parse_next(input)? {
            b'"' => return Ok(()),
            b'\\' => escape(input)?,
            _ => return fail(input),
        }
    }
}

fn escape(input: &mut Input<'_>) -> Parsed<()> {
    dispatch! {any;
        b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => empty,
        b'u' => take_while(4, AsChar::is_hex_digit).void(),
        _ => fail,
    }
    .parse_next(input)
}

fn number(input: &mut Input<'_>) -> Parsed<()> {
    let integer = alt((b'0'.void(), (one_of(b'1'..=b'9'), digit0).void()));
    let exponent = (one_of((b'e', b'E')), opt(one_of((b'+', b'-'))), digit1);
    (opt(b'-'), integer, opt((b'.', digit1)), opt(exponent)).void().parse_next(input)
}
