//! Tablature as a dependency of a new crate. These tests run cargo, so they are slow.

mod project;
mod rebuilds;
mod strict;
