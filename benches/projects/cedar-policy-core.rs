//! Cedar's policies, to their concrete syntax tree.

use cedar_policy_core::parser::text_to_cst::parse_policies;

fn main() {
    worker::serve([worker::Task::counting("parse", |text| {
        parse_policies(text).unwrap().node.unwrap().0.len()
    })]);
}
