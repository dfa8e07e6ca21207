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
//!
//! # The grammars of the examples
//!
//! The examples of the methods use four grammars. `sum_parser` and `parse_sum` add numbers:
//!
//! ```
//! # #[cfg(feature = "macros")] mod example {
#![doc = include_str!("examples/sum.rs")]
//! # }
//! ```
//!
//! `words_parser` has a `state`:
//!
//! ```
//! # #[cfg(feature = "macros")] mod example {
#![doc = include_str!("examples/words.rs")]
//! # }
//! ```
//!
//! `list_parser` builds trees, and gives events to `Braces`:
//!
//! ```
//! # #[cfg(feature = "macros")] mod example {
#![doc = include_str!("examples/list.rs")]
//! # }
//! ```
//!
//! `total_parser` and `parse_total` take [the caller's own tokens](tokens):
//!
//! ```
//! # #[cfg(feature = "macros")] mod example {
#![doc = include_str!("examples/total.rs")]
//! # }
//! ```

#![no_std]
#![deny(unsafe_code)]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[macro_use]
mod examples;

// The layers, in order. None imports a later one.
mod text;

mod error;
mod stack;

mod source;

mod drive;

mod recover;
pub mod tree;

pub mod stream;

pub mod tokens;

#[cfg(feature = "alloc")]
mod lalrpop;
mod parser;

mod macros;

pub use error::{Error, ErrorKind, Expected, LexicalError, Snippet, TokenKind};
pub use parser::{Parser, Token};
pub use recover::{Edit, Report, Strategy};
pub use text::Position;

/// What generated code and the `tablature` command use. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::drive::*;
    pub use crate::error::{Cause, Failure, Fault, TokenSet};
    #[cfg(feature = "alloc")]
    pub use crate::lalrpop::{Lalrpop, Matches, Triple, Unexpected, parse_as_lalrpop};
    pub use crate::parser::parser;
    pub use crate::recover::{
        Diagnosis, Patience, Progress, Recoverer, RecoveringDriver, Recovery,
    };
    pub use crate::source::*;
    pub use crate::stack::*;
    pub use crate::stream::private::Detached;
    pub use crate::text::{Lexeme, Span, Text};
    pub use crate::tokens::private::*;
    pub use crate::tree::private::*;
    pub use tablature_format::*;

    #[cfg(feature = "macros")]
    pub use tablature_macros::grammar;

    /// Generated code calls this crate `tablature`. The macros import that name with a glob, which
    /// finds a renamed dependency and clashes with nothing.
    pub mod named {
        pub use crate as tablature;
    }
}
