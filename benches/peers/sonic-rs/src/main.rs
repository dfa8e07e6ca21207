//! sonic-rs, validating JSON. `IgnoredAny` takes its checked way of skipping a value.

use serde::de::IgnoredAny;
use worker::Task;

fn main() {
    let task = Task::new("json", |file| _ = sonic_rs::from_str::<IgnoredAny>(&file.text).unwrap());
    worker::serve([task]);
}
