//! pest. It has no actions, so the work is done on the pairs that it gives.

use json_value::{Members, Value};
use pest::Parser;
use pest::iterators::{Pair, Pairs};
use worker::Task;

mod json {
    #[derive(pest_derive::Parser)]
    #[grammar = "json.pest"]
    pub struct Json;
}

mod statements {
    #[derive(pest_derive::Parser)]
    #[grammar = "statements.pest"]
    pub struct Statements;
}

fn document(text: &str) -> Pairs<'_, json::Rule> {
    json::Json::parse(json::Rule::document, text).unwrap()
}

fn build(pair: Pair<'_, json::Rule>) -> Value {
    use json::Rule;
    match pair.as_rule() {
        Rule::object => {
            let (mut pairs, mut members) = (pair.into_inner(), Members::new());
            while let (Some(key), Some(value)) = (pairs.next(), pairs.next()) {
                members.insert(json_value::string(key.as_str()), build(value));
            }
            Value::Object(members)
        }
        Rule::array => Value::Array(pair.into_inner().map(build).collect()),
        Rule::string => Value::String(json_value::string(pair.as_str())),
        Rule::number => json_value::number(pair.as_str()),
        Rule::null => Value::Null,
        rule => Value::Bool(rule == Rule::yes),
    }
}

fn count_except<Rule: pest::RuleType>(pairs: Pairs<'_, Rule>, ignored: [Rule; 2]) -> usize {
    pairs.flatten().filter(|pair| !ignored.contains(&pair.as_rule())).count()
}

fn main() {
    worker::serve([
        Task::counting("json", |text| {
            count_except(document(text), [json::Rule::key, json::Rule::EOI])
        }),
        json_value::task("json-value", |text| build(document(text).next().unwrap())),
        Task::counting("statements", |text| {
            use statements::{Rule, Statements};
            count_except(Statements::parse(Rule::program, text).unwrap(), [Rule::word, Rule::EOI])
        }),
    ]);
}
