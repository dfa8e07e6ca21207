//! Tablature, counting the values in a stream of generated JSON.
//!
//! It prints the bytes, its MB/s, that of `parse` on the same records, and its peak memory in KiB.

use std::mem::MaybeUninit;
use std::time::Instant;

tablature::include_grammar!("json");

const BYTES: usize = 1_000_000_000;
/// A prime, so that chunks end at every kind of place.
const CHUNK: usize = 8191;
const RECORDS: usize = 1000;
const VALUES_IN_RECORD: usize = 9;

fn record(id: usize) -> String {
    let (text, score) = ("größe \\\"é\\\" ".repeat(id % 9), id as f64 / 7.0);
    format!(
        "{{\"id\": {id}, \"text\": \"{text}\", \"score\": {score}, \"tags\": [true, null, {{\"deep\": []}}]}},\n"
    )
}

fn peak_memory() -> Option<usize> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    status.split_once("VmHWM:")?.1.split_whitespace().next()?.parse().ok()
}

fn main() {
    let block: String = (0..RECORDS).map(record).collect();
    let blocks = BYTES.div_ceil(block.len());
    let mut buffer = [MaybeUninit::uninit(); 64 << 10];
    let start = Instant::now();
    let mut stream = value_parser().stream(&mut buffer);
    stream.push("[").unwrap();
    for _ in 0..blocks {
        block.as_bytes().chunks(CHUNK).for_each(|chunk| stream.push(chunk).unwrap());
    }
    stream.push("0]").unwrap();
    assert_eq!(stream.finish().unwrap(), blocks * RECORDS * VALUES_IN_RECORD + 2);
    let seconds = start.elapsed().as_secs_f64();

    let whole = format!("[{block}0]");
    let start = Instant::now();
    (0..100).for_each(|_| assert!(parse_value(std::hint::black_box(&whole)).is_ok()));
    let whole_speed = 100.0 * whole.len() as f64 / start.elapsed().as_secs_f64();

    let (bytes, peak) =
        (blocks * block.len(), peak_memory().expect("peak memory is read from Linux's /proc"));
    println!("{bytes} {:.0} {:.0} {peak}", bytes as f64 / seconds / 1e6, whole_speed / 1e6);
}
