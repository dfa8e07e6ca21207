//! Tablature's parser generator, for build scripts.
//!
//! Call `build` from `build.rs`, and include what it writes with `tablature::include_grammar!`.
//! `Builder` has the options.

#![forbid(unsafe_code)]
#![cfg_attr(docsrs, feature(doc_cfg))]

// The stages, in the order that data flows through them. The macro and the command share them;
// they are not a stable interface.
#[doc(hidden)]
pub mod diagnostic;
#[doc(hidden)]
pub mod index;

#[doc(hidden)]
pub mod syntax;

#[doc(hidden)]
pub mod grammar;

#[doc(hidden)]
pub mod lexer;
#[doc(hidden)]
pub mod ll;
#[doc(hidden)]
pub mod lr;

#[doc(hidden)]
pub mod explain;

#[doc(hidden)]
pub mod tables;

#[doc(hidden)]
pub mod emit;

#[doc(hidden)]
pub mod pipeline;

#[cfg(feature = "build")]
#[doc(hidden)]
pub mod build;
mod expand;

#[cfg(feature = "build")]
pub use build::{Builder, Error, Generated, build};
#[doc(hidden)]
pub use expand::expand;
pub use syntax::Algorithm;
