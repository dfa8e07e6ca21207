//! Tablature's parser generator, for build scripts.
//!
//! Call `build` from `build.rs`, and include what it writes with `tablature::include_grammar!`.
//! `Builder` has the options.

#![forbid(unsafe_code)]
#![cfg_attr(docsrs, feature(doc_cfg))]

// The stages, in the order that data flows through them. The macro and the command share them;
// they are not a stable interface.
#[doc(hidden)]
pub use tablature_frontend::{diagnostic, grammar, index, syntax};

#[doc(hidden)]
pub use tablature_automata::{lexer, ll, lr};

#[doc(hidden)]
pub use tablature_conflicts::explain;

#[doc(hidden)]
pub use tablature_backend::{emit, tables};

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
#[doc(inline)]
pub use syntax::Algorithm;
