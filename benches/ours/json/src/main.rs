//! Tablature, counting the values in JSON.

#[path = "../../lex.rs"]
mod lex;

use worker::{Task, each_algorithm};

tablature::include_grammar!("json");

fn main() {
    let lex = Task::counting("lex", |text| lex::tokens(lr1::value_parser(), text));
    worker::serve(each_algorithm!(Task::counting, "", self::parse_value).into_iter().chain([lex]));
}
