//! Tablature, validating JSON with a grammar that has no actions.

use worker::{Task, each_algorithm};

tablature::include_grammar!("json");

fn validating(name: &str, validate: impl Fn(&str) + 'static) -> Task<'static> {
    Task::new(name, move |file| validate(&file.text))
}

fn main() {
    worker::serve(each_algorithm!(validating, "", self::parse_value));
}
