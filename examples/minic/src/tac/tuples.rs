//! Three-address code as records. Labels become the positions of the records that they mark.

use super::{Expression, Function, Label, Names, Operand, Operation, Variable};
use crate::outline::table;
use std::collections::HashMap;

/// One field of a record.
#[derive(Clone)]
enum Field {
    Text(String),
    Value(Operand),
    Target(Label),
    /// The record at this position.
    Record(usize),
}

const EMPTY: Field = Field::Text(String::new());

/// Records, and the position of each label among them.
struct Records<const N: usize> {
    rows: Vec<(String, [Field; N])>,
    labels: HashMap<Label, usize>,
}

impl<const N: usize> Records<N> {
    fn new() -> Self {
        Self { rows: Vec::new(), labels: HashMap::new() }
    }

    fn push(&mut self, op: impl ToString, fields: [Field; N]) -> Field {
        self.rows.push((op.to_string(), fields));
        Field::Record(self.rows.len() - 1)
    }

    fn text(&self, field: &Field, names: Names<'_>) -> String {
        match field {
            Field::Text(text) => text.clone(),
            Field::Value(operand) => names.operand(*operand),
            Field::Target(label) => format!("({})", self.labels[label]),
            Field::Record(position) => format!("({position})"),
        }
    }
}

/// An operator, two arguments and a result. There is no operator for a label.
fn quadruple(operation: &Operation, names: Names<'_>) -> (String, [Field; 3]) {
    let (value, named) = (Field::Value, |symbol| Field::Text(names.symbol(symbol)));
    let result = operation.defines().map_or(EMPTY, |variable| value(Operand::Variable(variable)));
    let (op, fields) = match *operation {
        Operation::Assign(_, Expression::Copy(a)) => ("=", [value(a), EMPTY, result]),
        Operation::Assign(_, Expression::Unary(op, a)) => {
            return (op.to_string(), [value(a), EMPTY, result]);
        }
        Operation::Assign(_, Expression::Binary(op, _, a, b)) => {
            return (op.to_string(), [value(a), value(b), result]);
        }
        Operation::Assign(_, Expression::Load(array, offset)) => {
            ("=[]", [named(array), value(offset), result])
        }
        Operation::Store { array, offset, value: stored } => {
            ("[]=", [value(stored), value(offset), named(array)])
        }
        Operation::Clear(array) => ("clear", [named(array), EMPTY, EMPTY]),
        Operation::Param(a) => ("param", [value(a), EMPTY, EMPTY]),
        Operation::Call { ref callee, count, .. } => {
            ("call", [Field::Text(names.callee(callee)), Field::Text(count.to_string()), result])
        }
        Operation::Return(a) => ("return", [a.map_or(EMPTY, value), EMPTY, EMPTY]),
        Operation::Label(label) => ("", [EMPTY, EMPTY, Field::Target(label)]),
        Operation::Jump(to) => ("goto", [EMPTY, EMPTY, Field::Target(to)]),
        Operation::Branch { when, comparison, left, right, to, .. } => {
            return (
                format!("{}{comparison}", if when { "if" } else { "ifFalse" }),
                [value(left), value(right), Field::Target(to)],
            );
        }
    };
    (op.to_owned(), fields)
}

pub fn quadruples(function: &Function, names: Names<'_>) -> String {
    let mut records = Records::new();
    for instruction in &function.code {
        match (&instruction.operation, quadruple(&instruction.operation, names)) {
            (Operation::Label(label), _) => _ = records.labels.insert(*label, records.rows.len()),
            (_, (op, fields)) => _ = records.push(op, fields),
        }
    }
    let rows = records.rows.iter().enumerate().map(|(position, (op, fields))| {
        let [a, b, result] = fields.each_ref().map(|field| records.text(field, names));
        [format!("({position})"), op.clone(), a, b, result]
    });
    table(["", "op", "arg1", "arg2", "result"], rows)
}

/// A triple has no result: a temporary that is assigned once is the position of its triple.
fn to_triples(function: &Function, names: Names<'_>) -> Records<2> {
    let mut assignments = HashMap::new();
    for variable in function.code.iter().filter_map(|instruction| instruction.operation.defines()) {
        *assignments.entry(variable).or_insert(0) += 1;
    }
    let (mut records, mut places) = (Records::new(), HashMap::new());
    for operation in function.code.iter().map(|instruction| &instruction.operation) {
        let (op, fields) = quadruple(operation, names);
        let [a, b, result] = fields.map(|field| match field {
            Field::Value(Operand::Variable(variable)) => {
                places.get(&variable).cloned().unwrap_or(field)
            }
            _ => field,
        });
        match (operation, operation.defines()) {
            (Operation::Label(label), _) => _ = records.labels.insert(*label, records.rows.len()),
            (Operation::Jump(_), _) => _ = records.push(op, [result, EMPTY]),
            (Operation::Branch { when, comparison, .. }, _) => {
                let test = records.push(comparison, [a, b]);
                records.push(if *when { "if" } else { "ifFalse" }, [test, result]);
            }
            (Operation::Store { .. }, _) => {
                let element = records.push(op, [result, b]);
                records.push("=", [element, a]);
            }
            (Operation::Assign(_, Expression::Copy(_)), _) => _ = records.push(op, [result, a]),
            (_, Some(once @ Variable::Temporary(_))) if assignments[&once] == 1 => {
                _ = places.insert(once, records.push(op, [a, b]))
            }
            (_, Some(_)) => {
                let value = records.push(op, [a, b]);
                records.push("=", [result, value]);
            }
            (_, None) => _ = records.push(op, [a, b]),
        }
    }
    records
}

fn triple_table(records: &Records<2>, names: Names<'_>) -> String {
    let rows = records.rows.iter().enumerate().map(|(position, (op, [a, b]))| {
        [format!("({position})"), op.clone(), records.text(a, names), records.text(b, names)]
    });
    table(["", "op", "arg1", "arg2"], rows)
}

pub fn triples(function: &Function, names: Names<'_>) -> String {
    triple_table(&to_triples(function, names), names)
}

/// Triples, and a list that gives their order. Moving code changes only the list, so jumps point
/// into that. Its positions follow the triples', to keep the two apart.
pub fn indirect_triples(function: &Function, names: Names<'_>) -> String {
    let mut records = to_triples(function, names);
    let count = records.rows.len();
    records.labels.values_mut().for_each(|position| *position += count);
    let list =
        (0..count).map(|position| [format!("({})", count + position), format!("({position})")]);
    table(["", "instruction"], list) + "\n" + &triple_table(&records, names)
}
