//! Tablature as a dependency of a new crate. These tests run cargo, so they are slow.

mod checkout;
mod including;
mod origin;
mod packages;
mod project;
mod rebuilds;
mod stacks;
mod users;
mod versions;
