//! Python, to RustPython's syntax tree. A file that it refuses counts as empty.

use rustpython_parser::{Parse, ast::Suite};

fn main() {
    worker::serve([worker::Task::counting("parse", |text| {
        Suite::parse(text, "input").map_or(0, |statements| statements.len())
    })]);
}
