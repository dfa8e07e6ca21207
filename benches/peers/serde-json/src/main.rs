//! serde_json. `IgnoredAny` validates but does not count.

use serde::de::IgnoredAny;
use worker::Task;

fn main() {
    worker::serve([
        Task::new("json", |file| _ = serde_json::from_str::<IgnoredAny>(&file.text).unwrap()),
        json_value::task("json-value", |text| serde_json::from_str(text).unwrap()),
    ]);
}
