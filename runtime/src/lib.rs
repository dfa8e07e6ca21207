//! A parser generator: a grammar in, a fast parser out, and conflicts as compile errors.

#![no_std]
#![deny(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod drive;
mod error;
mod grammar;
mod guide;
mod lex;
mod macros;
mod parser;
mod recover;
mod stack;
pub mod stream;
mod tables;
pub mod tree;

pub use error::{Error, ErrorKind, Position, Snippet, TokenKind};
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
