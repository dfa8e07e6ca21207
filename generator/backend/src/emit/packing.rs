//! Keeping the items of a very large parser as text until they are formatted.

use super::Destination;
use crate::grammar::Grammar;
use proc_macro2::{Literal, TokenStream};
use quote::ToTokens;

/// The most alternatives whose code is kept as tokens. One's can take 20 KB, and its text 1 KB.
const MAX_UNPACKED: usize = 4_000;

/// Whether items become strings, which the formatter reads again.
#[derive(Clone, Copy)]
pub struct Packing(bool);

impl Packing {
    pub fn new(grammar: &Grammar, destination: Destination) -> Self {
        Self(destination == Destination::File && grammar.alternatives.len() > MAX_UNPACKED)
    }

    /// `items`, or a string that stands for them.
    pub fn pack(self, items: TokenStream) -> TokenStream {
        if self.0 { Literal::string(&items.to_string()).into_token_stream() } else { items }
    }
}
