//! Reading the next token.

use crate::grammar::TokenSet;
use proc_macro2::TokenStream;
use quote::quote;

pub struct Reader;

impl Reader {
    /// Reads the next token, which should be one of `expected`.
    pub fn read(&self, _expected: Option<&TokenSet>) -> TokenStream {
        quote! { parser.read(); }
    }
}
