//! Every cell of docs/combinations.md.

#[allow(dead_code)]
#[path = "../../build/features.rs"]
mod features;
mod methods;
mod no;
#[path = "../../build/table.rs"]
mod table;
mod yes;
