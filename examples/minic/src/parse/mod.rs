//! Lexing and parsing. The grammar in `c.grammar` does both.

mod print;
pub mod tree;

pub use print::{outline, tokens};

use crate::source::Problem;
use crate::value::{Constant, Operator, Scalar};
use tree::*;

tablature::grammar!("src/parse/c.grammar");

/// The syntax tree of `text`, or all its syntax errors.
pub fn program(text: &str) -> Result<Vec<Item<'_>>, Vec<Problem>> {
    let mut problems = Vec::new();
    let mut parser = program_parser().with_growing_stack(MAX_DEPTH);
    let tree = parser
        .recover(text, |report| problems.push(Problem::new(&report.span(), report.message())));
    tree.filter(|_| problems.is_empty()).ok_or(problems)
}

fn integer(digits: &str) -> Result<Constant, &'static str> {
    let (digits, radix) = match digits.as_bytes() {
        [b'0', b'x' | b'X', ..] => (&digits[2..], 16),
        [b'0', ..] => (digits, 8),
        _ => (digits, 10),
    };
    i32::from_str_radix(digits, radix)
        .map(Constant::int)
        .map_err(|_| "this number is too large for an `int`")
}

fn real(digits: &str) -> Constant {
    Constant(Scalar::Double, digits.parse::<f64>().unwrap_or_default().into())
}
