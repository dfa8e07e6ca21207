//! What every contestant builds from JSON, and the conversions that they all share.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::hint::black_box;
use worker::Task;

pub use serde_json::Value;

/// An object's members.
pub type Members = serde_json::Map<String, Value>;

/// The task of building a value and dropping it. Its result is a hash of the value.
pub fn task<'a>(name: &str, parse: impl Fn(&str) -> Value + Copy + 'a) -> Task<'a> {
    Task::new(name, move |file| drop(black_box(parse(&file.text)))).with_result(move |text| {
        let mut hasher = DefaultHasher::new();
        parse(text).to_string().hash(&mut hasher);
        hasher.finish()
    })
}

/// `members` with one more.
#[inline]
pub fn with_member(mut members: Members, quoted_key: &str, value: Value) -> Members {
    members.insert(string(quoted_key), value);
    members
}

/// The value of a well-formed number.
#[inline]
pub fn number(text: &str) -> Value {
    match text.parse::<i64>() {
        Ok(integer) => integer.into(),
        Err(_) => text.parse::<f64>().expect("a number").into(),
    }
}

/// The value of a well-formed string, given with its quotes.
#[inline]
pub fn string(quoted: &str) -> String {
    let inside = &quoted[1..quoted.len() - 1];
    if inside.contains('\\') {
        serde_json::from_str(quoted).expect("a string")
    } else {
        inside.to_owned()
    }
}
