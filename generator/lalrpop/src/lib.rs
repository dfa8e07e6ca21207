//! Builds a LALRPOP project's grammars with Tablature. Only its Cargo.toml changes:
//!
//! ```toml
//! [dependencies]
//! tablature = { path = "…/runtime", features = ["alloc"] }
//!
//! [build-dependencies]
//! lalrpop = { package = "tablature-lalrpop", path = "…/generator/lalrpop" }
//! ```
//!
//! This crate has the build API of LALRPOP 0.19 to 0.23. It writes each parser where LALRPOP would,
//! with the same `NameParser::new().parse(…)`, and the errors of the project's own lalrpop-util.
//!
//! ```no_run
//! # use tablature_lalrpop as lalrpop;
//! lalrpop::process_root().unwrap();
//! ```

#![forbid(unsafe_code)]

mod ascii;
mod configuration;
mod generate;
mod paths;

pub use configuration::Configuration;

use std::error::Error;

/// Generates a parser in `OUT_DIR` for each `.lalrpop` file under the current folder.
///
/// # Errors
/// As [`Configuration::process_dir`].
pub fn process_root() -> Result<(), Box<dyn Error>> {
    Configuration::new().process_current_dir()
}

/// Generates a parser in `OUT_DIR` for each `.lalrpop` file under `src`.
///
/// # Errors
/// As [`Configuration::process_dir`].
pub fn process_src() -> Result<(), Box<dyn Error>> {
    Configuration::new().set_in_dir("./src").process()
}

/// Does what [`process_root`] does, even for the parsers that are up to date.
///
/// # Errors
/// As [`Configuration::process_dir`].
pub fn process_root_unconditionally() -> Result<(), Box<dyn Error>> {
    Configuration::new().force_build(true).process_current_dir()
}
