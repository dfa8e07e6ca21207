//! Solidity, to Solang's syntax tree.

use solang_parser::parse;

fn main() {
    worker::serve([worker::Task::counting("parse", |text| parse(text, 0).unwrap().0.0.len())]);
}
