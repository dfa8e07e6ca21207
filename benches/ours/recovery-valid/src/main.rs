//! Tablature's `recover` and `parse`, with actions, on input that has no mistake.

#[path = "../../lua/src/task.rs"]
mod task;

use example_lua::{ast, chunk_parser};
use worker::Task;

mod count {
    tablature::include_grammar!("count");
}

mod value {
    use json_value::{Members, Value, number, string, with_member};

    tablature::include_grammar!("value");
}

fn refuse<Report>(_: Report) {
    panic!("the input has a mistake");
}

fn main() {
    worker::serve([
        Task::counting("json/parse", |text| count::parse_value(text).unwrap()),
        Task::counting("json/recover", |text| count::value_parser().recover(text, refuse).unwrap()),
        json_value::task("json-value/parse", |text| value::parse_value(text).unwrap()),
        json_value::task("json-value/recover", |text| {
            value::value_parser().recover(text, refuse).unwrap()
        }),
        task::building("lua/parse", |text| example_lua::parse_chunk(text.as_bytes()).unwrap()),
        task::building("lua/recover", |text| {
            chunk_parser().recover(text.as_bytes(), refuse).unwrap()
        }),
    ]);
}
