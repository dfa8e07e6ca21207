//! Tablature, counting the values in JSON.

#[path = "../../lex.rs"]
mod lex;

use worker::{Task, each_algorithm};

tablature::include_grammar!("json");

fn main() {
    let lex = Task::counting("lex", |text| lex::sum(lr1::value_parser().tokens(text)));
    worker::serve(each_algorithm!(Task::counting, "", self::parse_value).into_iter().chain([lex]));
}
