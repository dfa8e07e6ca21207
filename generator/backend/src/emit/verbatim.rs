//! The user's Rust, as it goes into generated code.
//!
//! The formatter never sees it, so it can neither change nor refuse it. In code for a file it is
//! [`VERBATIM`] and then its lines, as strings in square brackets.

use super::Destination;
use crate::syntax::spelled;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// The identifier that comes before the lines of the user's Rust.
pub const VERBATIM: &str = "__tablature_verbatim";

/// The Rust `tokens` for `destination`. `lines` are its text, if the user wrote it so in a file.
pub fn verbatim(tokens: TokenStream, lines: &[String], destination: Destination) -> TokenStream {
    if destination == Destination::Macro {
        return tokens;
    }
    let (mark, only) = (format_ident!("{VERBATIM}"), lines.is_empty().then(|| spelled(tokens)));
    quote! { #mark [#(#lines)* #only] }
}
