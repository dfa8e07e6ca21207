//! Rust code.
