//! Tablature's runtime. Depend on `tablature`, which has all of this, and the macros.
//!
//! It is a crate of its own so that cargo builds it while the macros are being built.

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
}
