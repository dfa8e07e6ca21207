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
//! trees and growing stacks, and `std` adds streams from a reader.

#![no_std]
#![deny(unsafe_code)]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

// First, so that the documentation of `Parser` starts with `parse`.
mod parser;

mod drive;
mod error;
mod grammar;
mod guide;
mod lex;
mod macros;
mod recover;
mod stack;
pub mod stream;
mod tables;
pub mod tree;
#[cfg(not(feature = "alloc"))]
mod without_alloc;

pub use error::{Error, ErrorKind, Expected, Position, Snippet, TokenKind};
pub use lex::{LexicalError, Token};
pub use parser::Parser;
pub use recover::{Edit, Report, Strategy};

/// What generated code and the `tablature` command use. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::drive::*;
    pub use crate::error::{Phrases, TokenInfo, TokenSet};
    pub use crate::grammar::*;
    pub use crate::guide::*;
    pub use crate::lex::*;
    pub use crate::parser::{StateArgument, parser};
    pub use crate::recover::{Escapes, Hints, Mistakes, Recovering, Recovery, Source, recover};
    pub use crate::stack::*;
    pub use crate::stream::private::*;
    pub use crate::tables::*;
    pub use crate::tree::private::*;

    #[cfg(feature = "macros")]
    pub use tablature_macros::grammar;

    /// Generated code calls this crate `tablature`. The macros import that name with a glob, which
    /// finds a renamed dependency and clashes with nothing.
    pub mod named {
        pub use crate as tablature;
    }
}
