//! grmtools, with its own lexer and with recovery off. Its patterns are compiled off the clock.

// Its generated code is not ours to lint.
#![allow(clippy::all)]

use lrlex::lrlex_mod;
use lrpar::lrpar_mod;
use worker::Task;

lrlex_mod!("json.l");
lrpar_mod!("json.y");
lrlex_mod!("json_value.l");
lrpar_mod!("json_value.y");
lrlex_mod!("statements.l");
lrpar_mod!("statements.y");

fn main() {
    let (json, value) = (json_l::lexerdef(), json_value_l::lexerdef());
    let statements = statements_l::lexerdef();
    worker::serve([
        Task::counting("json", |text| json_y::parse(&json.lexer(text)).0.unwrap()),
        json_value::task("json-value", |text| json_value_y::parse(&value.lexer(text)).0.unwrap()),
        Task::counting("statements", |text| {
            statements_y::parse(&statements.lexer(text)).0.unwrap()
        }),
    ]);
}
