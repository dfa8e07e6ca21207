//! A calculator.
fn main() {}
