//! A parser generator: a grammar in, a fast parser out, and conflicts as compile errors.
//!
//! ```
//! # #[cfg(feature = "macros")] {
//! tablature::grammar! {
//!     error core::num::ParseIntError;
//!     skip r"\s+";
//!     precedence { left "+"; left "*"; }
//!
//!     pub rule expr: u32 {
//!         a:expr "+" b:expr => a + b,
//!         a:expr "*" b:expr => a * b,
//!         digits:r"[0-9]+" => digits.parse()?,
//!     }
//! }
//!
//! assert_eq!(parse_expr("1 + 2 * 3"), Ok(7));
//! # }
//! ```
//!
//! Each `pub rule name` gives `parse_name`, which fails with an [`Error`], and `name_parser`, whose
//! [`Parser`] has the rest: stacks, recovery, [trees](tree) and [streams](stream). The manual, in the
//! repository's `docs` folder, has the notation.
//!
//! This crate is `no_std`, and allocates only what is asked for by name. The feature `alloc` adds
//! trees and growing stacks, and `std` adds streams from a reader. [`Parser`] has the grammars that the
//! examples of the methods use.

#![no_std]
#![forbid(unsafe_code)]
#![cfg_attr(docsrs, feature(doc_cfg))]

mod macros;

#[doc(inline)]
pub use tablature_runtime::{
    Edit, Error, ErrorKind, Expected, LexicalError, Parser, Position, Report, Snippet, Strategy,
    Token, TokenKind, stream, tokens, tree,
};

/// What generated code and the `tablature` command use. It may change in any release.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "macros")]
    pub use tablature_macros::grammar;
    pub use tablature_runtime::__private::*;

    /// Generated code calls this crate `tablature`. The macros import that name with a glob, which
    /// finds a renamed dependency and clashes with nothing.
    pub mod named {
        pub use crate as tablature;
    }
}
