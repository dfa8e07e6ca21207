//! Tablature, building a value from JSON.

use json_value::{Members, Value, number, string, with_member};

tablature::include_grammar!("json");

fn main() {
    worker::serve(worker::each_algorithm!(json_value::task, "", self::parse_value));
}
