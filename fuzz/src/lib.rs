//! What the fuzz targets share. Each check panics if the product breaks a promise.

pub mod grammars;
pub mod mutator;
pub mod outcome;

mod agreement;
mod running;
