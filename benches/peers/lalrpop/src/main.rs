//! LALRPOP over logos, table-driven and by recursive ascent.

#[path = "../../logos/src/tokens/json.rs"]
mod json;
#[path = "../../logos/src/tokens/statements.rs"]
mod statements;
mod triples;

use lalrpop_util::lalrpop_mod;
use triples::triples;
use worker::Task;

lalrpop_mod!(json_tables);
lalrpop_mod!(json_ascent);
lalrpop_mod!(json_value_tables);
lalrpop_mod!(json_value_ascent);
lalrpop_mod!(statements_tables);
lalrpop_mod!(statements_ascent);

fn main() {
    worker::serve([
        Task::counting("json", |text| {
            json_tables::ValueParser::new().parse(triples(text)).unwrap()
        }),
        Task::counting("json/ascent", |text| {
            json_ascent::ValueParser::new().parse(triples(text)).unwrap()
        }),
        json_value::task("json-value", |text| {
            json_value_tables::ValueParser::new().parse(text, triples(text)).unwrap()
        }),
        json_value::task("json-value/ascent", |text| {
            json_value_ascent::ValueParser::new().parse(text, triples(text)).unwrap()
        }),
        Task::counting("statements", |text| {
            statements_tables::ProgramParser::new().parse(triples(text)).unwrap()
        }),
        Task::counting("statements/ascent", |text| {
            statements_ascent::ProgramParser::new().parse(triples(text)).unwrap()
        }),
    ]);
}
