//! Tablature, counting the values in JSON that comes whole or in chunks.

use std::mem::MaybeUninit;
use worker::Task;

tablature::include_grammar!("json");

const CHUNK: usize = 16 << 10;
const BUFFER: usize = 64 << 10;

fn in_chunks(text: &str) -> usize {
    let mut buffer = [MaybeUninit::uninit(); BUFFER];
    let mut stream = value_parser().stream(&mut buffer);
    text.as_bytes().chunks(CHUNK).for_each(|chunk| stream.push(chunk).unwrap());
    stream.finish().unwrap()
}

fn main() {
    worker::serve([
        Task::counting("parse", |text| parse_value(text).unwrap()),
        Task::counting("stream", in_chunks),
    ]);
}
