//! Rust code.

pub mod tables;
